import { type EventEmitter, once } from 'node:events';
import { steadyNow } from '../clock.js';
import { compiled } from '../compiled.js';
import { type JobRunner, JOBS_AT_ONCE } from './runner.js';

const IDLE_MS = 1000;

const selectNext = compiled((db, { kinds, busyLanes }: Record<'kinds' | 'busyLanes', string[]>) =>
  db
    .selectFrom('jobs')
    .select(['id', 'kind', 'lane', 'runAt'])
    .where('state', '=', 'waiting')
    .where('kind', 'in', kinds)
    .where('lane', 'not in', busyLanes)
    .orderBy('runAt')
    .orderBy('id')
    .limit(1),
);

/** Runs jobs until the runner is stopped, in the one process that holds the store. `wakes` says when to look again. */
export async function workOnSqlite(runner: JobRunner, wakes: EventEmitter): Promise<void> {
  const { db, handlers, stopped } = runner;
  const busyLanes = new Map<string, Promise<void>>();
  const wake = (): boolean => wakes.emit('wake');
  let mayHaveAbandoned = true;

  function noteFailure(error: unknown): void {
    mayHaveAbandoned = true;
    runner.noteHealth(error);
  }

  function start(id: number, kind: string, lane: string): void {
    const running = runner.run(id, kind).finally(() => busyLanes.delete(lane));
    busyLanes.set(
      lane,
      running.then(() => void wake(), noteFailure),
    );
  }

  /** Gives the time until the next one is due. */
  async function startDueJobs(): Promise<number> {
    if (mayHaveAbandoned) {
      mayHaveAbandoned = false;
      const abandoned = db.updateTable('jobs').where('state', '=', 'running');
      await abandoned
        .where('lane', 'not in', [...busyLanes.keys()])
        .set({ state: 'waiting' })
        .execute();
    }
    while (busyLanes.size < JOBS_AT_ONCE && !stopped.aborted) {
      const full = runner.kindsWithoutRoom();
      const kinds = [...handlers.keys()].filter((kind) => !full.includes(kind));
      const [job] = await selectNext(db, { kinds, busyLanes: [...busyLanes.keys()] });
      if (!job) break;
      const dueInMs = job.runAt - steadyNow();
      if (dueInMs > 0) return dueInMs;
      start(job.id, job.kind, job.lane);
    }
    return IDLE_MS;
  }

  stopped.addEventListener('abort', wake);
  while (!stopped.aborted) {
    const woken = once(wakes, 'wake');
    let waitMs = IDLE_MS;
    try {
      waitMs = Math.min(await startDueJobs(), IDLE_MS);
      runner.noteHealth();
    } catch (error) {
      noteFailure(error);
    }
    const timer = setTimeout(wake, waitMs);
    await woken;
    clearTimeout(timer);
  }
  await Promise.all(busyLanes.values());
}
