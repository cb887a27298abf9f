import type { CoOwnerRow } from './sharing-tables.js';
import type { Db } from './tables.js';

export async function isCoOwner(db: Db, agentId: string, personId: string): Promise<boolean> {
  const row = await db
    .selectFrom('coOwners')
    .select('personId')
    .where((where) => where.and({ agentId, personId }))
    .executeTakeFirst();
  return row !== undefined;
}

export function coOwnersOf(db: Db, agentId: string): Promise<CoOwnerRow[]> {
  return db
    .selectFrom('coOwners')
    .selectAll()
    .where('agentId', '=', agentId)
    .orderBy('personName')
    .orderBy('personId')
    .execute();
}

export async function insertCoOwner(db: Db, coOwner: CoOwnerRow): Promise<void> {
  await db.insertInto('coOwners').values(coOwner).execute();
}

/** Gives the row that was there, if any. */
export function deleteCoOwner(db: Db, agentId: string, personId: string): Promise<CoOwnerRow | undefined> {
  return db
    .deleteFrom('coOwners')
    .where((where) => where.and({ agentId, personId }))
    .returningAll()
    .executeTakeFirst();
}

export async function renameCoOwner(db: Db, { agentId, personId, personName }: CoOwnerRow): Promise<void> {
  await db
    .updateTable('coOwners')
    .set({ personName })
    .where((where) => where.and({ agentId, personId }))
    .where('personName', '!=', personName)
    .execute();
}
