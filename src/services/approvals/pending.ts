import { updateAgentAt } from '../../store/agents.js';
import { approversOf, closeRequest, findRequest } from '../../store/requests.js';
import type { ApproverRow, Db, RequestRow } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import type { Actor, ServiceContext } from '../context.js';
import { announce, tellRequester } from './announce.js';

export type RequestWithApprovers = RequestRow & { approvers: ApproverRow[] };

export async function findWithApprovers(
  db: Db,
  requestId: string,
): Promise<RequestWithApprovers | undefined> {
  const request = await findRequest(db, requestId);
  return request && { ...request, approvers: await approversOf(db, requestId) };
}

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
  await updateAgentAt(transaction, request.agentId, request.revision, { status: 'draft' });
  await announce(context, transaction, request, state, particulars);
  if (particulars.actor?.id !== request.requesterId) await tellRequester(context, transaction, request.id);
}
