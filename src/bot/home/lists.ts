import { randomUUID } from 'node:crypto';
import { button, primary } from '../cards/buttons.js';
import { agentName, STATUS_LABELS } from '../cards/labels.js';
import { type Row, rows } from '../cards/parts.js';
import { type Action, card } from '../cards/render.js';
import { statusLine } from '../search/agent-card.js';
import type { Listing, SearchQuery } from '../../services/search/search.js';
import type { Handlers, Reply, Turn } from '../turn.js';

export const LIST_PAGE = 8;

interface ListView {
  heading: string;
  lead?: string;
  items: Row[];
  firstNumber?: number;
  actions?: Action[];
}

export function showList({ heading, lead = '', items, firstNumber = 1, actions = [] }: ListView): Reply {
  return {
    card: card('home/list', {
      heading,
      lead,
      rows: rows(items, firstNumber),
      actions: [...actions, button('Menu', 'menu', {})],
    }),
  };
}

export function agentRow(agent: Listing): Row {
  const { id: agentId, status, isMine } = agent;
  return {
    title: agentName(agent.name),
    details: [isMine ? statusLine(agent) : `${STATUS_LABELS[status][0]} · ${agent.ownerName}`],
    actions: [
      isMine && status === 'draft' && agent.liveRevision === null
        ? button('Open', 'open-agent', { agentId })
        : button('Open', 'show-status', { agentId }),
    ],
  };
}

const NONE = { 'my-agents': 'You have none yet.', 'archived-agents': 'None of your agents is archived.' };

export async function showOwnAgents(
  { services, actor }: Turn,
  page: number,
  verb: keyof typeof NONE,
): Promise<Reply> {
  const own = (query: Omit<SearchQuery, 'reach'>): Promise<Listing[]> =>
    services.search.agents(actor, { ...query, reach: 'own' });
  const isArchive = verb === 'archived-agents';
  const skip = (page - 1) * LIST_PAGE;
  const found = await own({ status: isArchive ? 'archived' : null, skip, count: LIST_PAGE + 1 });
  const hasArchived = !isArchive && (await own({ status: 'archived', count: 1 })).length > 0;
  const create = button('New agent', 'new-agent', { agentId: randomUUID() });
  const onward = isArchive ? button('My agents', 'my-agents', {}) : create;
  return showList({
    heading: isArchive ? 'Archived agents' : 'My agents',
    lead: found.length > 0 ? '' : hasArchived ? 'All of yours are archived.' : NONE[verb],
    items: found.slice(0, LIST_PAGE).map(agentRow),
    firstNumber: skip + 1,
    actions: [
      ...(page > 1 ? [button('Previous', verb, { page: page - 1 })] : []),
      ...(found.length > LIST_PAGE ? [button('More', verb, { page: page + 1 })] : []),
      found.length === 0 ? primary(onward) : onward,
      ...(hasArchived ? [button('Archived', 'archived-agents', {})] : []),
    ],
  });
}

export const listHandlers: Handlers<'templates' | 'my-agents'> = {
  templates: ({ services }) =>
    showList({
      heading: 'Start from a template',
      lead: 'You get a copy of your own, and can change all of it.',
      items: services.templates.map(({ id, brief: { agent } }) => ({
        title: agent.name,
        details: [agent.description],
        actions: [button('Use', 'use-template', { agentId: randomUUID(), template: id })],
      })),
    }),

  'my-agents': (turn, { page }) => showOwnAgents(turn, page, 'my-agents'),
};
