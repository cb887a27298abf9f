import { recordEvent } from '../../store/events.js';
import { closeRequest } from '../../store/requests.js';
import type { Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';

/** Ends the request that waits for an agent which has changed under it. False when none was waiting. */
export async function voidRequest(
  { jobs }: ServiceContext,
  transaction: Db,
  agentId: string,
  actor: Actor,
): Promise<boolean> {
  const voided = await closeRequest(transaction, { agentId }, { state: 'voided' });
  if (!voided) return false;
  const { id: requestId, revision } = voided;
  await recordEvent(transaction, { agentId, kind: 'request.voided', revision, subjectId: requestId, actor });
  await jobs.enqueue(transaction, 'show-request', { requestId }, { lane: requestId });
  return true;
}
