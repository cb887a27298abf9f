import type { Db } from './tables.js';
import type { FixRoundRow, RunState, TestResultRow, TestRunRow } from './testing-tables.js';

export function findRun(db: Db, id: string): Promise<TestRunRow | undefined> {
  return db.selectFrom('testRuns').selectAll().where('id', '=', id).executeTakeFirst();
}

export type CountedRun = TestRunRow & { passed: number; answered: number };

/** Newest first. */
export function runsOfAgent(db: Db, agentId: string): Promise<CountedRun[]> {
  return db
    .selectFrom('testRuns')
    .leftJoin('testResults', 'testResults.runId', 'testRuns.id')
    .selectAll('testRuns')
    .select(({ fn }) => [
      fn.count<number>('position').filterWhere('status', '=', 'passed').as('passed'),
      fn.count<number>('position').filterWhere('status', '!=', 'not-run').as('answered'),
    ])
    .where('agentId', '=', agentId)
    .groupBy('testRuns.id')
    .orderBy('number', 'desc')
    .execute();
}

/** The latest run of each agent that a person owns or co-owns, where it asked a published agent and has ended. */
export function lastLiveRunsOf(db: Db, tenantId: string, personId: string): Promise<TestRunRow[]> {
  return db
    .selectFrom('testRuns')
    .innerJoin('agents', 'agents.id', 'testRuns.agentId')
    .selectAll('testRuns')
    .where('agents.tenantId', '=', tenantId)
    .where((where) =>
      where.or([
        where('agents.ownerId', '=', personId),
        where(
          'agents.id',
          'in',
          db.selectFrom('coOwners').select('agentId').where('personId', '=', personId),
        ),
      ]),
    )
    .where('testRuns.source', '=', 'live')
    .where('testRuns.state', '=', 'finished')
    .where('testRuns.number', '=', (outer) =>
      outer
        .selectFrom('testRuns as other')
        .select(({ fn }) => fn.max('other.number').as('last'))
        .whereRef('other.agentId', '=', 'testRuns.agentId'),
    )
    .execute();
}

export async function insertRun(db: Db, run: TestRunRow): Promise<void> {
  await db.insertInto('testRuns').values(run).execute();
}

/** Changes a run only while it is in one of the states `from`. */
export async function setRunState(
  db: Db,
  id: string,
  from: readonly RunState[],
  state: RunState,
): Promise<boolean> {
  const { numUpdatedRows } = await db
    .updateTable('testRuns')
    .set({ state })
    .where('id', '=', id)
    .where('state', 'in', from)
    .executeTakeFirstOrThrow();
  return numUpdatedRows > 0n;
}

export function resultsOfRun(db: Db, runId: string): Promise<TestResultRow[]> {
  return db.selectFrom('testResults').selectAll().where('runId', '=', runId).execute();
}

export async function putResult(db: Db, row: TestResultRow): Promise<void> {
  const { status, resultJson } = row;
  await db
    .insertInto('testResults')
    .values(row)
    .onConflict((conflict) => conflict.columns(['runId', 'position']).doUpdateSet({ status, resultJson }))
    .execute();
}

export async function clearNotRun(db: Db, runId: string): Promise<void> {
  await db.deleteFrom('testResults').where('runId', '=', runId).where('status', '=', 'not-run').execute();
}

/** Oldest first. */
export function roundsOfAgent(db: Db, agentId: string): Promise<FixRoundRow[]> {
  return db.selectFrom('fixRounds').selectAll().where('agentId', '=', agentId).orderBy('revision').execute();
}

export async function insertRound(db: Db, round: FixRoundRow): Promise<void> {
  await db.insertInto('fixRounds').values(round).execute();
}
