import { EventEmitter, once, setMaxListeners } from 'node:events';
import { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { runTaskList, type Task, type Worker, type WorkerEvents } from 'graphile-worker';
import type pg from 'pg';
import { openPool, openSession } from '../postgres.js';
import { forgetEmptyLanes, GRAPHILE_OPTIONS } from './graphile.js';
import { JOBS_AT_ONCE, type JobRunner } from './runner.js';
import { showAlive, watchWorkers } from './take-over.js';

const USUAL_TIMING = {
  /** Between looks for jobs that have fallen due, and for workers that have gone. */
  pollMs: 500,
  /** A worker whose connection broke has this long to come back. Its lanes stay closed while its jobs wind down. */
  graceMs: 3000,
  /** Well under the 25 seconds after which the database ends a silent session, so the worker is the first to know. */
  silenceMs: 10_000,
  /** graphile-worker frees any job after four hours, so the job must have broken off by then. */
  longestJobMs: 3.5 * 3600_000,
  cleanupMs: 60_000,
};

export type WorkerTiming = typeof USUAL_TIMING;

/** By the id of the graphile worker that took each. */
type RunningJobs = Map<string, Promise<void>>;

/** Lets graphile's workers look for a job in turn, so that each knows which kinds still have room. */
function kindsToSkip(runner: JobRunner, events: WorkerEvents): () => Promise<string[]> {
  const waiting: (() => void)[] = [];
  const next = (): void => {
    waiting.shift();
    waiting[0]?.();
  };
  events.on('job:start', next).on('worker:getJob:empty', next).on('worker:getJob:error', next);
  return async () => {
    await new Promise<void>((resolve) => {
      if (waiting.push(resolve) === 1) resolve();
    });
    return runner.kindsWithoutRoom();
  };
}

/**
 * Runs graphile-worker until a stop or the first failure. A failure cuts it off from the database for good, because it
 * would otherwise go on to complete jobs that may have passed to another worker.
 */
async function workUntilLost(
  runner: JobRunner,
  databaseUrl: string,
  timing: WorkerTiming,
  running: RunningJobs,
): Promise<void> {
  const hold = new AbortController();
  const { signal: lost } = hold;
  setMaxListeners(0, lost);
  const whenLost = once(lost, 'abort');
  const windingDown = [...running.keys()];
  const workerIds = [...windingDown];
  // One connection listens, and the other takes and completes jobs.
  const pool = openPool(databaseUrl, () => showAlive(workerIds), {
    max: 2,
    min: 2,
    connectionTimeoutMillis: 0,
    stream: () => new Socket({ signal: lost }),
  });
  let closed: Promise<void> | undefined;
  const lose = (error: unknown): void => {
    if (closed) return;
    runner.noteHealth(error);
    closed = pool.end();
    hold.abort();
  };
  pool.on('connect', (client: pg.PoolClient) => client.on('error', lose));

  const task: Task = async (_payload, { job }) => {
    const workerId = String(job.locked_by);
    const tooLong = setTimeout(lose, timing.longestJobMs, new Error('A job ran for too long.'));
    running.set(workerId, runner.run(Number(job.key), job.task_identifier, lost).catch(lose));
    await running.get(workerId);
    running.delete(workerId);
    clearTimeout(tooLong);
  };
  const fail = ({ worker, error }: { worker: Worker; error: unknown }): void => {
    lose(error);
    // Left to end by itself, it would print the error.
    void worker.release(true);
  };
  const events: WorkerEvents = new EventEmitter();
  events.on('worker:create', ({ worker }) => workerIds.push(worker.workerId));
  events.on('worker:getJob:error', fail).on('worker:fatalError', fail);
  const workers = runTaskList(
    {
      ...GRAPHILE_OPTIONS,
      events,
      noHandleSignals: true,
      concurrency: JOBS_AT_ONCE,
      pollInterval: timing.pollMs,
      forbiddenFlags: kindsToSkip(runner, events),
    },
    Object.fromEntries([...runner.handlers.keys()].map((kind) => [kind, task])),
    pool,
  );

  const look = watchWorkers(pool, timing.graceMs, (id) => windingDown.includes(id) && !running.has(id));
  // Ticks are counted, so that time in which this process itself stood still is not taken for silence.
  let silentTicks = 0;
  const watch = setInterval(() => {
    if (silentTicks * timing.pollMs >= timing.silenceMs) lose(new Error('The database does not answer.'));
    if (silentTicks++ > 0) return;
    look().then(() => {
      silentTicks = 0;
      runner.noteHealth();
    }, lose);
  }, timing.pollMs);

  await once(runner.stopped, 'abort', { signal: lost }).then(
    () => Promise.race([workers.gracefulShutdown(), whenLost]),
    () => undefined,
  );
  clearInterval(watch);
  await (closed ??= pool.end());
  if (lost.aborted) await workers.forcefulShutdown('The database was lost.');
}

/** Runs jobs through graphile-worker until the runner is stopped, beside any number of other processes. */
export async function workOnPostgres(
  runner: JobRunner,
  databaseUrl: string,
  ownTiming: Partial<WorkerTiming> = {},
): Promise<void> {
  const timing = { ...USUAL_TIMING, ...ownTiming };
  const running: RunningJobs = new Map();
  const cleanup = setInterval(() => {
    forgetEmptyLanes(databaseUrl).catch((error: unknown) => {
      runner.log.debug({ err: error }, 'Empty lanes are left until the next time');
    });
  }, timing.cleanupMs);
  const isStopped = (): boolean => runner.stopped.aborted;
  while (!isStopped()) {
    try {
      // graphile-worker keeps some memory for each start, so it is not started while the database is away.
      await (await openSession(databaseUrl, timing.silenceMs)).end();
      if (!isStopped()) await workUntilLost(runner, databaseUrl, timing, running);
    } catch (error) {
      runner.noteHealth(error);
    }
    if (!isStopped()) await sleep(timing.pollMs);
  }
  clearInterval(cleanup);
  await Promise.all(running.values());
}
