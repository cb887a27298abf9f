import { type RawBuilder, sql } from 'kysely';
import { isPostgres } from './dialect.js';
import type { Db } from './tables.js';

/** The time of day, except that it goes on by the monotonic clock when the machine's is set back. */
export const steadyNow = (): number =>
  Math.max(Date.now(), Math.floor(performance.timeOrigin + performance.now()));

/** For a wait that is stored. Several servers go by the database's clock, as theirs may disagree. */
export const timeIn = (db: Db, delayMs: number): RawBuilder<number> =>
  isPostgres(db)
    ? sql`floor(extract(epoch from statement_timestamp()) * 1000)::bigint + ${delayMs}`
    : sql.val(steadyNow() + delayMs);
