import { findAgent, updateAgentAt } from '../../store/agents.js';
import { buildsOfAgent } from '../../store/builds.js';
import { standingRequest } from '../../store/requests.js';
import type { AgentRow, AgentStatus, Db } from '../../store/tables.js';
import { AGENT_STATUS } from './build-state.js';

/** What the decisions and builds of its newest revision make of an agent for which no request waits. */
export async function statusFromRecords(
  db: Db,
  { id, revision, liveRevision }: AgentRow,
): Promise<AgentStatus> {
  const request = await standingRequest(db, id, revision);
  if (request?.state === 'changes-requested' || request?.state === 'rejected') return request.state;
  const build = (await buildsOfAgent(db, id)).find((each) => each.revision === revision);
  if (!build) return 'draft';
  const isRolledBack = build.state === 'published' && liveRevision !== revision;
  return isRolledBack ? 'approved' : AGENT_STATUS[build.state];
}

/** After a request has ended undecided. Its revision may have been built or rejected for another place. */
export async function revertStatus(transaction: Db, agentId: string): Promise<void> {
  const agent = await findAgent(transaction, agentId);
  if (!agent) return;
  const status = await statusFromRecords(transaction, agent);
  await updateAgentAt(transaction, agentId, agent.revision, { status });
}
