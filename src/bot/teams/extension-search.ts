import { CardFactory, type MessagingExtensionResult } from 'botbuilder';
import { z } from 'zod';
import { valueAt } from '../../base/path.js';
import { agentIdIn, agentPath } from '../../services/search/links.js';
import type { SearchQuery } from '../../services/search/query.js';
import { clip } from '../core/cards/parts.js';
import type { Viewer } from '../core/viewer.js';
import {
  agentResult,
  approvalResult,
  buildResult,
  type Result,
  sharedResult,
} from '../flows/search/results.js';

interface SearchCommand {
  /** Its parameters after `keywords`, as the manifest names them. */
  filters: readonly (keyof SearchQuery)[];
  find(viewer: Viewer, query: SearchQuery): Promise<Result[]>;
}

export const SEARCH_COMMANDS = {
  findAgents: {
    filters: ['status', 'owner', 'target', 'changedSince'],
    find: async (viewer, query) =>
      (await viewer.services.search.agents(viewer.actor, query)).map((each) => agentResult(viewer, each)),
  },
  findApprovals: {
    filters: ['status', 'owner', 'approver', 'changedSince'],
    find: async (viewer, query) =>
      (await viewer.services.search.approvals(viewer.actor, query)).map((each) =>
        approvalResult(viewer, each),
      ),
  },
  findBuilds: {
    filters: ['status', 'owner', 'changedSince'],
    find: async (viewer, query) =>
      (await viewer.services.search.builds(viewer.actor, query)).map((each) => buildResult(viewer, each)),
  },
} satisfies Record<string, SearchCommand>;

// Teams asks for 25 at a time.
const PAGE = 25;

// Forgiving, as Copilot sends null for parameters that it does not use and the Playground sends no names.
const parameter = z
  .object({
    name: z.string().catch(''),
    value: z.union([z.string(), z.number(), z.array(z.string())]).catch(''),
  })
  .catch({ name: '', value: '' });
const querySchema = z.object({
  commandId: z.enum(['findAgents', 'findApprovals', 'findBuilds']).catch('findAgents'),
  parameters: z.array(parameter).catch([]),
  queryOptions: z
    .object({
      skip: z.number().int().min(0).max(100_000).catch(0),
      count: z.number().int().min(1).max(PAGE).catch(PAGE),
    })
    .catch({ skip: 0, count: PAGE }),
});

/** A thumbnail's text is read as HTML, and has no literal form. */
const inert = (text: string): string => clip(text, 120).replaceAll('<', '‹').replaceAll('>', '›');

const listOf = (results: Result[]): MessagingExtensionResult => ({
  type: 'result',
  attachmentLayout: 'list',
  attachments: results.map(({ title, line, card }) => ({
    ...CardFactory.adaptiveCard(card),
    preview: CardFactory.thumbnailCard(inert(title), inert(line)),
  })),
});

export async function answerQuery(viewer: Viewer, value: unknown): Promise<MessagingExtensionResult> {
  const { commandId, parameters, queryOptions } = querySchema.safeParse(value).data ?? querySchema.parse({});
  const command: SearchCommand = SEARCH_COMMANDS[commandId];
  const given = parameters.filter(({ name }) => name !== 'initialRun');
  const isFilter = ({ name }: { name: string }): boolean => command.filters.some((each) => each === name);
  const keywords = given.filter((each) => !isFilter(each)).map((each) => each.value);
  return listOf(
    await command.find(viewer, {
      ...Object.fromEntries(given.filter(isFilter).map((each) => [each.name, String(each.value)])),
      text: keywords.join(' '),
      timeZone: viewer.timeZone,
      ...queryOptions,
    }),
  );
}

/** Teams asks about every link to our host, a signed download too. Only an agent's own link gets a card. */
export async function unfurl(viewer: Viewer, value: unknown): Promise<MessagingExtensionResult> {
  const url = valueAt(value, ['url']);
  const path = typeof url === 'string' && URL.canParse(url) ? new URL(url).pathname.toLowerCase() : '';
  const id = agentIdIn(path);
  if (id === undefined || path.replace(/\/$/, '') !== agentPath(id)) return listOf([]);
  return {
    ...listOf([await sharedResult(viewer, id)]),
    // Otherwise Teams shows the same card for 30 minutes.
    suggestedActions: {
      actions: [{ type: 'setCachePolicy', title: 'default', value: '{"type":"no-cache"}' }],
    },
  };
}
