import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import SQLite from 'better-sqlite3';
import { Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely';
import { messageOf, UserError } from '../base/errors.js';
import { storable } from './dialect.js';
import { storedNames } from './names.js';
import { SharedFlushDriver } from './sqlite-driver.js';
import { hasNoContent } from './sqlite-file.js';
import type { Db, Tables } from './tables.js';

export const storeFile = (folder: string): string => join(folder, 'agentwright.db');
export const lockFile = (folder: string): string => join(folder, 'server.lock');

class Compiler extends SqliteQueryCompiler {
  protected override addParameter(value: unknown): void {
    super.addParameter(storable(value));
  }

  protected override sanitizeIdentifier(name: string): string {
    return super.sanitizeIdentifier(storedNames.snakeCase(name));
  }
}

/** The file is opened by the first query, and closed by `destroy`. */
export function connectSqlite(file: string, access: 'read' | 'write'): Db {
  const open = (): SQLite.Database => {
    if (access === 'read') return new SQLite(file, { readonly: true, fileMustExist: true });
    const database = new SQLite(file);
    try {
      return database.exec(
        'pragma journal_mode = WAL; pragma synchronous = NORMAL; pragma foreign_keys = ON',
      );
    } catch (error) {
      database.close();
      throw error;
    }
  };
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => new SharedFlushDriver(open),
      createQueryCompiler: () => new Compiler(),
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
    plugins: [storedNames],
  });
}

const isBusy = (error: unknown): boolean =>
  error instanceof SQLite.SqliteError && error.code === 'SQLITE_BUSY';

/** An exclusive lock on a side file: the system releases it when the process dies, and backups can still read the store. */
export function lockFolder(folder: string): SQLite.Database {
  let lock: SQLite.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    // Long enough to outlast the glance of `isLocked`.
    lock = new SQLite(lockFile(folder), { timeout: 100 });
    return lock.exec('begin exclusive');
  } catch (cause) {
    lock?.close();
    if (isBusy(cause)) {
      throw new UserError(
        'conflict',
        `Another Agentwright server is using ${folder}. Stop it, or set AGENTWRIGHT_DATA_DIR to another folder.`,
      );
    }
    throw new UserError('invalid-input', `The data folder ${folder} cannot be used: ${messageOf(cause)}`, {
      cause,
    });
  }
}

export function isLocked(folder: string): boolean {
  let lock: SQLite.Database | undefined;
  try {
    lock = new SQLite(lockFile(folder), { readonly: true, fileMustExist: true, timeout: 0 });
    lock.pragma('schema_version');
    return false;
  } catch (error) {
    return isBusy(error);
  } finally {
    lock?.close();
  }
}

/** Copies a store's pages as they are at one instant, while a server may go on writing. */
export async function snapshot(file: string, destination: string): Promise<void> {
  // Opening it would delete its log.
  if (hasNoContent(file)) throw new Error('The file is empty, so it is not an Agentwright store.');
  const source = new SQLite(file, { readonly: true, fileMustExist: true });
  try {
    if (!source.prepare("select 1 from sqlite_master where name = 'kysely_migration'").get())
      throw new Error('The file is not an Agentwright store.');
    // In one step, since a write between two steps would start it again.
    await source.backup(destination, { progress: () => 2 ** 31 - 1 });
  } finally {
    source.close();
  }
}
