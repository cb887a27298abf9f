import { sql } from 'kysely';
import type { Brief } from '../brief/schema/brief.js';
import { searchTextOf } from '../brief/search-text.js';
import { compiled } from './compiled.js';
import { type Headline, searchTextsOf } from './headlines.js';
import { readBrief, saveParts, type StoredBrief } from './stored-briefs.js';
import type { AgentRow, Db, RevisionRow } from './tables.js';

const selectAgent = compiled((db, { id }: { id: string }) =>
  db.selectFrom('agents').selectAll().where('id', '=', id),
);

export async function findAgent(db: Db, id: string): Promise<AgentRow | undefined> {
  return (await selectAgent(db, { id }))[0];
}

const selectWithBrief = compiled((db, { id, number }: { id: string; number?: number }) =>
  db
    .selectFrom('agents')
    .leftJoin('revisions', (join) =>
      join.onRef('agentId', '=', 'id').on((on) => on('number', '=', number ?? on.ref('revision'))),
    )
    .selectAll('agents')
    .select('briefJson')
    .where('id', '=', id),
);

/** With the brief of the revision named, or else of the newest, for `readBrief`. */
export async function findAgentWithBrief(
  db: Db,
  id: string,
  number: number | undefined,
): Promise<(AgentRow & { briefJson: string | null }) | undefined> {
  return (await selectWithBrief(db, { id, number }))[0];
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

type DraftColumns = Headline & Pick<AgentRow, 'id' | 'revision' | 'ownerId' | 'ownerName'>;
type DraftValues = DraftColumns & { before: number; updatedAt: number; searchText: string };

const updateToDraft = compiled((db, { id, ownerId, before, searchText, ...changes }: DraftValues) =>
  db
    .updateTable('agents')
    .set({ ...changes, status: 'draft' })
    .set('searchText', sql`case when submitted_text is null then ${searchText} else search_text end`)
    .where((where) => where.and({ id, ownerId, revision: before }))
    .where('status', '!=', 'archived')
    .returningAll(),
);

/** Moves an agent on to its next revision. Undefined if it has another owner, is archived, or has moved on already. */
export async function advanceAgent(db: Db, draft: DraftColumns): Promise<AgentRow | undefined> {
  const values = { before: draft.revision - 1, updatedAt: Date.now(), searchText: searchTextOf(draft) };
  const [agent] = await updateToDraft(db, { ...draft, ...values });
  if (!agent || agent.submittedName === null) return agent;
  // Only the row tells whether the draft now differs from what was submitted.
  const texts = searchTextsOf(agent);
  if (texts.searchText !== agent.searchText || texts.submittedText !== agent.submittedText)
    await updateAgent(db, agent.id, texts);
  return { ...agent, ...texts };
}

const insertRevisionRow = compiled((db, row: RevisionRow) => db.insertInto('revisions').values(row));

export async function insertRevision(
  transaction: Db,
  revision: Omit<RevisionRow, 'briefJson'>,
  stored: StoredBrief,
): Promise<void> {
  await saveParts(transaction, revision.agentId, stored);
  await insertRevisionRow(transaction, { ...revision, briefJson: stored.briefJson });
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

const selectBrief = compiled((db, key: Pick<RevisionRow, 'agentId' | 'number'>) =>
  db
    .selectFrom('revisions')
    .select('briefJson')
    .where((where) => where.and(key)),
);

export async function findBrief(db: Db, agentId: string, number: number): Promise<Brief | undefined> {
  const [row] = await selectBrief(db, { agentId, number });
  return row && readBrief(db, agentId, row.briefJson);
}
