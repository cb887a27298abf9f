import { randomInt } from 'node:crypto';
import type pg from 'pg';
import { openSession } from '../postgres.js';

/** The first half of each worker's lock key. */
const WORKER_LOCKS = 0x61_77;

export const JOBS_CHANNEL = 'agentwright_jobs';

export const LIVING_WORKERS = `select objid::bigint from pg_locks
  where locktype = 'advisory' and classid = ${WORKER_LOCKS} and objsubid = 2`;

// Well under the 25 seconds after which the database ends a silent session, so the worker is the first to know.
const SILENT_SECONDS = 10;

interface Answer<Row> {
  rows: Row[];
  lost: AbortSignal;
}

interface Connection {
  client: pg.Client;
  lost: AbortController;
}

/**
 * A worker's own connection. It hears of new jobs, and holds a lock that shows other workers that this one lives. The
 * database frees the lock when the process dies, but not while it is merely slow.
 */
export class WorkerSession {
  readonly workerId = randomInt(1, 2 ** 31);
  onNotice: (() => void) | undefined;
  private connection: Connection | undefined;

  constructor(private readonly databaseUrl: string) {}

  /** Connects where need be. `lost` fires when the connection that answered is gone, and the lock with it. */
  async query<Row extends pg.QueryResultRow>(text: string, values: unknown[] = []): Promise<Answer<Row>> {
    if (!this.connection || this.connection.lost.signal.aborted)
      return this.ask(await this.connect(), text, values);
    return this.ask(this.connection, text, values);
  }

  async close(): Promise<void> {
    await this.connection?.client.end();
  }

  private async connect(): Promise<Connection> {
    const client = await openSession(this.databaseUrl);
    const connection = { client, lost: new AbortController() };
    const lose = (): void => {
      connection.lost.abort();
      client.connection.stream.destroy();
    };
    client
      .on('error', lose)
      .on('end', lose)
      .on('notification', () => this.onNotice?.());
    try {
      // Shared, because the database may still hold it for a connection that this worker has given up.
      const lock = `select pg_advisory_lock_shared(${WORKER_LOCKS}, ${this.workerId})`;
      await this.ask(connection, `${lock}; listen ${JOBS_CHANNEL}`, []);
    } catch (error) {
      lose();
      throw error;
    }
    return (this.connection = connection);
  }

  private async ask<Row extends pg.QueryResultRow>(
    { client, lost }: Connection,
    text: string,
    values: unknown[],
  ): Promise<Answer<Row>> {
    // Ticks are counted, so that time in which this process itself stood still is not taken for silence.
    let ticks = 0;
    const watch = setInterval(() => {
      if (++ticks === SILENT_SECONDS)
        client.connection.stream.destroy(new Error('The database does not answer.'));
    }, 1000);
    try {
      return { rows: (await client.query<Row>(text, values)).rows, lost: lost.signal };
    } finally {
      clearInterval(watch);
    }
  }
}
