import { type NewEvent, recordEvent } from '../../store/events.js';
import type { Db, RequestRow, RequestState } from '../../store/tables.js';
import type { ServiceContext } from '../context.js';

type Step =
  Exclude<RequestState, 'pending'> | 'made' | 'approved-in-part' | 'delegated' | 'reminded' | 'undelivered';
type Particulars = Pick<NewEvent, 'actor' | 'detail'>;

export function recordStep(
  transaction: Db,
  { id: subjectId, agentId, revision }: RequestRow,
  step: Step,
  particulars: Particulars = {},
): Promise<void> {
  return recordEvent(transaction, { ...particulars, agentId, revision, subjectId, kind: `request.${step}` });
}

/** Records a step, and has every copy of the card show it. */
export async function announce(
  { jobs }: ServiceContext,
  transaction: Db,
  request: RequestRow,
  step: Step,
  particulars?: Particulars,
): Promise<void> {
  await recordStep(transaction, request, step, particulars);
  await jobs.enqueue(transaction, 'show-request', { requestId: request.id }, { lane: request.id });
}

export function tellRequester({ jobs }: ServiceContext, transaction: Db, requestId: string): Promise<void> {
  return jobs.enqueue(transaction, 'tell-requester', { requestId }, { lane: requestId });
}
