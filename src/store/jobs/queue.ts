import type { Logger } from 'pino';
import { correlated, correlationId } from '../../log.js';
import type { ClaimedJob, JobCounts, JobLedger, JobOutcome } from './ledger.js';
import type { Db } from '../tables.js';

export interface JobHandler<Payload> {
  /**
   * May run more than once, since a kill can come after the work and before its record. `stopping` fires when the
   * process stops or loses its hold on the job. A job that throws after that runs again, here or on another worker.
   */
  run(payload: Payload, stopping: AbortSignal): Promise<void>;
  /** Takes minutes, so it leaves room for the jobs that update cards. */
  isLong?: boolean;
  /** Is tried for a day instead of twenty minutes, so that it outlasts an outage. */
  isPatient?: boolean;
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

interface Running {
  job: ClaimedJob;
  isLong: boolean;
  stopping: AbortController;
  finished: Promise<void>;
}

const AT_ONCE = 8;
const LONG_AT_ONCE = 4;
const IDLE_MS = 1000;
const RETRY_DELAYS_MS = [500, 2000, 10_000, 60_000, 300_000, 900_000];
const PATIENT_DELAYS_MS = [...RETRY_DELAYS_MS, ...Array<number>(96).fill(900_000)];

/** Durable jobs. Any process may add them, and those that call `start` run them. */
export class JobQueue<Payloads> {
  private handlers = new Map<string, JobHandler<unknown>>();
  private readonly running = new Set<Running>();
  private polling = Promise.resolve();
  private isWoken = false;
  private isUnreadable = false;
  private recoverAt = 0;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly ledger: JobLedger,
    private readonly log: Logger,
  ) {}

  /** Adds a job in the transaction that causes it. An equal job that is still waiting stands for both. */
  enqueue<Kind extends keyof Payloads & string>(
    transaction: Db,
    kind: Kind,
    payload: Payloads[Kind],
    { lane, delayMs = 0 }: JobOptions,
  ): Promise<void> {
    const job = { kind, lane, payloadJson: JSON.stringify(payload), correlationId: correlationId() };
    return this.ledger.add(transaction, job, Math.max(0, Math.ceil(delayMs)));
  }

  /** The running job of a lane got further than before, so earlier interruptions no longer count against it. */
  noteHeadway(transaction: Db, lane: string): Promise<void> {
    return this.ledger.noteHeadway(transaction, lane);
  }

  /** Of the whole store. */
  counts(): Promise<JobCounts> {
    return this.ledger.counts();
  }

  /** A job of a kind that has no handler here is left for a worker that knows it. */
  async start(handlers: JobHandlers<Payloads>): Promise<void> {
    this.handlers = new Map(Object.entries<JobHandler<unknown>>(handlers));
    this.ledger.watch(this.wake);
    this.wake();
    await this.polling;
  }

  /** Lets running jobs finish or break off. Waiting ones are left for another worker, or the next start. */
  async stop(): Promise<void> {
    this.handlers = new Map();
    await this.polling;
    clearTimeout(this.timer);
    for (const { stopping } of this.running) stopping.abort();
    await Promise.all([...this.running].map(({ finished }) => finished));
    await this.ledger.close();
  }

  private readonly wake = (): void => {
    if (this.isWoken) return;
    this.isWoken = true;
    this.polling = this.polling.then(async () => {
      this.isWoken = false;
      if (this.handlers.size === 0) return;
      let waitMs = IDLE_MS;
      try {
        waitMs = Math.min(await this.startDueJobs(), IDLE_MS);
        if (this.isUnreadable) this.log.info('The job queue can be read again');
        this.isUnreadable = false;
      } catch (error) {
        if (!this.isUnreadable) this.log.error({ err: error }, 'The job queue could not be read');
        this.isUnreadable = true;
      }
      clearTimeout(this.timer);
      this.timer = setTimeout(this.wake, waitMs);
    });
  };

  /** Gives the time until the next look. */
  private async startDueJobs(): Promise<number> {
    if (performance.now() >= this.recoverAt) {
      await this.ledger.recover([...this.running].map(({ job }) => job.id));
      this.recoverAt = performance.now() + IDLE_MS / 2;
    }
    while (this.running.size < AT_ONCE && this.handlers.size > 0) {
      const { handlers } = this;
      const running = [...this.running];
      const hasRoomForLong = running.filter(({ isLong }) => isLong).length < LONG_AT_ONCE;
      const kinds = [...handlers].flatMap(([kind, { isLong }]) => (hasRoomForLong || !isLong ? [kind] : []));
      const busyLanes = running.map(({ job }) => job.lane);
      const job = await this.ledger.claim(kinds, busyLanes);
      if (typeof job === 'number') return job;
      const handler = handlers.get(job.kind);
      if (handler) this.begin(job, handler);
    }
    return IDLE_MS;
  }

  private begin(job: ClaimedJob, handler: JobHandler<unknown>): void {
    const stopping = new AbortController();
    const stop = (): void => {
      stopping.abort();
    };
    if (job.lost?.aborted) stop();
    job.lost?.addEventListener('abort', stop);
    const work = async (): Promise<void> => {
      try {
        await this.ledger.settle(job, await this.run(job, handler, stopping.signal));
      } catch (error) {
        this.log.error({ err: error, job: job.id }, 'A job’s outcome could not be recorded');
      }
      job.lost?.removeEventListener('abort', stop);
      this.running.delete(running);
      this.wake();
    };
    const finished = correlated(work, job.correlationId ?? undefined);
    const running: Running = { job, isLong: handler.isLong ?? false, stopping, finished };
    this.running.add(running);
  }

  private async run(
    job: ClaimedJob,
    handler: JobHandler<unknown>,
    stopping: AbortSignal,
  ): Promise<JobOutcome> {
    const payload: unknown = JSON.parse(job.payloadJson);
    const delays = handler.isPatient ? PATIENT_DELAYS_MS : RETRY_DELAYS_MS;
    try {
      // Attempts count from the claim, so a job that keeps killing the process ends too.
      if (job.attempts > delays.length) throw new Error('The job was interrupted too often.');
      await handler.run(payload, stopping);
      return { state: 'done' };
    } catch (error) {
      if (stopping.aborted) return { state: 'waiting', attempts: job.attempts, delayMs: 0 };
      const attempts = job.attempts + 1;
      const delayMs = delays[job.attempts];
      const willRetry = delayMs !== undefined && handler.canRetry?.(error) !== false;
      this.log.warn({ err: error, job: job.id, kind: job.kind, willRetry }, 'A job failed');
      if (willRetry) return { state: 'waiting', attempts, delayMs };
      try {
        await handler.giveUp?.(payload, error);
      } catch (failure) {
        this.log.error({ err: failure, job: job.id, kind: job.kind }, 'A job could not be given up');
        if (delayMs !== undefined) return { state: 'waiting', attempts, delayMs };
      }
      return { state: 'failed', attempts, delayMs: 0 };
    }
  }
}
