import { closeRequest } from '../../store/requests.js';
import type { Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import { announce, tellRequester } from './announce.js';

const CAUSES = {
  edit: 'changed the agent',
  archive: 'archived the agent',
  'approver-joined': 'made one of the approvers an owner of the agent',
  'requester-left': 'took the requester off the agent’s owners',
};

/** Ends the request that waits for an agent which has changed under it. False when none was waiting. */
export async function voidRequest(
  context: ServiceContext,
  transaction: Db,
  agentId: string,
  actor: Actor,
  cause: keyof typeof CAUSES = 'edit',
): Promise<boolean> {
  const comment = `${actor.name} ${CAUSES[cause]}, so this request no longer counts.`;
  const voided = await closeRequest(transaction, { agentId }, { state: 'voided', comment });
  if (!voided) return false;
  await announce(context, transaction, voided, 'voided', { actor });
  if (actor.id !== voided.requesterId) await tellRequester(context, transaction, voided.id);
  return true;
}
