import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { openSession } from './postgres.js';

const QUERY_MS = 10_000;
const [FIRST_WAIT_MS, LONGEST_WAIT_MS] = [5, 200];

/**
 * Runs work with one key one after the other, on every server of a store. On PostgreSQL one connection holds all of
 * a process's locks, so they take nothing from the pool and end when the process dies.
 */
export class TurnLocks {
  private readonly queues = new Map<string, Promise<unknown>>();
  private session: Promise<pg.Client> | undefined;
  private asking: Promise<unknown> = Promise.resolve();

  constructor(private readonly databaseUrl: string | undefined) {}

  hold<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    const { queues, databaseUrl } = this;
    const finished = (queues.get(key) ?? Promise.resolve()).then(() =>
      databaseUrl ? this.holdEverywhere(databaseUrl, key, work) : work(),
    );
    const forget = (): void => {
      if (queues.get(key) === settled) queues.delete(key);
    };
    const settled = finished.then(forget, forget);
    queues.set(key, settled);
    return finished;
  }

  /** Waits for the work that is under way, and for what that work starts. */
  async close(): Promise<void> {
    while (this.queues.size > 0) await Promise.all(this.queues.values());
    await this.endSession();
  }

  private async holdEverywhere<Result>(
    url: string,
    key: string,
    work: () => Promise<Result>,
  ): Promise<Result> {
    // A connection that broke while it was idle shows that only when it is used.
    const take = (): Promise<boolean> => this.ask(url, 'pg_try_advisory_lock', key);
    for (
      let waitMs = FIRST_WAIT_MS;
      !(await take().catch(take));
      waitMs = Math.min(waitMs * 2, LONGEST_WAIT_MS)
    )
      await sleep(waitMs);
    try {
      return await work();
    } finally {
      // A failure ends the connection, which frees the lock too.
      await this.ask(url, 'pg_advisory_unlock', key).catch(() => false);
    }
  }

  private ask(
    url: string,
    call: 'pg_try_advisory_lock' | 'pg_advisory_unlock',
    key: string,
  ): Promise<boolean> {
    const answer = this.asking.then(async () => {
      try {
        const session = await (this.session ??= openSession(url, QUERY_MS));
        const { rows } = await session.query<{ done: boolean }>(
          `select ${call}(hashtextextended($1, 7)) as done`,
          [key],
        );
        return rows[0]?.done === true;
      } catch (error) {
        void this.endSession();
        throw error;
      }
    });
    this.asking = answer.catch(() => undefined);
    return answer;
  }

  private async endSession(): Promise<void> {
    const { session } = this;
    this.session = undefined;
    await session?.then((client) => client.end()).catch(() => undefined);
  }
}
