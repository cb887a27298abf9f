import type { ClaimedJob, JobCounts, JobLedger, JobOutcome, NewJob, StoredJob } from './ledger.js';
import type { Db } from '../tables.js';

/** Jobs in a table, run by the one process that holds the store. */
export class SqliteJobs implements JobLedger {
  private wake: (() => void) | undefined;

  constructor(private readonly db: Db) {}

  async add(transaction: Db, job: NewJob, delayMs: number): Promise<void> {
    const { kind, lane, payloadJson } = job;
    const untried = { state: 'waiting', attempts: 0 } as const;
    const twin = await transaction
      .selectFrom('jobs')
      .select('id')
      .where((where) => where.and({ kind, lane, payloadJson, ...untried }))
      .executeTakeFirst();
    if (twin) return;
    await putSqliteJob(transaction, { ...job, ...untried, runAt: Date.now() + delayMs });
    // SQLite has one connection, so the poll waits for this transaction to end.
    this.wake?.();
  }

  async noteHeadway(transaction: Db, lane: string): Promise<void> {
    await transaction
      .updateTable('jobs')
      .set({ attempts: 1 })
      .where((where) => where.and({ lane, state: 'running' }))
      .execute();
  }

  counts(): Promise<JobCounts> {
    const now = Date.now();
    return this.db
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

  watch(wake: () => void): void {
    this.wake = wake;
  }

  async recover(runningIds: readonly string[]): Promise<void> {
    await this.db
      .updateTable('jobs')
      .set({ state: 'waiting' })
      .where('state', '=', 'running')
      .where('id', 'not in', runningIds.map(Number))
      .execute();
  }

  async claim(kinds: readonly string[], busyLanes: readonly string[]): Promise<ClaimedJob | number> {
    const now = Date.now();
    const waiting = this.db.selectFrom('jobs').where('state', '=', 'waiting').orderBy('runAt').limit(1);
    const job = await waiting
      .selectAll()
      .where('runAt', '<=', now)
      .where('kind', 'in', kinds)
      .where('lane', 'not in', busyLanes)
      .orderBy('id')
      .executeTakeFirst();
    if (!job) {
      const next = await waiting.select('runAt').where('runAt', '>', now).executeTakeFirst();
      return (next?.runAt ?? Infinity) - now;
    }
    await this.db
      .updateTable('jobs')
      .set({ state: 'running', attempts: job.attempts + 1 })
      .where('id', '=', job.id)
      .execute();
    return { ...job, id: String(job.id) };
  }

  async settle({ id }: ClaimedJob, outcome: JobOutcome): Promise<void> {
    if (outcome.state === 'done') {
      await this.db.deleteFrom('jobs').where('id', '=', Number(id)).execute();
      return;
    }
    const { state, attempts, delayMs } = outcome;
    await this.db
      .updateTable('jobs')
      .set({ state, attempts, ...(delayMs > 0 && { runAt: Date.now() + delayMs }) })
      .where('id', '=', Number(id))
      .execute();
  }

  close(): Promise<void> {
    this.wake = undefined;
    return Promise.resolve();
  }
}

export async function putSqliteJob(db: Db, job: StoredJob): Promise<void> {
  await db.insertInto('jobs').values(job).execute();
}

/** In the order in which they would run. A running job is given as waiting. */
export async function listSqliteJobs(db: Db): Promise<StoredJob[]> {
  const rows = await db
    .selectFrom('jobs')
    .select(['kind', 'lane', 'payloadJson', 'correlationId', 'state', 'attempts', 'runAt'])
    .orderBy('runAt')
    .orderBy('id')
    .execute();
  return rows.map((row) => ({ ...row, state: row.state === 'failed' ? 'failed' : 'waiting' }));
}
