import type { Db } from './tables.js';

export async function isCoOwner(db: Db, agentId: string, personId: string): Promise<boolean> {
  const row = await db
    .selectFrom('coOwners')
    .select('personId')
    .where((where) => where.and({ agentId, personId }))
    .executeTakeFirst();
  return row !== undefined;
}
