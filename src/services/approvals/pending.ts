import {
  closeRequest,
  findRequest,
  findWithApprovers,
  type RequestWithApprovers,
} from '../../store/requests.js';
import type { Db, RequestRow } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import type { Actor, ServiceContext } from '../context.js';
import { revertStatus } from '../transitions/agent-status.js';
import { announce, tellRequester } from '../transitions/announce.js';

/** Runs `work` in a transaction if the request still waits, with the request as it is by then. */
export async function whilePending(
  db: Db,
  requestId: string,
  work: (transaction: Db, request: RequestWithApprovers) => Promise<void>,
): Promise<void> {
  const found = await findRequest(db, requestId);
  if (found?.state !== 'pending') return;
  await transact(db, found.agentId, async (transaction) => {
    const request = await findWithApprovers(transaction, requestId);
    if (request?.state === 'pending') await work(transaction, request);
  });
}

/** Ends a request with no decision, so that its revision can be sent again. */
export async function abandon(
  context: ServiceContext,
  transaction: Db,
  request: RequestRow,
  state: 'withdrawn' | 'expired' | 'voided',
  particulars: { actor?: Actor; detail?: string } = {},
): Promise<void> {
  await closeRequest(transaction, { id: request.id }, { state, comment: particulars.detail ?? null });
  await revertStatus(transaction, request.agentId);
  await announce(context, transaction, request, state, particulars);
  if (particulars.actor?.id !== request.requesterId) await tellRequester(context, transaction, request.id);
}
