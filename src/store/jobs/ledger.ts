import type { Db, JobRow } from '../tables.js';

export interface NewJob {
  kind: string;
  lane: string;
  payloadJson: string;
  /** That of the request which caused the job. Jobs from before it was kept have none. */
  correlationId: string | null;
}

export interface ClaimedJob extends NewJob {
  id: string;
  /** Those before this one. */
  attempts: number;
  /** Fires when this process can no longer be sure that the job is its own. */
  lost?: AbortSignal;
}

/** A job as it is copied between stores. */
export interface StoredJob extends NewJob {
  state: 'waiting' | 'failed';
  attempts: number;
  runAt: number;
}

export type JobOutcome = { state: 'done' } | { state: StoredJob['state']; attempts: number; delayMs: number };

/** `waiting` jobs are due, and `scheduled` ones are not yet. */
export type JobCounts = Record<JobRow['state'] | 'scheduled', number>;

/** Where a queue keeps its jobs. `recover` and `claim` are called one at a time. */
export interface JobLedger {
  /** Adds nothing where an equal job waits that has not been tried. */
  add(transaction: Db, job: NewJob, delayMs: number): Promise<void>;
  noteHeadway(transaction: Db, lane: string): Promise<void>;
  counts(): Promise<JobCounts>;
  /** `wake` is called when there may be a new job. */
  watch(wake: () => void): void;
  /** Frees the jobs that are marked as running and that nobody runs. `runningIds` are those that this process runs. */
  recover(runningIds: readonly string[]): Promise<void>;
  /** Takes the job that has been due for longest, or gives the time until the next one is. */
  claim(kinds: readonly string[], busyLanes: readonly string[]): Promise<ClaimedJob | number>;
  settle(job: ClaimedJob, outcome: JobOutcome): Promise<void>;
  close(): Promise<void>;
}
