import type { Db, ProposalRow } from './tables.js';

const KEPT_MS = 30 * 24 * 60 * 60 * 1000;

/** Also clears away those that have waited too long. */
export async function insertProposal(db: Db, proposal: ProposalRow): Promise<void> {
  await db
    .deleteFrom('proposals')
    .where('createdAt', '<', proposal.createdAt - KEPT_MS)
    .execute();
  await db.insertInto('proposals').values(proposal).execute();
}

type Key = Pick<ProposalRow, 'id' | 'agentId' | 'personId'>;

export function findProposal(db: Db, key: Key): Promise<ProposalRow | undefined> {
  return db
    .selectFrom('proposals')
    .selectAll()
    .where((row) => row.and(key))
    .executeTakeFirst();
}

export async function deleteProposal(db: Db, key: Key): Promise<void> {
  await db
    .deleteFrom('proposals')
    .where((row) => row.and(key))
    .execute();
}

export async function updateProposal(db: Db, key: Key, contentJson: string): Promise<void> {
  await db
    .updateTable('proposals')
    .set({ contentJson })
    .where((row) => row.and(key))
    .execute();
}
