import { sql } from 'kysely';
import { isPostgres } from './dialect.js';
import type { Db } from './tables.js';

/**
 * The one way to write in a transaction. Those with one `key`, as a rule an agent's id, run one after the other on
 * every server, so that what `work` has read still holds when it writes. Use only `transaction` inside: SQLite has
 * one connection.
 */
export function transact<Result>(
  db: Db,
  key: string,
  work: (transaction: Db) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (transaction) => {
    if (isPostgres(db))
      await sql`select pg_advisory_xact_lock(hashtextextended(${key}, 0))`.execute(transaction);
    return work(transaction);
  });
}
