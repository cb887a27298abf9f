import type { Selectable } from 'kysely';
import { timeIn } from '../clock.js';
import { compiled } from '../compiled.js';
import { isPostgres } from '../dialect.js';
import type { Db, JobRow } from '../tables.js';

export type Job = Selectable<JobRow>;

export type JobOutcome =
  { state: 'done' } | { state: 'waiting' | 'failed'; attempts: number; delayMs: number };

/** `waiting` jobs are due, and `scheduled` ones are not yet. */
export type JobCounts = Record<JobRow['state'] | 'scheduled', number>;

const UNTRIED = { state: 'waiting', attempts: 0 } as const;

const selectTwin = compiled((db, job: Pick<Job, 'kind' | 'lane' | 'payloadJson'>) =>
  db
    .selectFrom('jobs')
    .select('id')
    .where((where) => where.and({ ...job, ...UNTRIED }))
    .limit(1)
    // The lock keeps the twin from starting before this transaction's changes can be seen.
    .$if(isPostgres(db), (query) => query.forShare().skipLocked()),
);

/** Adds nothing, and gives false, where an equal job waits that has not been tried. */
export async function addJob(
  transaction: Db,
  job: Pick<Job, 'kind' | 'lane' | 'payloadJson' | 'correlationId'>,
  delayMs: number,
): Promise<boolean> {
  const { kind, lane, payloadJson } = job;
  if ((await selectTwin(transaction, { kind, lane, payloadJson })).length > 0) return false;
  const runAt = timeIn(transaction, delayMs);
  await transaction
    .insertInto('jobs')
    .values({ ...job, ...UNTRIED, runAt })
    .execute();
  return true;
}

/** Counts the attempt before it is made, so that a job which keeps killing the process ends too. */
export function beginJob(db: Db, id: number): Promise<Job | undefined> {
  return db
    .updateTable('jobs')
    .set((row) => ({ state: 'running', attempts: row('attempts', '+', 1) }))
    .where('id', '=', id)
    .where('state', '<>', 'failed')
    .returningAll()
    .executeTakeFirst();
}

/** A job that waits with no delay keeps its place in its lane. */
export async function settleJob(db: Db, id: number, outcome: JobOutcome): Promise<void> {
  if (outcome.state === 'done') {
    await db.deleteFrom('jobs').where('id', '=', id).execute();
    return;
  }
  const { state, attempts, delayMs } = outcome;
  await db
    .updateTable('jobs')
    .set({ state, attempts, ...(delayMs > 0 && { runAt: timeIn(db, delayMs) }) })
    .where('id', '=', id)
    .execute();
}

export function countJobs(db: Db): Promise<JobCounts> {
  const now = timeIn(db, 0);
  return db
    .selectFrom('jobs')
    .select(({ fn, eb }) => {
      const count = fn.countAll<number>();
      const waits = eb('state', '=', 'waiting');
      return [
        count.filterWhere(waits.and('runAt', '<=', now)).as('waiting'),
        count.filterWhere(waits.and('runAt', '>', now)).as('scheduled'),
        count.filterWhere('state', '=', 'running').as('running'),
        count.filterWhere('state', '=', 'failed').as('failed'),
      ];
    })
    .executeTakeFirstOrThrow();
}
