import { once } from 'node:events';
import { existsSync, renameSync, rmSync, statfsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Worker } from 'node:worker_threads';
import SQLite from 'better-sqlite3';
import { MEGABYTE } from '../authoring/documents/sizes.js';

// Nothing here opens a store's file but through SQLite: closing any other handle would drop this process's locks on it.

const sizeOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.size;

/** SQLite takes a file of one byte for an empty one too. */
export const hasNoContent = (file: string): boolean => (sizeOf(file) ?? 0) <= 1;

/** Call it before opening the file: SQLite would start afresh in it, and delete the log of the latest changes. */
export function assertNotEmptied(file: string): void {
  const log = `${file}-wal`;
  if (!hasNoContent(file) || (!existsSync(file) && hasNoContent(log))) return;
  throw new Error(
    `${file} is ${existsSync(file) ? 'empty' : 'missing'}, so its data is gone. Restore a backup. To start with no agents instead, remove whichever of that file and ${log} is there.`,
  );
}

/** A new store gets its name only once it has content, so that an empty file is never one of ours. */
export function makeStoreFile(file: string): void {
  assertNotEmptied(file);
  if (existsSync(file)) return;
  const draft = `${file}.new`;
  for (const ending of ['', '-journal', '-wal', '-shm']) rmSync(draft + ending, { force: true });
  const database = new SQLite(draft);
  try {
    database.exec('pragma synchronous = FULL; pragma journal_mode = WAL');
  } finally {
    database.close();
  }
  renameSync(draft, file);
}

/** For a folder that is yet to be made, its parent answers. False where the disk does not say. */
export function isDiskFull(folder: string): boolean {
  if (!existsSync(folder)) return dirname(folder) !== folder && isDiskFull(dirname(folder));
  try {
    const { blocks, bsize, bavail, bfree } = statfsSync(folder);
    return blocks > 0 && bsize * (process.getuid?.() === 0 ? bfree : bavail) < MEGABYTE;
  } catch {
    return false;
  }
}

const SCAN = `
  const { parentPort, workerData: { library, file } } = require('node:worker_threads');
  const database = new (require(library))(file, { readonly: true, fileMustExist: true });
  const start = performance.now();
  let verdict;
  try {
    verdict = database.pragma('quick_check(1)', { simple: true });
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) throw Object.assign(new Error(error.message), error);
    verdict = error.message;
  } finally {
    database.close();
  }
  parentPort.postMessage({ damage: verdict === 'ok' ? undefined : verdict.split('\\n').at(-1), ms: performance.now() - start });
`;

interface Scan {
  /** In SQLite's words, which name pages and tables and quote no data. */
  damage: string | undefined;
  ms: number;
}

/** Reads every page, on another thread and past the server's cache. */
export async function scanFile(file: string): Promise<Scan> {
  const workerData = { file, library: createRequire(import.meta.url).resolve('better-sqlite3') };
  const [scan] = (await once(new Worker(SCAN, { eval: true, execArgv: [], workerData }), 'message')) as [
    Scan,
  ];
  return scan;
}
