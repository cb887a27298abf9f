import { type Kysely, PostgresAdapter, type RawBuilder, sql } from 'kysely';

export function isPostgres<Tables>(db: Kysely<Tables>): boolean {
  return db.getExecutor().adapter instanceof PostgresAdapter;
}

/** Sorts a text column as SQLite does. PostgreSQL's own order depends on the database's language. */
export function inByteOrder<Tables>(db: Kysely<Tables>, column: string): RawBuilder<string> {
  return isPostgres(db) ? sql`${sql.ref(column)} collate "C"` : sql.ref(column);
}

const UNSTORABLE = /[\0\p{Surrogate}]/gu;

/** PostgreSQL holds neither U+0000 nor half a surrogate pair, so both stores get U+FFFD for them. JSON escapes both. */
export function storable(value: unknown): unknown {
  return typeof value === 'string' ? value.replace(UNSTORABLE, '\uFFFD') : value;
}

/** Stands for a value in a query that is compiled once. */
export class Placeholder {
  constructor(
    readonly position: number,
    readonly cast: string,
  ) {}
}

/** For PostgreSQL. Compared with an integer column, a number that does not fit one must match nothing instead of failing. */
export function castOf(value: unknown): string {
  if (value instanceof Placeholder) return value.cast;
  if (typeof value !== 'number' || (value | 0) === value) return '';
  return Number.isSafeInteger(value) ? '::bigint' : '::float8';
}
