import type { Logger } from 'pino';
import { correlated } from '../../log.js';
import type { Db } from '../tables.js';
import { beginJob, type Job, type JobOutcome, settleJob } from './job-rows.js';

export interface JobHandler<Payload> {
  /**
   * May run more than once, since a kill can come after the work and before its record. `stopping` fires when the
   * process stops or loses its hold on the job. A job that throws after that runs again, here or on another worker.
   */
  run(payload: Payload, stopping: AbortSignal): Promise<void>;
  /** Takes minutes, so it leaves room for the jobs that update cards. */
  isLong?: boolean;
  /** Waits on Teams, so it leaves room for the jobs that do not. */
  isNotice?: boolean;
  /** Is tried for a day instead of twenty minutes, so that it outlasts an outage. */
  isPatient?: boolean;
  /** False for a failure that trying again cannot help. */
  canRetry?(error: unknown): boolean;
  giveUp?(payload: Payload, error: unknown): Promise<void>;
}

export const JOBS_AT_ONCE = 12;
/** Together they leave some for the jobs that are neither. */
const AT_ONCE = [
  ['isLong', 4],
  ['isNotice', 6],
] as const;
const RETRY_DELAYS_MS = [500, 2000, 10_000, 60_000, 300_000, 900_000];
const PATIENT_DELAYS_MS = [...RETRY_DELAYS_MS, ...Array<number>(96).fill(900_000)];

/** Runs the jobs that a store's worker picks, and records what became of them. */
export class JobRunner {
  private readonly running = new Map<AbortController, string>();
  private isUnreadable = false;

  constructor(
    readonly db: Db,
    readonly log: Logger,
    readonly handlers: ReadonlyMap<string, JobHandler<unknown>>,
    readonly stopped: AbortSignal,
  ) {
    stopped.addEventListener('abort', () => {
      for (const stopping of this.running.keys()) stopping.abort();
    });
  }

  kindsWithoutRoom(): string[] {
    return AT_ONCE.flatMap(([trait, most]) => {
      const kinds = [...this.handlers].flatMap(([kind, handler]) => (handler[trait] ? [kind] : []));
      return [...this.running.values()].filter((kind) => kinds.includes(kind)).length < most ? [] : kinds;
    });
  }

  /** Logs once when the queue fails, and once when it is back. */
  noteHealth(failure?: unknown): void {
    if (failure && !this.isUnreadable) this.log.error({ err: failure }, 'The job queue could not be read');
    if (!failure && this.isUnreadable) this.log.info('The job queue can be read again');
    this.isUnreadable = Boolean(failure);
  }

  /** `lost` fires when the job may have gone to another worker. Rejects only where the store fails. */
  async run(id: number, kind: string, lost?: AbortSignal): Promise<void> {
    const stopping = new AbortController();
    const stop = (): void => {
      stopping.abort();
    };
    if (this.stopped.aborted || lost?.aborted) stop();
    lost?.addEventListener('abort', stop);
    this.running.set(stopping, kind);
    try {
      const job = await beginJob(this.db, id);
      if (!job) return;
      const outcome = await correlated(
        () => this.attempt(job, stopping.signal),
        job.correlationId ?? undefined,
      );
      if (outcome.state !== 'waiting' || !lost?.aborted) await settleJob(this.db, id, outcome);
    } finally {
      this.running.delete(stopping);
      lost?.removeEventListener('abort', stop);
    }
  }

  private async attempt(
    { id, kind, attempts, payloadJson }: Job,
    stopping: AbortSignal,
  ): Promise<JobOutcome> {
    const handler = this.handlers.get(kind);
    if (!handler) throw new Error(`No handler runs jobs of the kind ${kind}.`);
    const payload: unknown = JSON.parse(payloadJson);
    const delays = handler.isPatient ? PATIENT_DELAYS_MS : RETRY_DELAYS_MS;
    try {
      stopping.throwIfAborted();
      if (attempts > delays.length + 1) throw new Error('The job was interrupted too often.');
      await handler.run(payload, stopping);
      return { state: 'done' };
    } catch (error) {
      if (stopping.aborted) return { state: 'waiting', attempts: attempts - 1, delayMs: 0 };
      const delayMs = delays[attempts - 1];
      const willRetry = delayMs !== undefined && handler.canRetry?.(error) !== false;
      this.log.warn({ err: error, job: String(id), kind, willRetry }, 'A job failed');
      if (willRetry) return { state: 'waiting', attempts, delayMs };
      try {
        await handler.giveUp?.(payload, error);
      } catch (failure) {
        this.log.error({ err: failure, job: String(id), kind }, 'A job could not be given up');
        if (delayMs !== undefined) return { state: 'waiting', attempts, delayMs };
      }
      return { state: 'failed', attempts, delayMs: 0 };
    }
  }
}
