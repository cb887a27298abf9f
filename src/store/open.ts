import { existsSync } from 'node:fs';
import { sql } from 'kysely';
import { UserError } from '../base/errors.js';
import { migrate, migrationState, type MigrationState } from './migrate.js';
import {
  connectPostgres,
  describeDatabase,
  reasonOf,
  SERVER_NAME,
  TOOL_NAME,
  withOneConnection,
} from './postgres.js';
import { assertNotEmptied, isDiskFull, makeStoreFile } from './sqlite-file.js';
import { connectSqlite, isLocked, lockFolder, storeFile } from './sqlite.js';
import type { Db } from './tables.js';
import { STORE_TROUBLES } from './trouble.js';

/** Where the store is: in PostgreSQL with `databaseUrl`, otherwise in a SQLite file in `dataDir`. */
export interface StoreLocation {
  dataDir: string;
  databaseUrl?: string | undefined;
}

export interface Store {
  db: Db;
  databaseUrl: string | undefined;
  close(): Promise<void>;
}

export interface StoreState extends MigrationState {
  kind: 'sqlite' | 'postgres';
  /** A server is running on it. */
  isInUse: boolean;
}

function unopenable({ dataDir, databaseUrl }: StoreLocation, cause: unknown): UserError {
  const place = databaseUrl ? describeDatabase(databaseUrl) : dataDir;
  // With no room for its side files, SQLite speaks only of an I/O error.
  const reason =
    !databaseUrl && isDiskFull(dataDir)
      ? `${STORE_TROUBLES['disk-full']} (${reasonOf(cause)})`
      : reasonOf(cause);
  return new UserError('invalid-input', `The store in ${place} cannot be opened: ${reason}`, {
    cause,
  });
}

/** Of several processes that start at once, one migrates and the others wait for it. */
async function migrateAlone(db: Db, databaseUrl: string): Promise<void> {
  const { installGraphile } = await import('./jobs/graphile.js');
  const lock = "select pg_advisory_lock(hashtextextended('migrations', 2))";
  await withOneConnection(databaseUrl, lock, async (pgPool) => {
    const { rowCount } = await pgPool.query("select 1 where current_setting('server_encoding') = 'UTF8'");
    if (!rowCount)
      throw new Error('Its encoding is not UTF8, so it cannot hold every language. Make the database anew.');
    await installGraphile(pgPool);
    await migrate(db);
  });
}

/** Makes the store if need be, and brings it up to date. */
export async function openStore(location: StoreLocation): Promise<Store> {
  const { dataDir, databaseUrl } = location;
  const lock = databaseUrl ? undefined : lockFolder(dataDir);
  const db = databaseUrl
    ? connectPostgres(databaseUrl, SERVER_NAME)
    : connectSqlite(storeFile(dataDir), 'write');
  const close = async (): Promise<void> => {
    await db.destroy();
    lock?.close();
  };
  try {
    if (!databaseUrl) makeStoreFile(storeFile(dataDir));
    await (databaseUrl ? migrateAlone(db, databaseUrl) : migrate(db));
  } catch (cause) {
    await close();
    throw unopenable(location, cause);
  }
  return { db, databaseUrl, close };
}

async function hasServer(db: Db): Promise<boolean> {
  const { rows } = await sql`select 1 from pg_stat_activity
    where datname = current_database() and application_name = ${SERVER_NAME}`.execute(db);
  return rows.length > 0;
}

/** Neither locks, makes nor migrates the store. Throws a UserError where it cannot be read. */
export async function inspectStore(location: StoreLocation): Promise<StoreState> {
  const { dataDir, databaseUrl } = location;
  const kind = databaseUrl ? 'postgres' : 'sqlite';
  const db = databaseUrl
    ? connectPostgres(databaseUrl, TOOL_NAME)
    : connectSqlite(storeFile(dataDir), 'read');
  try {
    if (!databaseUrl) assertNotEmptied(storeFile(dataDir));
    if (!databaseUrl && !existsSync(storeFile(dataDir)))
      return { kind, ...(await migrationState()), isInUse: false };
    return {
      kind,
      ...(await migrationState(db)),
      isInUse: databaseUrl ? await hasServer(db) : isLocked(dataDir),
    };
  } catch (cause) {
    throw unopenable(location, cause);
  } finally {
    await db.destroy();
  }
}
