import { statusFromRecords } from '../../store/agent-status.js';
import { findAgent, updateAgentAt } from '../../store/agents.js';
import type { Db } from '../../store/tables.js';

/** After a request has ended undecided. Its revision may have been built or rejected for another place. */
export async function revertStatus(transaction: Db, agentId: string): Promise<void> {
  const agent = await findAgent(transaction, agentId);
  if (!agent) return;
  await updateAgentAt(transaction, agentId, agent.revision, await statusFromRecords(transaction, agent));
}
