import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { UserError } from '../../base/errors.js';
import { migrate, migrationState, refuseNewer } from '../migrate.js';
import type { StoreLocation } from '../open.js';
import { connectPostgres, describeDatabase, reasonOf, TOOL_NAME } from '../postgres.js';
import { connectSqlite, snapshot, storeFile } from '../sqlite.js';
import type { Db } from '../tables.js';
import { copyRows, countRows, type RowCounts } from './copy-rows.js';

async function writeFromPostgres(databaseUrl: string, backup: Db): Promise<void> {
  const db = connectPostgres(databaseUrl, TOOL_NAME);
  const atOneInstant = db.transaction().setIsolationLevel('repeatable read').setAccessMode('read only');
  try {
    await atOneInstant.execute(async (source) => {
      const state = await migrationState(source);
      refuseNewer(state);
      if (state.pendingMigrations.length === (await migrationState()).pendingMigrations.length)
        throw new UserError('not-found', `There is no store in ${describeDatabase(databaseUrl)}.`);
      await migrate(backup, state.pendingMigrations);
      await backup.transaction().execute((target) => copyRows(source, target));
    });
  } finally {
    await db.destroy();
  }
}

async function write({ dataDir, databaseUrl }: StoreLocation, file: string): Promise<RowCounts> {
  if (!databaseUrl) await snapshot(storeFile(dataDir), file);
  const backup = connectSqlite(file, 'write');
  try {
    if (databaseUrl) await writeFromPostgres(databaseUrl, backup);
    const { rows } = await sql<{ defect: string }>`
      select integrity_check as defect from pragma_integrity_check where defect <> 'ok'
      union all select 'A row of ' || "table" || ' refers to a missing one.' from pragma_foreign_key_check`.execute(
      backup,
    );
    if (rows[0]) throw new Error(`The copy failed its check. ${rows[0].defect}`);
    // One file, with no log beside it.
    await sql`pragma journal_mode = delete`.execute(backup);
    return await countRows(backup);
  } finally {
    await backup.destroy();
  }
}

/** Writes either store, as it is at one instant, to a new SQLite file. The file appears only once it has been checked. */
export async function backUp(location: StoreLocation, file: string): Promise<RowCounts> {
  if (existsSync(file)) throw new UserError('conflict', `${file} exists already. Name a new file.`);
  if (!location.databaseUrl && !existsSync(storeFile(location.dataDir)))
    throw new UserError(
      'not-found',
      `There is no store in ${location.dataDir}. Set AGENTWRIGHT_DATA_DIR or DATABASE_URL.`,
    );
  let folder: string | undefined;
  try {
    await mkdir(dirname(file), { recursive: true });
    folder = await mkdtemp(`${file}.partial-`);
    const partial = join(folder, 'backup');
    const counts = await write(location, partial);
    const handle = await open(partial, 'r+');
    // It holds the key that signs links. Some shared drives have no modes.
    await handle.chmod(0o600).catch(() => undefined);
    await handle.sync().finally(() => handle.close());
    await rename(partial, file);
    return counts;
  } catch (cause) {
    if (cause instanceof UserError) throw cause;
    throw new UserError('invalid-input', `No backup was made: ${reasonOf(cause)}`, { cause });
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
