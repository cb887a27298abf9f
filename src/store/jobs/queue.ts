import { EventEmitter } from 'node:events';
import type { Logger } from 'pino';
import { correlationId } from '../../log.js';
import type { Db } from '../tables.js';
import { addJob, countJobs, type JobCounts } from './job-rows.js';
import type { WorkerTiming } from './postgres-worker.js';
import { type JobHandler, JobRunner } from './runner.js';
import { workOnSqlite } from './sqlite-worker.js';

export type JobHandlers<Payloads> = { [Kind in keyof Payloads]: JobHandler<Payloads[Kind]> };

export interface JobOptions {
  /** Jobs in one lane run one at a time, in the order in which they fall due. */
  lane: string;
  delayMs?: number;
}

/** Durable jobs. Any process may add them, and those that call `start` run them. */
export class JobQueue<Payloads> {
  private readonly wakes = new EventEmitter();
  private readonly stopping = new AbortController();
  private working: Promise<void> | undefined;

  constructor(
    private readonly store: { db: Db; databaseUrl: string | undefined },
    private readonly log: Logger,
  ) {}

  /** Adds a job in the transaction that causes it. An equal job that is still waiting stands for both. */
  async enqueue<Kind extends keyof Payloads & string>(
    transaction: Db,
    kind: Kind,
    payload: Payloads[Kind],
    { lane, delayMs = 0 }: JobOptions,
  ): Promise<void> {
    const job = { kind, lane, payloadJson: JSON.stringify(payload), correlationId: correlationId() };
    // SQLite has one connection, so its worker's look waits for this transaction to end.
    if (await addJob(transaction, job, Math.max(0, Math.ceil(delayMs)))) this.wakes.emit('wake');
  }

  /** The running job of a lane got further than before, so earlier interruptions no longer count against it. */
  async noteHeadway(transaction: Db, lane: string): Promise<void> {
    await transaction
      .updateTable('jobs')
      .set({ attempts: 1 })
      .where((where) => where.and({ lane, state: 'running' }))
      .execute();
  }

  /** Of the whole store. */
  counts(): Promise<JobCounts> {
    return countJobs(this.store.db);
  }

  /** A job of a kind that has no handler here is left for a worker that knows it. */
  async start(handlers: JobHandlers<Payloads>, timing?: Partial<WorkerTiming>): Promise<void> {
    const { db, databaseUrl } = this.store;
    const byKind = new Map(Object.entries<JobHandler<unknown>>(handlers));
    const runner = new JobRunner(db, this.log, byKind, this.stopping.signal);
    this.working = databaseUrl
      ? (await import('./postgres-worker.js')).workOnPostgres(runner, databaseUrl, timing)
      : workOnSqlite(runner, this.wakes);
  }

  /** Lets running jobs finish or break off. Waiting ones are left for another worker, or the next start. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.working;
  }
}
