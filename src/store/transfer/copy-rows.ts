import { createHash } from 'node:crypto';
import { type Kysely, sql } from 'kysely';
import { isPostgres, storable } from '../dialect.js';
import { PG_BOSS_JOBS } from '../migrations/009-job-engine.js';
import type { Db } from '../tables.js';

type Row = Record<string, unknown>;

/** Tables and columns by their names in SQL. */
type PlainDb = Kysely<Record<string, Row>>;

interface Table {
  name: string;
  columns: string[];
  holdsFiles: boolean;
}

/** The rows of each table. */
export type RowCounts = Record<string, number>;

/** Each store has its own record of migrations, and its triggers fill its own search index. */
export const NOT_COPIED = /^(?:sqlite_|kysely_|agent_search)/;

// A statement takes 32,766 values at most in SQLite (its limits page, December 2026), and a file can be megabytes.
const batchSize = ({ columns, holdsFiles }: Table): number =>
  holdsFiles ? 4 : Math.min(200, Math.floor(30_000 / columns.length));

const plain = (db: Db): PlainDb => db.withoutPlugins() as unknown as PlainDb;

/** Each comes after those that it refers to. */
async function tablesOf(sqlite: Db): Promise<Table[]> {
  const { rows } = await sql<{ name: string; columns: string; parents: string; blobs: number }>`
    select name,
      (select json_group_array(name) from pragma_table_info(listed.name)) as columns,
      (select count(*) from pragma_table_info(listed.name) where lower(type) in ('blob', 'bytea')) as blobs,
      (select json_group_array("table") from pragma_foreign_key_list(listed.name)) as parents
    from pragma_table_list listed where schema = 'main' and type = 'table' order by name`.execute(sqlite);
  const unplaced = new Map(rows.filter(({ name }) => !NOT_COPIED.test(name)).map((row) => [row.name, row]));
  const tables: Table[] = [];
  const place = (name: string): void => {
    const row = unplaced.get(name);
    if (!row) return;
    unplaced.delete(name);
    (JSON.parse(row.parents) as string[]).forEach(place);
    tables.push({ name, columns: JSON.parse(row.columns) as string[], holdsFiles: row.blobs > 0 });
  };
  for (const { name } of rows) place(name);
  return tables;
}

async function* batchesOf(transaction: Db, table: Table): AsyncGenerator<Row[]> {
  const db = plain(transaction);
  const query = db.selectFrom(table.name).select(table.columns);
  const size = batchSize(table);
  if (isPostgres(db)) {
    // A store may be backed up before its upgrade.
    const isInPgBoss =
      table.name === 'jobs' &&
      (await sql`select where to_regclass('jobs') is null`.execute(db)).rows.length > 0;
    await sql`declare copied no scroll cursor for ${isInPgBoss ? PG_BOSS_JOBS : query}`.execute(db);
    for (;;) {
      const { rows } = await sql<Row>`fetch ${sql.lit(size)} from copied`.execute(db);
      if (rows.length === 0) break;
      yield rows;
    }
    await sql`close copied`.execute(db);
    return;
  }
  let batch: Row[] = [];
  for await (const row of query.stream()) {
    if (batch.push(row) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** The same for the same rows in any order, as the two stores need not give them in the same one. */
class Tally {
  count = 0;
  private sum = 0n;

  add(rows: readonly object[]): this {
    for (const row of rows) {
      const values = Object.values(row).map((value) =>
        value instanceof Uint8Array ? sha256(value) : storable(value),
      );
      this.sum += BigInt(`0x${sha256(JSON.stringify(values))}`);
    }
    this.count += rows.length;
    return this;
  }

  /** Gives the count. */
  confirm(name: string, readBack: Tally): number {
    if (readBack.count === this.count && readBack.sum === this.sum) return this.count;
    throw new Error(`The table ${name} read back differently from how it was written.`);
  }
}

/**
 * Copies between a SQLite and a PostgreSQL store of the same version, in either direction, and reads every row back.
 * The PostgreSQL side must be a transaction.
 */
export async function copyRows(from: Db, to: Db): Promise<RowCounts> {
  const counts: RowCounts = {};
  for (const table of await tablesOf(isPostgres(from) ? to : from)) {
    const written = new Tally();
    for await (const rows of batchesOf(from, table)) {
      await plain(to).insertInto(table.name).values(rows).execute();
      written.add(rows);
    }
    const readBack = new Tally();
    for await (const rows of batchesOf(to, table)) readBack.add(rows);
    counts[table.name] = written.confirm(table.name, readBack);
  }
  return counts;
}

/** Of the tables that `copyRows` would copy. */
export async function countRows(sqlite: Db): Promise<RowCounts> {
  const counts: RowCounts = {};
  for (const { name } of await tablesOf(sqlite)) {
    const { rows } = await sql<{ count: number }>`select count(*) as count from ${sql.id(name)}`.execute(
      sqlite,
    );
    counts[name] = rows[0]?.count ?? 0;
  }
  return counts;
}
