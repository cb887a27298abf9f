import { statusFromRecords } from '../../store/agent-status.js';
import { updateAgent } from '../../store/agents.js';
import { buildsOfAgent } from '../../store/builds.js';
import { recordEvent } from '../../store/events.js';
import type { AgentRow, Db } from '../../store/tables.js';
import { runsOfAgent } from '../../store/test-runs.js';
import type { Actor, ServiceContext } from '../context.js';
import { UNDER_WAY } from '../records/build-record.js';
import { moveBuild } from '../transitions/build-state.js';
import { endRun } from '../transitions/run-state.js';
import { voidRequest } from '../transitions/voiding.js';

/** Ends whatever is under way, and shelves the agent. True when a request was waiting. */
export async function archiveAgent(
  context: ServiceContext,
  transaction: Db,
  actor: Actor,
  { id: agentId, status }: AgentRow,
): Promise<boolean> {
  if (status === 'archived') return false;
  const voidedRequest = await voidRequest(context, transaction, agentId, actor, 'archive');
  const progress = { errors: ['The agent was archived.'] };
  for (const { id, state } of await buildsOfAgent(transaction, agentId))
    if (UNDER_WAY.includes(state))
      await moveBuild(context, transaction, id, { from: UNDER_WAY, to: 'cancelled', progress, actor });
  const [run] = await runsOfAgent(transaction, agentId);
  if (run) await endRun(context, transaction, run.id, 'stopped', actor);
  await updateAgent(transaction, agentId, { status: 'archived' });
  await recordEvent(transaction, { agentId, kind: 'sharing.archived', actor });
  return voidedRequest;
}

/** The status is worked out anew, since a catalog may have answered while the agent was archived. */
export async function restoreAgent(transaction: Db, actor: Actor, agent: AgentRow): Promise<void> {
  if (agent.status !== 'archived') return;
  await updateAgent(transaction, agent.id, await statusFromRecords(transaction, agent));
  await recordEvent(transaction, { agentId: agent.id, kind: 'sharing.restored', actor });
}
