import { parseBrief } from '../brief/parse.js';
import type { Brief } from '../brief/schema/brief.js';
import type { AgentRow, AgentStatus, Db, RevisionRow } from './tables.js';

export function findAgent(db: Db, id: string): Promise<AgentRow | undefined> {
  return db.selectFrom('agents').selectAll().where('id', '=', id).executeTakeFirst();
}

/** False when the id is taken. */
export async function insertAgent(db: Db, agent: AgentRow): Promise<boolean> {
  const inserted = await db
    .insertInto('agents')
    .values(agent)
    .onConflict((conflict) => conflict.doNothing())
    .returning('id')
    .execute();
  return inserted.length > 0;
}

export async function updateAgent(db: Db, id: string, changes: Partial<AgentRow>): Promise<void> {
  await db
    .updateTable('agents')
    .set({ updatedAt: Date.now(), ...changes })
    .where('id', '=', id)
    .execute();
}

/** Compare and swap: changes the agent only while `revision` is still its newest, and never once it is archived. */
export async function updateAgentAt(
  db: Db,
  id: string,
  revision: number,
  changes: Partial<AgentRow>,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('agents')
    .set({ updatedAt: Date.now(), ...changes })
    .where('id', '=', id)
    .where('revision', '=', revision)
    .where('status', '!=', 'archived')
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

/** What reached a tenant is live, a rollback too. A package hides neither that nor a newer package. */
export async function markLive(
  db: Db,
  id: string,
  liveRevision: number,
  liveStatus: AgentStatus,
): Promise<void> {
  const agent = await findAgent(db, id);
  if (!agent) return;
  const isAhead = agent.liveStatus !== 'packaged' || (agent.liveRevision ?? 0) > liveRevision;
  if (liveStatus === 'packaged' && agent.liveRevision !== null && isAhead) return;
  if (liveStatus === 'submitted' && agent.liveStatus === 'published') return;
  const isRolledBack =
    liveStatus === 'published' && agent.status === 'published' && agent.revision > liveRevision;
  await db
    .updateTable('agents')
    .set({ liveRevision, liveStatus, ...(isRolledBack && { status: 'approved' }) })
    .where('id', '=', id)
    .execute();
}

/** Of a revision that the catalog turned down, only the package is left. */
export async function markRejected(db: Db, id: string, liveRevision: number): Promise<void> {
  await db
    .updateTable('agents')
    .set({ liveStatus: 'packaged' })
    .where((where) => where.and({ id, liveRevision, liveStatus: 'submitted' }))
    .execute();
}

export async function insertRevision(db: Db, revision: RevisionRow): Promise<void> {
  await db.insertInto('revisions').values(revision).execute();
}

export type RevisionInfo = Omit<RevisionRow, 'agentId' | 'briefJson'>;

/** Newest first. */
export function revisionsOfAgent(db: Db, agentId: string): Promise<RevisionInfo[]> {
  return db
    .selectFrom('revisions')
    .select(['number', 'authorId', 'authorName', 'createdAt'])
    .where('agentId', '=', agentId)
    .orderBy('number', 'desc')
    .execute();
}

/** Those for which approval was ever requested, newest first. */
export async function submittedRevisions(db: Db, agentId: string): Promise<number[]> {
  const rows = await db
    .selectFrom('requests')
    .select('revision')
    .distinct()
    .where('agentId', '=', agentId)
    .orderBy('revision', 'desc')
    .execute();
  return rows.map(({ revision }) => revision);
}

export async function findBrief(db: Db, agentId: string, number: number): Promise<Brief | undefined> {
  const row = await db
    .selectFrom('revisions')
    .select('briefJson')
    .where('agentId', '=', agentId)
    .where('number', '=', number)
    .executeTakeFirst();
  const stored: unknown = row && JSON.parse(row.briefJson);
  return row && parseBrief(stored, 'The brief', stored);
}
