import { sql } from 'kysely';
import pg from 'pg';
import type { ClaimedJob, JobCounts, JobLedger, JobOutcome, NewJob } from './ledger.js';
import { JOB_COLUMNS, QUEUE, sendJob } from './pg-boss.js';
import type { Db } from '../tables.js';
import { JOBS_CHANNEL, LIVING_WORKERS, WorkerSession } from './worker-session.js';

/** A worker whose connection broke has this long to come back. Its lanes stay closed while it winds its jobs down. */
const GRACE_MS = 3000;

const UNIQUE_VIOLATION = '23505';

// pg-boss's own fetch cannot pass over a busy lane: it would pick that lane's job each time and come back with nothing.
const CLAIM = `with next as (
    select id from pgboss.job waiting
    where name = $1 and state < 'active' and start_after <= now()
      and data->>'kind' = any($2) and singleton_key <> all($3)
      and not exists (
        select from pgboss.job where name = $1 and state = 'active' and policy = 'singleton'
          and coalesce(singleton_key, '') = waiting.singleton_key)
    order by start_after, id limit 1 for update skip locked
  ), claimed as (
    update pgboss.job set state = 'active', started_on = now(), retry_count = retry_count + 1, output = $4
    where name = $1 and id = (select id from next)
    returning id, ${JOB_COLUMNS}, retry_count - 1 as attempts
  )
  select (select to_json(claimed) from claimed) as job,
    (select ceil(extract(epoch from min(start_after) - now()) * 1000) from pgboss.job
      where name = $1 and state < 'active' and start_after > now()) as "waitMs"`;

const ACTIVE = "name = $1 and state = 'active' and policy = 'singleton'";

const MISSING_WORKERS = `select distinct output::bigint as id from pgboss.job
  where ${ACTIVE} and output::bigint not in (${LIVING_WORKERS})`;

const FREE_ABANDONED = `update pgboss.job set state = 'retry', output = null
  where ${ACTIVE} and (output::bigint = any($2) or output::bigint = $3 and id <> all($4))`;

/** Jobs in pg-boss's table, run by any number of workers. */
export class PostgresJobs implements JobLedger {
  private readonly session: WorkerSession;
  /** When each worker that holds a job was first seen without its lock. */
  private missingSince = new Map<number, number>();
  private seenOn: AbortSignal | undefined;

  constructor(
    private readonly db: Db,
    databaseUrl: string,
  ) {
    this.session = new WorkerSession(databaseUrl);
  }

  async add(transaction: Db, job: NewJob, delayMs: number): Promise<void> {
    // The lock keeps the twin from starting before this transaction's changes can be seen.
    const twins = await sql`select from pgboss.job
      where name = ${QUEUE} and state < 'active' and singleton_key = ${job.lane} and retry_count = 0
        and data->>'kind' = ${job.kind} and data->>'payloadJson' = ${job.payloadJson}
      limit 1 for share skip locked`.execute(transaction);
    if (twins.rows.length === 0) await sendJob(transaction, job, delayMs / 1000);
    await sql`notify ${sql.id(JOBS_CHANNEL)}`.execute(transaction);
  }

  async noteHeadway(transaction: Db, lane: string): Promise<void> {
    await sql`update pgboss.job set retry_count = 1
      where name = ${QUEUE} and state = 'active' and policy = 'singleton' and singleton_key = ${lane}
        and output = ${this.session.workerId}`.execute(transaction);
  }

  counts(): Promise<JobCounts> {
    const count = (test: string): ReturnType<typeof sql<number>> =>
      sql`count(*) filter (where state ${sql.raw(test)})`;
    return this.db
      .selectFrom(sql`pgboss.job`.as('job'))
      .select([
        count("< 'active' and start_after <= now()").as('waiting'),
        count("< 'active' and start_after > now()").as('scheduled'),
        count("= 'active'").as('running'),
        count("= 'failed'").as('failed'),
      ])
      .executeTakeFirstOrThrow();
  }

  watch(wake: () => void): void {
    this.session.onNotice = wake;
  }

  async recover(runningIds: readonly string[]): Promise<void> {
    const { rows, lost } = await this.session.query<{ id: number }>(MISSING_WORKERS, [QUEUE]);
    // What broke this worker's connection may have broken the others', so their time starts again.
    if (lost !== this.seenOn) this.missingSince.clear();
    this.seenOn = lost;
    const now = performance.now();
    this.missingSince = new Map(rows.map(({ id }) => [id, this.missingSince.get(id) ?? now]));
    const dead = [...this.missingSince].flatMap(([id, since]) => (now - since >= GRACE_MS ? [id] : []));
    await this.session.query(FREE_ABANDONED, [QUEUE, dead, this.session.workerId, runningIds]);
  }

  async claim(kinds: readonly string[], busyLanes: readonly string[]): Promise<ClaimedJob | number> {
    try {
      const { rows, lost } = await this.session.query<{ job: ClaimedJob | null; waitMs: number | null }>(
        CLAIM,
        [QUEUE, kinds, busyLanes, this.session.workerId],
      );
      const [found] = rows;
      return found?.job ? { ...found.job, lost } : (found?.waitMs ?? Infinity);
    } catch (error) {
      // Another worker took a job of the same lane at that instant.
      if (error instanceof pg.DatabaseError && error.code === UNIQUE_VIOLATION) return 0;
      throw error;
    }
  }

  /** Changes nothing once the job has gone to another worker. */
  async settle({ id }: ClaimedJob, outcome: JobOutcome): Promise<void> {
    const stillHeld = sql`name = ${QUEUE} and id = ${id} and state = 'active' and output = ${this.session.workerId}`;
    if (outcome.state === 'done') {
      await sql`delete from pgboss.job where ${stillHeld}`.execute(this.db);
      return;
    }
    const { state, attempts, delayMs } = outcome;
    const startAfter = delayMs > 0 ? sql`now() + ${delayMs} * interval '1 millisecond'` : sql`start_after`;
    await sql`update pgboss.job set state = ${state === 'failed' ? 'failed' : 'retry'}, retry_count = ${attempts},
      start_after = ${startAfter}, output = null where ${stillHeld}`.execute(this.db);
  }

  close(): Promise<void> {
    return this.session.close();
  }
}
