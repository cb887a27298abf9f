import { nameKey, quote } from '../../../base/text.js';
import { allows } from '../../../services/access/agents.js';
import type { Listing } from '../../../services/search/search.js';
import { button, firstIsPrimary } from '../../core/cards/buttons.js';
import { formatTime } from '../../core/cards/labels.js';
import { messageCard } from '../../core/cards/message.js';
import { clip, type ListRow, rows } from '../../core/cards/parts.js';
import type { CardAction } from '../../core/cards/render.js';
import { showList } from '../../core/lists/list-card.js';
import { PAGE_SIZE } from '../../core/lists/paging.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { agentCard } from './agent-card.js';
import { agentRow } from './own-agents.js';
import { agentUrl } from './results.js';
import { sharingActions } from './sharing-actions.js';

/** The ways to the agent's request, its build and its draft, as far as the viewer's role goes. */
async function workActions({ services, actor }: Turn, agent: Listing): Promise<CardAction[]> {
  const { id: agentId, revision, status, roles, isMine, lastBuild: build } = agent;
  if (!roles || !allows(roles, 'read')) return [];
  const isArchived = status === 'archived';
  const request = !isArchived && (await services.approvals.standingFor(actor, agentId, revision));
  const open = isMine && !isArchived ? [button('Open the agent', 'open-agent', { agentId })] : [];
  const packageId = agent.placements.find(({ kind }) => kind === 'package')?.buildId;
  const seeBuild = [
    ...(build && build.id !== packageId
      ? [button('See the build', 'open-build', { buildId: build.id })]
      : []),
    ...(packageId ? [button('Download', 'open-build', { buildId: packageId })] : []),
  ];
  const seeRequest =
    request && request.state !== 'approved'
      ? [button('See the request', 'open-request', { requestId: request.id })]
      : [];
  return firstIsPrimary(status === 'draft' ? [...open, ...seeBuild] : [...seeRequest, ...seeBuild, ...open]);
}

export async function showStatus(turn: Turn, agentId: string): Promise<BotReply> {
  const agent = await turn.services.search.byId(turn.actor, agentId);
  const actions = [...(await workActions(turn, agent)), ...sharingActions(agent)];
  const url = agent.isListed ? agentUrl(turn, agentId) : undefined;
  return { card: agentCard(agent, turn.timeZone, actions, url) };
}

/** The one agent that a name means, or a choice among several. */
export function showMatches(turn: Turn, name: string, found: Listing[]): BotReply | Promise<BotReply> {
  const [first] = found;
  if (!first)
    return {
      card: messageCard(`I found no agent that matches ${quote(name)}.`, [
        button('My agents', 'my-agents', {}),
      ]),
    };
  if (found.length === 1) return showStatus(turn, first.id);
  return askWhich(turn, found, (agent) => agentRow(agent).actions ?? []);
}

/** Agents can share a name, an owner and a status, so each row has more to tell it by. */
export function askWhich(
  { timeZone }: Turn,
  found: Listing[],
  actionsFor: (agent: Listing) => CardAction[],
): BotReply {
  const listed = found.slice(0, PAGE_SIZE).map((agent): ListRow => {
    const { title, details = [] } = agentRow(agent);
    const hasNamesake = found.some((other) => other !== agent && nameKey(other.name) === nameKey(agent.name));
    const marks = [clip(agent.description, 100), `Last change ${formatTime(agent.updatedAt, timeZone)}`];
    return {
      title,
      details: [...details, ...(hasNamesake ? marks.filter(Boolean) : [])],
      actions: actionsFor(agent),
    };
  });
  const lead = found.length > PAGE_SIZE ? 'These match best. Add a word to narrow it down.' : '';
  return showList('Which one?', rows(listed, 1), lead);
}
