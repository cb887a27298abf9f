import { quote } from '../../../base/text.js';
import { allows } from '../../../services/access/agents.js';
import type { Listing } from '../../../services/search/search.js';
import { button, firstIsPrimary } from '../../core/cards/buttons.js';
import { messageCard } from '../../core/cards/message.js';
import { rows } from '../../core/cards/parts.js';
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
  const { id: agentId, revision, status, roles, isMine } = agent;
  if (!roles || !allows(roles, 'read') || status === 'archived') return [];
  const build = await services.builds.latest(actor, agentId);
  const request = await services.approvals.standingFor(actor, agentId, revision);
  const open = isMine ? [button('Open the agent', 'open-agent', { agentId })] : [];
  const seeBuild = build
    ? [button(build.state === 'packaged' ? 'Download' : 'See the build', 'open-build', { buildId: build.id })]
    : [];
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
  const lead = found.length > PAGE_SIZE ? 'These match best. Add a word to narrow it down.' : '';
  return showList('Which one?', rows(found.slice(0, PAGE_SIZE).map(agentRow), 1), lead);
}
