import { randomUUID } from 'node:crypto';
import type { SearchQuery } from '../../../services/search/query.js';
import type { Listing } from '../../../services/search/search.js';
import { button, primary } from '../../core/cards/buttons.js';
import { agentName, STATUS_LABELS } from '../../core/cards/labels.js';
import type { ListRow } from '../../core/cards/parts.js';
import { showList } from '../../core/lists/list-card.js';
import { fetchPage, pageRows } from '../../core/lists/paging.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { statusLine } from './agent-card.js';

export function agentRow(agent: Listing): ListRow {
  const { id: agentId, status, isMine } = agent;
  return {
    title: agentName(agent.name),
    details: [isMine ? statusLine(agent) : `${STATUS_LABELS[status][0]} · ${agent.ownerName}`],
    actions: [
      isMine && status === 'draft' && agent.placements.length === 0
        ? button('Open', 'open-agent', { agentId })
        : button('Open', 'show-status', { agentId }),
    ],
  };
}

const NONE = { 'my-agents': 'You have none yet.', 'archived-agents': 'None of your agents is archived.' };

export async function showOwnAgents(
  { services, actor }: Turn,
  wanted: number,
  verb: keyof typeof NONE,
): Promise<BotReply> {
  const own = (query: Omit<SearchQuery, 'scope'>): Promise<Listing[]> =>
    services.search.agents(actor, { ...query, scope: 'own' });
  const isArchive = verb === 'archived-agents';
  const status = isArchive ? 'archived' : null;
  const page = await fetchPage(
    (skip, count) => own({ status, skip, count }),
    wanted,
    (title, number) => button(title, verb, { page: number }),
  );
  const isEmpty = page.items.length === 0;
  const hasArchived = !isArchive && (await own({ status: 'archived', count: 1 })).length > 0;
  const create = button('New agent', 'new-agent', { agentId: randomUUID() });
  const onward = isArchive ? button('My agents', 'my-agents', {}) : create;
  const lead = hasArchived ? 'All of yours are archived.' : NONE[verb];
  return showList(
    isArchive ? 'Archived agents' : 'My agents',
    pageRows(page, agentRow),
    isEmpty ? lead : '',
    [isEmpty ? primary(onward) : onward, ...(hasArchived ? [button('Archived', 'archived-agents', {})] : [])],
  );
}
