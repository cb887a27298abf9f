import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { UserError } from '../../base/errors.js';
import { countOf } from '../../base/text.js';
import type { StoreLocation } from '../../store/open.js';
import { describeDatabase } from '../../store/postgres.js';
import { storeFile } from '../../store/sqlite.js';
import { backUp } from '../../store/transfer/backup.js';
import type { RowCounts } from '../../store/transfer/copy-rows.js';
import { copyToPostgres } from '../../store/transfer/copy.js';

function describeRows(counts: RowCounts): string {
  const { agents = 0, files = 0, jobs = 0 } = counts;
  const rows = Object.values(counts).reduce((sum, count) => sum + count, 0);
  return `${countOf(agents, 'agent')}, ${countOf(files, 'file')} and ${countOf(jobs, 'job')} (${countOf(rows, 'row')} in all)`;
}

/** `from` is a data folder or a backup. Says what was done. */
export async function copyStore({ dataDir, databaseUrl }: StoreLocation, from = dataDir): Promise<string> {
  if (!databaseUrl)
    throw new UserError('invalid-input', 'Set DATABASE_URL to the PostgreSQL database to copy to.');
  const path = resolve(from);
  const file = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? storeFile(path) : path;
  const counts = await copyToPostgres(file, databaseUrl);
  return `Copied ${describeRows(counts)} to ${describeDatabase(databaseUrl)}. Every row was read back and compared.`;
}

/** Says what was done. */
export async function backUpStore(location: StoreLocation, file: string): Promise<string> {
  return `Backed up ${describeRows(await backUp(location, resolve(file)))} to ${file}, and checked the file.`;
}
