import type { Selectable } from 'kysely';
import type { Logger } from 'pino';
import type { Db, JobRow } from './tables.js';

export interface JobHandler<Payload> {
  /**
   * May run more than once, since a kill can come after the work and before its record. A job that throws once
   * `stopping` has fired runs again after the next start.
   */
  run(payload: Payload, stopping: AbortSignal): Promise<void>;
  /** Takes minutes, so it leaves room for the jobs that update cards. */
  isLong?: boolean;
  /** False for a failure that trying again cannot mend. */
  canRetry?(error: unknown): boolean;
  giveUp?(payload: Payload, error: unknown): Promise<void>;
}

export type JobHandlers<Payloads> = { [Kind in keyof Payloads]: JobHandler<Payloads[Kind]> };

export interface JobOptions {
  /** Jobs in one lane never run at the same time. */
  lane: string;
  delayMs?: number;
}

export type JobCounts = Record<JobRow['state'], number>;

type Job = Selectable<JobRow>;

const AT_ONCE = 8;
const LONG_AT_ONCE = 4;
const IDLE_MS = 5000;
const RETRY_DELAYS_MS = [500, 2000, 10_000, 60_000, 300_000, 900_000];

/** Durable jobs in a table, run by the one process that holds the store. */
export class JobQueue<Payloads> {
  private handlers: JobHandlers<Payloads> | undefined;
  private readonly running = new Map<string, Promise<void>>();
  private readonly longLanes = new Set<string>();
  private readonly stopping = new AbortController();
  private polling = Promise.resolve();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly db: Db,
    private readonly log: Logger,
  ) {}

  /** Adds a job in the transaction that causes it. An equal job that is still waiting stands for both. */
  async enqueue<Kind extends keyof Payloads & string>(
    transaction: Db,
    kind: Kind,
    payload: Payloads[Kind],
    { lane, delayMs = 0 }: JobOptions,
  ): Promise<void> {
    const job = { kind, lane, payloadJson: JSON.stringify(payload), state: 'waiting', attempts: 0 } as const;
    const twin = await transaction
      .selectFrom('jobs')
      .select('id')
      .where((where) => where.and(job))
      .executeTakeFirst();
    if (!twin)
      await transaction
        .insertInto('jobs')
        .values({ ...job, runAt: Date.now() + delayMs })
        .execute();
    // SQLite has one connection, so the poll waits for this transaction to end.
    this.wake();
    setTimeout(() => {
      this.wake();
    }, 100);
  }

  /** The running job of a lane got further than before, so earlier interruptions no longer count against it. */
  async noteHeadway(transaction: Db, lane: string): Promise<void> {
    await transaction
      .updateTable('jobs')
      .set({ attempts: 1 })
      .where((where) => where.and({ lane, state: 'running' }))
      .execute();
  }

  async counts(): Promise<JobCounts> {
    const rows = await this.db
      .selectFrom('jobs')
      .select(({ fn }) => ['state', fn.countAll<number>().as('count')])
      .groupBy('state')
      .execute();
    const counts = { waiting: 0, running: 0, failed: 0 };
    for (const { state, count } of rows) counts[state] = count;
    return counts;
  }

  async start(handlers: JobHandlers<Payloads>): Promise<void> {
    await this.db.updateTable('jobs').set({ state: 'waiting' }).where('state', '=', 'running').execute();
    this.handlers = handlers;
    this.wake();
  }

  /** Lets running jobs finish or break off. Waiting ones run after the next start. */
  async stop(): Promise<void> {
    this.handlers = undefined;
    this.stopping.abort();
    await this.polling;
    clearTimeout(this.timer);
    await Promise.all(this.running.values());
  }

  private wake(): void {
    this.polling = this.polling.then(async () => {
      if (!this.handlers) return;
      const waitMs = await this.startDueJobs(this.handlers).catch((error: unknown) => {
        this.log.error({ err: error }, 'The job queue could not be read');
        return IDLE_MS;
      });
      clearTimeout(this.timer);
      this.timer = setTimeout(() => {
        this.wake();
      }, waitMs);
    });
  }

  /** Gives the time until the next look. */
  private async startDueJobs(handlers: JobHandlers<Payloads>): Promise<number> {
    while (this.running.size < AT_ONCE) {
      let query = this.db.selectFrom('jobs').selectAll().where('state', '=', 'waiting');
      if (this.running.size > 0) query = query.where('lane', 'not in', [...this.running.keys()]);
      if (this.longLanes.size >= LONG_AT_ONCE) {
        const longKinds = Object.keys(handlers).filter((kind) => handlers[kind as keyof Payloads].isLong);
        query = query.where('kind', 'not in', longKinds);
      }
      const job = await query.orderBy('runAt').orderBy('id').limit(1).executeTakeFirst();
      if (!job) break;
      if (job.runAt > Date.now()) return Math.min(job.runAt - Date.now(), IDLE_MS);
      await this.db
        .updateTable('jobs')
        .set({ state: 'running', attempts: job.attempts + 1 })
        .where('id', '=', job.id)
        .execute();
      const handler = handlers[job.kind as keyof Payloads];
      if ((handler as JobHandler<unknown> | undefined)?.isLong) this.longLanes.add(job.lane);
      const finished = this.run(job, handler)
        .catch((error: unknown) => {
          this.log.error({ err: error, job: job.id }, 'A job’s outcome could not be recorded');
        })
        .finally(() => {
          this.running.delete(job.lane);
          this.longLanes.delete(job.lane);
          this.wake();
        });
      this.running.set(job.lane, finished);
    }
    return IDLE_MS;
  }

  private async run<Payload>(job: Job, handler: JobHandler<Payload>): Promise<void> {
    const payload = JSON.parse(job.payloadJson) as Payload;
    try {
      // Attempts count from the claim, so a job that keeps killing the process ends too.
      if (job.attempts > RETRY_DELAYS_MS.length) throw new Error('The job was interrupted too often.');
      await handler.run(payload, this.stopping.signal);
      await this.db.deleteFrom('jobs').where('id', '=', job.id).execute();
    } catch (error) {
      if (this.stopping.signal.aborted) {
        const asBefore = { state: 'waiting', attempts: job.attempts } as const;
        await this.db.updateTable('jobs').set(asBefore).where('id', '=', job.id).execute();
        return;
      }
      const delayMs = handler.canRetry?.(error) === false ? undefined : RETRY_DELAYS_MS[job.attempts];
      this.log.warn(
        { err: error, job: job.id, kind: job.kind, willRetry: delayMs !== undefined },
        'A job failed',
      );
      if (delayMs === undefined) await handler.giveUp?.(payload, error);
      const outcome =
        delayMs === undefined
          ? ({ state: 'failed' } as const)
          : ({ state: 'waiting', runAt: Date.now() + delayMs } as const);
      await this.db.updateTable('jobs').set(outcome).where('id', '=', job.id).execute();
    }
  }
}
