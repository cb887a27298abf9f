import { compiled } from './compiled.js';
import { eventsOfAgent } from './events.js';
import type { ApprovalDecision, ApproverRow, Db, RequestRow } from './tables.js';

const selectRequest = compiled((db, { id }: { id: string }) =>
  db.selectFrom('requests').selectAll().where('id', '=', id),
);

export async function findRequest(db: Db, id: string): Promise<RequestRow | undefined> {
  return (await selectRequest(db, { id }))[0];
}

export type RequestWithApprovers = RequestRow & { approvers: ApproverRow[] };

export async function findWithApprovers(db: Db, id: string): Promise<RequestWithApprovers | undefined> {
  const request = await findRequest(db, id);
  return request && { ...request, approvers: await approversOf(db, id) };
}

/** Newest first. */
export function requestsOfAgent(db: Db, agentId: string): Promise<RequestRow[]> {
  return db
    .selectFrom('requests')
    .selectAll()
    .where('agentId', '=', agentId)
    .orderBy('createdAt', 'desc')
    .orderBy('id')
    .execute();
}

/** Those for a revision that are pending or decided, the latest first. */
export function standingRequests(db: Db, agentId: string, revision: number): Promise<RequestRow[]> {
  return db
    .selectFrom('requests')
    .selectAll()
    .where('agentId', '=', agentId)
    .where('revision', '=', revision)
    .where('state', 'not in', ['voided', 'withdrawn', 'expired'])
    .orderBy('createdAt', 'desc')
    .execute();
}

export async function standingRequest(
  db: Db,
  agentId: string,
  revision: number,
): Promise<RequestRow | undefined> {
  return (await standingRequests(db, agentId, revision))[0];
}

/** For a copy, the authors of the revision from which it was made. */
async function authorsOfOriginal(db: Db, copyId: string): Promise<string[]> {
  const [origin] = await eventsOfAgent(db, copyId, ['sharing.copied-from']);
  const copies = origin?.subjectId ? await eventsOfAgent(db, origin.subjectId, ['sharing.copied']) : [];
  const copied = copies.find(({ subjectId }) => subjectId === copyId);
  return copied?.revision ? authorsOf(db, copied.agentId, copied.revision) : [];
}

/** Everyone who saved this revision, or one since the last earlier revision that was approved, in its original too. */
export async function authorsOf(db: Db, agentId: string, revision: number): Promise<string[]> {
  const approved = await db
    .selectFrom('requests')
    .select('revision')
    .where((where) => where.and({ agentId, state: 'approved' }))
    .where('revision', '<', revision)
    .orderBy('revision', 'desc')
    .limit(1)
    .executeTakeFirst();
  const rows = await db
    .selectFrom('revisions')
    .select('authorId')
    .distinct()
    .where('agentId', '=', agentId)
    .where('number', '>', approved?.revision ?? 0)
    .where('number', '<=', revision)
    .execute();
  return [...rows.map(({ authorId }) => authorId), ...(approved ? [] : await authorsOfOriginal(db, agentId))];
}

/** The last request to be decided in one of these ways before this one was made. */
export function decidedBefore(
  db: Db,
  { agentId, id, createdAt }: RequestRow,
  decisions: readonly ApprovalDecision[],
): Promise<RequestRow | undefined> {
  return db
    .selectFrom('requests')
    .selectAll()
    .where('agentId', '=', agentId)
    .where('state', 'in', decisions)
    .where('id', '!=', id)
    .where('createdAt', '<=', createdAt)
    .orderBy('createdAt', 'desc')
    .executeTakeFirst();
}

/**
 * The requests that ended undecided between the last decision and this request, the latest first. Each has the people
 * for whom it is the last that they were asked about.
 */
export async function replacedRequests(
  db: Db,
  request: RequestRow,
): Promise<(RequestRow & { sentTo: string[] })[]> {
  const decided = await decidedBefore(db, request, ['approved', 'changes-requested', 'rejected']);
  const seats = await db
    .selectFrom('requests')
    .innerJoin('approvers', 'approvers.requestId', 'requests.id')
    .selectAll('requests')
    .select('personId')
    .where('agentId', '=', request.agentId)
    .where('id', '!=', request.id)
    .where('createdAt', '>', decided?.createdAt ?? 0)
    .where('createdAt', '<=', request.createdAt)
    .orderBy('createdAt', 'desc')
    .execute();
  const replaced = new Map<string, RequestRow & { sentTo: string[] }>();
  const people = new Set<string>();
  for (const { personId, ...row } of seats) {
    if (people.has(personId)) continue;
    people.add(personId);
    replaced.set(row.id, { ...row, sentTo: [...(replaced.get(row.id)?.sentTo ?? []), personId] });
  }
  return [...replaced.values()];
}

export async function insertRequest(db: Db, request: RequestRow): Promise<void> {
  await db.insertInto('requests').values(request).execute();
}

export async function setExpiry(db: Db, id: string, expiresAt: number): Promise<void> {
  await db.updateTable('requests').set({ expiresAt }).where('id', '=', id).execute();
}

/** False when the request has had its reminder. */
export async function markReminded(db: Db, id: string): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('requests')
    .set({ remindedAt: Date.now() })
    .where('id', '=', id)
    .where('remindedAt', 'is', null)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

/** Closes the pending request that matches. Of two callers at once, only one gets it back. */
export function closeRequest(
  db: Db,
  match: { id: string } | { agentId: string },
  outcome: Pick<RequestRow, 'state'> & Partial<Pick<RequestRow, 'deciderId' | 'deciderName' | 'comment'>>,
): Promise<RequestRow | undefined> {
  return db
    .updateTable('requests')
    .set({ ...outcome, closedAt: Date.now() })
    .where((where) => where.and({ ...match, state: 'pending' }))
    .returningAll()
    .executeTakeFirst();
}

const selectApprovers = compiled((db, { requestId }: { requestId: string }) =>
  db.selectFrom('approvers').selectAll().where('requestId', '=', requestId).orderBy('personId'),
);

export const approversOf = (db: Db, requestId: string): Promise<ApproverRow[]> =>
  selectApprovers(db, { requestId });

/** Someone who passed the request on can be asked again. */
export async function putApprover(db: Db, approver: ApproverRow): Promise<void> {
  await db
    .insertInto('approvers')
    .values(approver)
    .onConflict((conflict) => conflict.columns(['requestId', 'personId']).doUpdateSet(approver))
    .execute();
}

export async function updateApprover(
  db: Db,
  key: Pick<ApproverRow, 'requestId' | 'personId'>,
  changes: Partial<ApproverRow>,
): Promise<void> {
  await db
    .updateTable('approvers')
    .set(changes)
    .where((where) => where.and(key))
    .execute();
}

export async function wasAnyManagerAsked(db: Db): Promise<boolean> {
  const query = db.selectFrom('approvers').select('requestId').where('via', '=', 'manager').limit(1);
  return (await query.executeTakeFirst()) !== undefined;
}

export type WaitingRequest = RequestRow & Pick<ApproverRow, 'via'> & { agentName: string };

export function pendingFor(
  db: Db,
  tenantId: string,
  personId: string,
  seatStates: readonly ApproverRow['state'][] = ['asked'],
): Promise<WaitingRequest[]> {
  return db
    .selectFrom('approvers')
    .innerJoin('requests', 'requests.id', 'approvers.requestId')
    .innerJoin('agents', 'agents.id', 'requests.agentId')
    .selectAll('requests')
    .select(({ fn }) => [fn.coalesce('agents.submittedName', 'agents.name').as('agentName'), 'approvers.via'])
    .where('approvers.personId', '=', personId)
    .where('approvers.state', 'in', seatStates)
    .where('requests.tenantId', '=', tenantId)
    .where('requests.state', '=', 'pending')
    .orderBy('requests.createdAt')
    .execute();
}

export function lastEndedFor(
  db: Db,
  tenantId: string,
  personId: string,
): Promise<Pick<WaitingRequest, 'id' | 'via'>[]> {
  return db
    .selectFrom('approvers')
    .innerJoin('requests', 'requests.id', 'approvers.requestId')
    .select(['requests.id', 'approvers.via'])
    .where('approvers.personId', '=', personId)
    .where('requests.tenantId', '=', tenantId)
    .where('requests.state', '!=', 'pending')
    .orderBy('requests.closedAt', 'desc')
    .limit(5)
    .execute();
}

/** How the person came to be asked about any of the agent's requests. */
export async function waysAsked(db: Db, agentId: string, personId: string): Promise<ApproverRow['via'][]> {
  const rows = await db
    .selectFrom('approvers')
    .innerJoin('requests', 'requests.id', 'approvers.requestId')
    .select('via')
    .distinct()
    .where((where) => where.and({ agentId, personId }))
    .execute();
  return rows.map(({ via }) => via);
}

/** The name under which someone last saved a revision or decided a request. */
export async function nameOnRecord(db: Db, personId: string): Promise<string | undefined> {
  const row = await db
    .selectFrom('revisions')
    .select(['authorName as name', 'createdAt'])
    .where('authorId', '=', personId)
    .unionAll(
      db
        .selectFrom('requests')
        .select(['deciderName as name', 'createdAt'])
        .where('deciderId', '=', personId)
        .$narrowType<{ name: string }>(),
    )
    .orderBy('createdAt', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.name;
}
