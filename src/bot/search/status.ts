import { quote } from '../../brief/text.js';
import { allows } from '../../services/access/agents.js';
import type { Listing } from '../../services/search/search.js';
import { button, primary } from '../cards/buttons.js';
import { messageCard } from '../cards/message.js';
import type { Action } from '../cards/render.js';
import { agentRow, LIST_PAGE, showList } from '../home/lists.js';
import { sharingActions } from '../sharing/actions.js';
import type { Reply, Turn } from '../turn.js';
import { agentCard } from './agent-card.js';
import { agentUrl } from './results.js';

async function buildActions({ services, actor }: Turn, { id, role }: Listing): Promise<Action[]> {
  const build = role && allows(role, 'read') && (await services.builds.latest(actor, id));
  if (!build) return [];
  return [
    button(build.state === 'packaged' ? 'Download' : 'See the build', 'open-build', { buildId: build.id }),
  ];
}

async function ownerActions(turn: Turn, agent: Listing): Promise<Action[]> {
  const { services, actor } = turn;
  const { id: agentId, revision, status } = agent;
  const request = await services.approvals.standingFor(actor, agentId, revision);
  const open = button('Open the agent', 'open-agent', { agentId });
  const seeBuild = await buildActions(turn, agent);
  const seeRequest =
    request && request.state !== 'approved'
      ? [button('See the request', 'open-request', { requestId: request.id })]
      : [];
  const [first = open, ...others] =
    status === 'draft' ? [open, ...seeBuild] : [...seeRequest, ...seeBuild, open];
  return [primary(first), ...others];
}

export async function showStatus(turn: Turn, agentId: string): Promise<Reply> {
  const agent = await turn.services.search.byId(turn.actor, agentId);
  const isAtWork = agent.isMine && agent.status !== 'archived';
  const work = await (isAtWork ? ownerActions(turn, agent) : agent.isMine ? [] : buildActions(turn, agent));
  const actions = [...work, ...sharingActions(agent)];
  const url = agent.isListed ? agentUrl(turn, agentId) : undefined;
  return { card: agentCard(agent, turn.timeZone, actions, url) };
}

/** The one agent that a name means, or a choice among several. */
export function showMatches(turn: Turn, name: string, found: Listing[]): Reply | Promise<Reply> {
  const [first] = found;
  if (!first)
    return {
      card: messageCard(`I found no agent that matches ${quote(name)}.`, [
        button('My agents', 'my-agents', {}),
      ]),
    };
  if (found.length === 1) return showStatus(turn, first.id);
  const lead = found.length > LIST_PAGE ? 'These match best. Add a word to narrow it down.' : '';
  return showList({ heading: 'Which one?', lead, items: found.slice(0, LIST_PAGE).map(agentRow) });
}
