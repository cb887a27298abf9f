import { closeRequest } from '../../store/requests.js';
import type { Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import { announce } from './announce.js';

/** Ends the request that waits for an agent which has changed under it. False when none was waiting. */
export async function voidRequest(
  context: ServiceContext,
  transaction: Db,
  agentId: string,
  actor: Actor,
): Promise<boolean> {
  const voided = await closeRequest(transaction, { agentId }, { state: 'voided' });
  if (voided) await announce(context, transaction, voided, 'voided', { actor });
  return voided !== undefined;
}
