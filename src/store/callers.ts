import { sql } from 'kysely';
import type { KeyedRequestRow } from './api-tables.js';
import { timeIn } from './clock.js';
import type { Db } from './tables.js';

// Each write is one statement, which is atomic however many servers share the store.

/** A statement may wait behind one that began after it. */
const OVERTAKEN_MS = 2000;

/** Adds one to the caller's count. A period starts afresh once it has ended, or if the clock is now before its start. */
export function countRequest(
  db: Db,
  caller: string,
  periodMs: number,
): Promise<{ count: number; leftMs: number }> {
  const [now, endsAt] = [timeIn(db, 0), timeIn(db, periodMs)];
  const hasEnded = sql`request_counts.ends_at <= ${now} or request_counts.ends_at > ${timeIn(db, periodMs + OVERTAKEN_MS)}`;
  return db
    .insertInto('requestCounts')
    .values({ caller, count: 1, endsAt })
    .onConflict((conflict) =>
      conflict.column('caller').doUpdateSet({
        count: sql`case when ${hasEnded} then 1 else request_counts.count + 1 end`,
        endsAt: sql`case when ${hasEnded} then excluded.ends_at else request_counts.ends_at end`,
      }),
    )
    .returning(['count', sql<number>`ends_at - (${now})`.as('leftMs')])
    .executeTakeFirstOrThrow();
}

export type RequestKey = Pick<KeyedRequestRow, 'caller' | 'key'>;

/** Takes a new key, or one for the same request that nobody holds and nobody has answered. Undefined otherwise. */
export function claimKey(db: Db, request: KeyedRequestRow): Promise<{ workId: string } | undefined> {
  return db
    .insertInto('keyedRequests')
    .values(request)
    .onConflict((conflict) =>
      conflict
        .columns(['caller', 'key'])
        .doUpdateSet({ heldUntil: request.heldUntil })
        .where('keyedRequests.fingerprint', '=', request.fingerprint)
        .where('keyedRequests.answerJson', 'is', null)
        .where('keyedRequests.heldUntil', '<', request.createdAt),
    )
    .returning('workId')
    .executeTakeFirst();
}

export function findKey(db: Db, key: RequestKey): Promise<KeyedRequestRow | undefined> {
  return db
    .selectFrom('keyedRequests')
    .selectAll()
    .where((where) => where.and(key))
    .executeTakeFirst();
}

/** An answer that is stored already stays. */
export async function updateKey(db: Db, key: RequestKey, changes: Partial<KeyedRequestRow>): Promise<void> {
  await db
    .updateTable('keyedRequests')
    .set(changes)
    .where((where) => where.and(key))
    .where('answerJson', 'is', null)
    .execute();
}

export async function releaseKey(db: Db, key: RequestKey): Promise<void> {
  await db
    .deleteFrom('keyedRequests')
    .where((where) => where.and(key))
    .where('answerJson', 'is', null)
    .execute();
}

export async function deleteKeysBefore(db: Db, time: number): Promise<void> {
  await db.deleteFrom('keyedRequests').where('createdAt', '<', time).execute();
}

/** Starts the name of someone who was given by an id that could not be checked. */
export const UNVERIFIED = 'Unverified id';

/** Who started the agent, or else the last changed one, under the name of their latest save. */
export function starterOf(
  db: Db,
  agentId: string | undefined,
): Promise<{ tenantId: string; id: string; name: string } | undefined> {
  const saves = db
    .selectFrom('agents')
    .innerJoin('revisions as first', (join) =>
      join.onRef('first.agentId', '=', 'agents.id').on('first.number', '=', 1),
    )
    .select(['tenantId', 'first.authorId as id'])
    .select(
      sql<string>`case when agents.owner_id = "first".author_id then agents.owner_name else (
        select author_name from revisions where agent_id = agents.id and author_id = "first".author_id
        order by number desc limit 1) end`.as('name'),
    );
  const picked = agentId
    ? saves.where('agents.id', '=', agentId)
    : saves.where('first.authorName', 'not like', `${UNVERIFIED} %`).orderBy('updatedAt', 'desc');
  return picked.limit(1).executeTakeFirst();
}

/** Local mode has no directory, and knows people by what they have saved. */
export function authorsCalled(db: Db, name: string): Promise<{ id: string; name: string }[]> {
  return db
    .selectFrom('revisions')
    .select(({ fn }) => ['authorId as id', fn.max('authorName').as('name')])
    .where(sql`lower(author_name)`, '=', sql`lower(${name})`)
    .groupBy('authorId')
    .execute();
}

export function anyPersonInChat(db: Db): Promise<{ tenantId: string; id: string } | undefined> {
  return db.selectFrom('chats').select(['tenantId', 'personId as id']).limit(1).executeTakeFirst();
}
