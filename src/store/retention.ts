import { sql } from 'kysely';
import type { Db } from './tables.js';
import type { TestResultRow } from './testing-tables.js';

/** In order, the next agents that have a file or a test run from before `cutoff`. */
export async function agentsWithOldContent(
  db: Db,
  cutoff: number,
  after: string,
  most: number,
): Promise<string[]> {
  const files = db.selectFrom('files').select('agentId').where('agentId', '>', after);
  const runs = db.selectFrom('testRuns').select('agentId').where('agentId', '>', after);
  const rows = await files
    .where('createdAt', '<', cutoff)
    .union(runs.where('createdAt', '<', cutoff))
    .orderBy('agentId')
    .limit(most)
    .execute();
  return rows.map(({ agentId }) => agentId);
}

/**
 * An agent's uploads from before `cutoff` that are named by no proposal, by no revision in `revisions` or under a
 * waiting request, and by none that has been the draft since then.
 */
export async function unusedUploads(
  db: Db,
  agentId: string,
  cutoff: number,
  revisions: readonly number[],
  most: number,
): Promise<string[]> {
  const uploads = await db
    .selectFrom('files')
    .select('id')
    .where('agentId', '=', agentId)
    .where('buildId', 'is', null)
    .where('createdAt', '<', cutoff)
    .execute();
  const ofAgent = db.selectFrom('revisions').where('agentId', '=', agentId);
  const { draftThen } = await ofAgent
    .select(({ fn }) => fn.max<number | null>('number').as('draftThen'))
    .where('createdAt', '<', cutoff)
    .executeTakeFirstOrThrow();
  const waiting = db
    .selectFrom('requests')
    .select('revision')
    .where('agentId', '=', agentId)
    .where('state', '=', 'pending');
  const inUse = ofAgent.where((row) =>
    row.or([
      row('number', '>=', draftThen ?? 0),
      row('number', 'in', waiting),
      ...revisions.map((number) => row('number', '=', number)),
    ]),
  );
  const proposals = db.selectFrom('proposals').select('agentId').where('agentId', '=', agentId);

  const unused: string[] = [];
  for (const { id } of uploads) {
    // A brief names uploads in many fields, and an id is too long to turn up by chance.
    const parts = db.selectFrom('briefParts').select('digest').where('agentId', '=', agentId);
    const partsNaming = parts
      .where('digest', 'in', parts.where('content', 'like', `%${id}%`))
      .where(sql<boolean>`brief_json like '%' || digest || '%'`);
    const naming = inUse
      .select('agentId')
      .where((row) => row.or([row('briefJson', 'like', `%${id}%`), row.exists(partsNaming)]))
      .unionAll(proposals.where('contentJson', 'like', `%${id}%`));
    if (!(await naming.limit(1).executeTakeFirst()) && unused.push(id) === most) break;
  }
  return unused;
}

export async function deleteFiles(db: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await db.deleteFrom('files').where('id', 'in', ids).execute();
}

/** Results that hold an answer other than `standIn`, in runs that a later one replaced before `cutoff`. */
export function replacedAnswers(
  db: Db,
  agentId: string,
  cutoff: number,
  standIn: string,
  most: number,
): Promise<TestResultRow[]> {
  const latestThen = db
    .selectFrom('testRuns')
    .select(({ fn }) => fn.max('number').as('number'))
    .where('agentId', '=', agentId)
    .where('createdAt', '<', cutoff);
  return db
    .selectFrom('testResults')
    .innerJoin('testRuns', 'testRuns.id', 'testResults.runId')
    .selectAll('testResults')
    .where('agentId', '=', agentId)
    .where('number', '<', latestThen)
    .where('resultJson', 'like', '%"answer":%')
    .where('resultJson', 'not like', `%"answer":${JSON.stringify(standIn)}%`)
    .limit(most)
    .execute();
}
