import { UnavailableError } from '../base/errors.js';
import type { Db } from './tables.js';

/** What can be wrong with a store, in words for anyone. */
export const STORE_TROUBLES = {
  'disk-full': 'The disk that holds the store is full, so nothing can be saved.',
  'disk-failing': 'The disk that holds the store refused to read or write. It may be full or failing.',
  'store-damaged': 'The store is damaged.',
  'store-emptied': 'The store’s file is empty or missing.',
  'store-read-only': 'The store is read-only, so nothing can be saved.',
  'store-unreachable': 'The store does not answer.',
} as const;

export type StoreTrouble = keyof typeof STORE_TROUBLES;

/** By the codes of SQLite, the system and PostgreSQL. */
const CODES: [RegExp, StoreTrouble][] = [
  [/^(?:SQLITE_FULL|ENOSPC|EDQUOT|53100)$/, 'disk-full'],
  [/^(?:SQLITE_CORRUPT|SQLITE_NOTADB|SQLITE_IOERR_SHORT_READ|XX00[12])/, 'store-damaged'],
  [/^(?:SQLITE_IOERR|58030)/, 'disk-failing'],
  [/^(?:SQLITE_READONLY|25006)/, 'store-read-only'],
];

export function storeTroubleOf(error: unknown): StoreTrouble | undefined {
  const code = error instanceof Error && 'code' in error ? String(error.code) : '';
  return CODES.find(([pattern]) => pattern.test(code))?.[1];
}

/** What a user may be told of a failure on our side. Undefined where its cause is unknown. */
export function troubleIn(error: unknown): string | undefined {
  if (error instanceof UnavailableError) return error.message;
  const trouble = storeTroubleOf(error);
  return trouble && STORE_TROUBLES[trouble];
}

/** Writes about as much as a save does, and takes it out again. A store on a full disk still answers reads. */
export async function tryWriting(db: Db): Promise<void> {
  const name = 'write-probe';
  const value = '0'.repeat(64 * 1024);
  await db
    .insertInto('secrets')
    .values({ name, value })
    .onConflict((conflict) => conflict.column('name').doUpdateSet({ value }))
    .execute();
  await db.deleteFrom('secrets').where('name', '=', name).execute();
}
