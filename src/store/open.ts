import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import SQLite from 'better-sqlite3';
import { CamelCasePlugin, Kysely, type Migration, Migrator, SqliteDialect } from 'kysely';
import { messageOf, UserError } from '../brief/errors.js';
import { firstTables } from './migrations/001-first-tables.js';
import { deployments } from './migrations/002-deployments.js';
import { testing } from './migrations/003-testing.js';
import { sharing } from './migrations/004-sharing.js';
import { approvals } from './migrations/005-approvals.js';
import { search } from './migrations/006-search.js';
import { api } from './migrations/007-api.js';
import { turns } from './migrations/008-turns.js';
import type { Db, Tables } from './tables.js';

/** Add to the end. A released migration is never edited. */
const MIGRATIONS: Record<string, Migration> = {
  '001-first-tables': firstTables,
  '002-deployments': deployments,
  '003-testing': testing,
  '004-sharing': sharing,
  '005-approvals': approvals,
  '006-search': search,
  '007-api': api,
  '008-turns': turns,
};

export interface Store {
  db: Db;
  close(): Promise<void>;
}

/** An exclusive lock on a side file: the system releases it when the process dies, and backups can still read the store. */
function lockFolder(folder: string): SQLite.Database {
  let lock: SQLite.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    lock = new SQLite(join(folder, 'server.lock'), { timeout: 0 });
    return lock.exec('begin exclusive');
  } catch (cause) {
    lock?.close();
    if (cause instanceof SQLite.SqliteError && cause.code === 'SQLITE_BUSY') {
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

export async function openStore(folder: string): Promise<Store> {
  const lock = lockFolder(folder);
  const database = new SQLite(join(folder, 'agentwright.db'));
  const db = new Kysely<Tables>({
    dialect: new SqliteDialect({ database }),
    plugins: [new CamelCasePlugin()],
  });
  const close = async (): Promise<void> => {
    await db.destroy();
    database.close();
    lock.close();
  };
  try {
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    const provider = { getMigrations: () => Promise.resolve(MIGRATIONS) };
    const { error } = await new Migrator({ db, provider }).migrateToLatest();
    if (error) throw error as Error;
  } catch (cause) {
    await close();
    throw new UserError('invalid-input', `The store in ${folder} cannot be opened: ${messageOf(cause)}`, {
      cause,
    });
  }
  return { db, close };
}
