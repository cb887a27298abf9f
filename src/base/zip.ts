import { crc32 } from 'node:zlib';
import { type UnzipFileInfo, unzipSync, zipSync } from 'fflate';
import { UserError } from './errors.js';
import type { Files } from './files.js';
import { INPUT_LIMITS } from './input-limits.js';
import { formatNumber, quote } from './text.js';

// A zip stores local time, so a date built from local parts gives the same bytes in every time zone.
const FIXED_TIME = new Date(2000, 0, 1, 12);
const INDEX_RECORD = { mark: Buffer.from('PK\x01\x02', 'latin1'), checksumAt: 16, length: 46 };

export function zip(files: Files): Uint8Array {
  const sorted = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  return zipSync(Object.fromEntries(sorted), { mtime: FIXED_TIME });
}

/** For zips that we wrote ourselves: it sets no limits. */
export function unzip(bytes: Uint8Array): Files {
  return new Map(Object.entries(unzipSync(bytes)));
}

/** What tools leave in a project, and the toolkit's secrets files, which are never opened. */
export function isIgnored(path: string): boolean {
  return /(?:^|\/)(?:__MACOSX|node_modules|\.git|\.DS_Store|Thumbs\.db|\._[^/]*|\.env[^/]*\.user|appPackage\/build)(?:\/|$)/i.test(
    path,
  );
}

/** Counts what is read from a zip or a folder, and refuses it once past a limit. */
export function fileBudget(name: string): (size: number) => void {
  let [entries, bytes] = [0, 0];
  return (size) => {
    if (++entries > INPUT_LIMITS.entries)
      throw new UserError(
        'too-large',
        `${name} holds more than ${formatNumber(INPUT_LIMITS.entries)} files, which is the limit.`,
      );
    if ((bytes += size) > INPUT_LIMITS.unpackedBytes)
      throw new UserError(
        'too-large',
        `The files in ${name} come to more than ${INPUT_LIMITS.unpackedBytes / 1024 / 1024} MB, which is the limit.`,
      );
  };
}

const pathOf = (entry: string): string => entry.replaceAll('\\', '/').replace(/^(?:\.\/)+/, '');
const isWanted = ({ name }: UnzipFileInfo): boolean =>
  !/(?:^|\/)$/.test(pathOf(name)) && !isIgnored(pathOf(name));

/** Deflate shrinks nothing by less than this, so a smaller declared size is false, and may hide a bomb. */
const isUnderstated = ({ size, originalSize }: UnzipFileInfo): boolean => size > originalSize * 1.2 + 1024;

function inspectEntries(bytes: Uint8Array, name: string): void {
  const spend = fileBudget(name);
  const seen = new Set<string>();
  let listed = 0;
  unzipSync(bytes, {
    filter(entry) {
      const path = pathOf(entry.name);
      // No zip has more entries than there is room for their headers.
      if (++listed * INDEX_RECORD.length > bytes.length || isUnderstated(entry))
        throw new RangeError('The zip’s index is false.');
      if (/^\/|^[a-z]:|(?:^|\/)\.\.(?:\/|$)/i.test(path))
        throw new UserError('forbidden', `${name} holds the path ${quote(path)}, which leads outside it.`);
      if (!isWanted(entry)) return false;
      if (seen.has(path)) throw new UserError('invalid-input', `${name} holds ${quote(path)} twice.`);
      seen.add(path);
      spend(Math.max(entry.size, entry.originalSize));
      return false;
    },
  });
}

/** The first file whose checksum the zip's index does not hold. fflate neither checks nor shows them. */
function corruptedIn(bytes: Uint8Array, files: Files): string | undefined {
  const zipped = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const unconfirmed = new Map(Array.from(files, ([path, content]) => [crc32(content), path]));
  let at = zipped.length - INDEX_RECORD.length;
  for (; unconfirmed.size > 0 && at >= 0; at--) {
    at = zipped.lastIndexOf(INDEX_RECORD.mark, at);
    if (at >= 0) unconfirmed.delete(zipped.readUInt32LE(at + INDEX_RECORD.checksumAt));
  }
  return unconfirmed.values().next().value;
}

/** A zip from anyone. Its index is judged first, and no entry is unpacked past the size that it declares. */
export function readZip(bytes: Uint8Array, name: string): Files {
  try {
    inspectEntries(bytes, name);
    const entries = Object.entries(unzipSync(bytes, { filter: isWanted }));
    const files = new Map(entries.map(([entry, content]) => [pathOf(entry), content]));
    const corrupted = corruptedIn(bytes, files);
    if (corrupted === undefined) return files;
    throw new UserError(
      'invalid-input',
      `${name} is a damaged zip: ${quote(corrupted)} is not as it was packed. Zip the files again.`,
    );
  } catch (cause) {
    if (cause instanceof UserError) throw cause;
    throw new UserError(
      'invalid-input',
      `${name} is a damaged zip, or needs a password. Zip the files again.`,
      { cause },
    );
  }
}
