import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { sql } from 'kysely';
import { UserError } from '../../base/errors.js';
import { inspectStore, openStore, type Store } from '../open.js';
import { connectPostgres, describeDatabase, reasonOf, TOOL_NAME } from '../postgres.js';
import { isLocked, lockFile, lockFolder, snapshot, storeFile } from '../sqlite.js';
import type { Db } from '../tables.js';
import { copyRows, NOT_COPIED, type RowCounts } from './copy-rows.js';

/** A server that was started and never used leaves only a key that has signed nothing, and its own routine jobs. */
async function refuseUnlessEmpty(db: Db, databaseUrl: string): Promise<void> {
  const tables = sql<{
    name: string;
  }>`select tablename as name from pg_tables where schemaname = current_schema()`;
  for (const { name } of (await tables.execute(db)).rows) {
    if (NOT_COPIED.test(name) || name === 'secrets' || name === 'jobs') continue;
    if (db.isTransaction) await sql`lock table ${sql.id(name)} in exclusive mode`.execute(db);
    if ((await sql`select from ${sql.id(name)} limit 1`.execute(db)).rows.length === 0) continue;
    throw new UserError(
      'conflict',
      `There is data in ${describeDatabase(databaseUrl)} already, in the table ${name}. Copy to an empty database.`,
    );
  }
}

async function refuseUnfitTarget(databaseUrl: string): Promise<void> {
  if ((await inspectStore({ dataDir: '', databaseUrl })).isInUse)
    throw new UserError(
      'conflict',
      `A server is using ${describeDatabase(databaseUrl)}. Stop it, then copy.`,
    );
  const db = connectPostgres(databaseUrl, TOOL_NAME);
  await refuseUnlessEmpty(db, databaseUrl).finally(() => db.destroy());
}

async function fill(source: Store, databaseUrl: string): Promise<RowCounts> {
  const target = await openStore({ dataDir: '', databaseUrl });
  try {
    return await target.db.transaction().execute(async (transaction) => {
      await refuseUnlessEmpty(transaction, databaseUrl);
      await sql`delete from secrets`.execute(transaction);
      await sql`delete from jobs`.execute(transaction);
      const counts = await copyRows(source.db, transaction);
      await sql`select setval(pg_get_serial_sequence('jobs', 'id'), max(id)) from jobs`.execute(transaction);
      await sql`analyze`.execute(transaction);
      return counts;
    });
  } finally {
    await target.close();
  }
}

/** Keeps a server from starting on the file meanwhile. A backup has no server. */
function holdStill(file: string): { close(): void } | undefined {
  const folder = dirname(file);
  if (storeFile(folder) !== file || !existsSync(lockFile(folder))) return undefined;
  if (isLocked(folder))
    throw new UserError(
      'conflict',
      `A server is using ${folder}. Stop it first, or its next changes would be left behind.`,
    );
  return lockFolder(folder);
}

/** Copies a SQLite store or a backup, whole or not at all. An older one is upgraded on the way, and stays as it is. */
export async function copyToPostgres(file: string, databaseUrl: string): Promise<RowCounts> {
  if (!existsSync(file)) throw new UserError('not-found', `There is no store at ${file}.`);
  const lock = holdStill(file);
  const dataDir = await mkdtemp(join(tmpdir(), 'agentwright-copy-'));
  try {
    await refuseUnfitTarget(databaseUrl);
    await snapshot(file, storeFile(dataDir));
    const source = await openStore({ dataDir });
    return await fill(source, databaseUrl).finally(() => source.close());
  } catch (cause) {
    if (cause instanceof UserError) throw cause;
    throw new UserError('invalid-input', `Nothing was copied from ${basename(file)}: ${reasonOf(cause)}`, {
      cause,
    });
  } finally {
    await rm(dataDir, { recursive: true, force: true });
    lock?.close();
  }
}
