import { CardFactory, type MessagingExtensionAttachment, type MessagingExtensionResult } from 'botbuilder';
import { z } from 'zod';
import type { Listing, Search } from '../../services/search/search.js';
import { agentName } from '../cards/labels.js';
import { clip } from '../cards/parts.js';
import { agentCard, statusLine } from '../search/agent-card.js';
import type { Sender } from './activity.js';
import type { Outlets } from './outlets.js';

// Teams asks for 25 at a time.
const PAGE = 25;

// Forgiving, as Copilot sends null for parameters that it does not use and the Playground sends no names.
const querySchema = z
  .object({
    parameters: z.array(z.object({ name: z.string().catch(''), value: z.string().catch('') })).catch([]),
    queryOptions: z
      .object({
        skip: z.number().int().min(0).max(100_000).catch(0),
        count: z.number().int().min(1).max(PAGE).catch(PAGE),
      })
      .catch({ skip: 0, count: PAGE }),
  })
  .catch({ parameters: [], queryOptions: { skip: 0, count: PAGE } });

/** A thumbnail's text is read as HTML, and has no literal form. */
const inert = (text: string): string => clip(text, 120).replaceAll('<', '‹').replaceAll('>', '›');

function resultFor(agent: Listing, timeZone: string | undefined): MessagingExtensionAttachment {
  return {
    ...CardFactory.adaptiveCard(agentCard(agent, timeZone)),
    preview: CardFactory.thumbnailCard(
      inert(agentName(agent.name)),
      inert(`${statusLine(agent)} · ${agent.ownerName}`),
    ),
  };
}

async function findAgents(
  search: Search,
  { actor, timeZone }: Sender,
  value: unknown,
): Promise<MessagingExtensionResult> {
  const { parameters, queryOptions } = querySchema.parse(value);
  const text = parameters.flatMap(({ name, value }) => (name === 'initialRun' ? [] : value)).join(' ');
  const found = await search.agents(actor, { text, ...queryOptions });
  return {
    type: 'result',
    attachmentLayout: 'list',
    attachments: found.map((agent) => resultFor(agent, timeZone)),
  };
}

/** By the invoke's name. Each gives the body of its answer. */
export const EXTENSION_INVOKES: Record<
  string,
  (outlets: Outlets, sender: Sender, value: unknown) => Promise<unknown>
> = {
  'composeExtension/query': async ({ services }, sender, value) => ({
    composeExtension: await findAgents(services.search, sender, value),
  }),
};
