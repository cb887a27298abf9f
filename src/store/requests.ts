import type { ApproverRow, Db, RequestRow } from './tables.js';

export function findRequest(db: Db, id: string): Promise<RequestRow | undefined> {
  return db.selectFrom('requests').selectAll().where('id', '=', id).executeTakeFirst();
}

/** The request that stands for a revision: the latest that is pending or decided. */
export function standingRequest(db: Db, agentId: string, revision: number): Promise<RequestRow | undefined> {
  return db
    .selectFrom('requests')
    .selectAll()
    .where('agentId', '=', agentId)
    .where('revision', '=', revision)
    .where('state', 'not in', ['voided', 'withdrawn'])
    .orderBy('createdAt', 'desc')
    .executeTakeFirst();
}

/** The last request to be approved before this one was made. */
export function approvedBefore(
  db: Db,
  { agentId, id, createdAt }: RequestRow,
): Promise<RequestRow | undefined> {
  return db
    .selectFrom('requests')
    .selectAll()
    .where((where) => where.and({ agentId, state: 'approved' }))
    .where('id', '!=', id)
    .where('createdAt', '<=', createdAt)
    .orderBy('createdAt', 'desc')
    .executeTakeFirst();
}

export async function insertRequest(
  db: Db,
  request: RequestRow,
  approverIds: readonly string[],
): Promise<void> {
  await db.insertInto('requests').values(request).execute();
  const approvers = approverIds.map((personId): ApproverRow => ({
    requestId: request.id,
    personId,
    delivery: 'waiting',
  }));
  await db.insertInto('approvers').values(approvers).execute();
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

export function approversOf(db: Db, requestId: string): Promise<ApproverRow[]> {
  return db.selectFrom('approvers').selectAll().where('requestId', '=', requestId).execute();
}

export async function setDelivery(db: Db, { requestId, personId, delivery }: ApproverRow): Promise<void> {
  await db
    .updateTable('approvers')
    .set({ delivery })
    .where('requestId', '=', requestId)
    .where('personId', '=', personId)
    .execute();
}

export function pendingFor(
  db: Db,
  tenantId: string,
  personId: string,
): Promise<(RequestRow & { agentName: string })[]> {
  return db
    .selectFrom('approvers')
    .innerJoin('requests', 'requests.id', 'approvers.requestId')
    .innerJoin('agents', 'agents.id', 'requests.agentId')
    .selectAll('requests')
    .select('agents.name as agentName')
    .where('approvers.personId', '=', personId)
    .where('requests.tenantId', '=', tenantId)
    .where('requests.state', '=', 'pending')
    .orderBy('requests.createdAt')
    .execute();
}

/** Whether the person is, or was, an approver of any request for the agent. */
export async function wasAskedAbout(db: Db, agentId: string, personId: string): Promise<boolean> {
  const row = await db
    .selectFrom('approvers')
    .innerJoin('requests', 'requests.id', 'approvers.requestId')
    .select('requestId')
    .where((where) => where.and({ agentId, personId }))
    .executeTakeFirst();
  return row !== undefined;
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
