import { open, readFile, stat } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { isZip } from '../authoring/documents/formats.js';
import { decodeText } from '../base/decode-text.js';
import { messageOf, UserError } from '../base/errors.js';
import { assertBriefSize } from '../brief/parse.js';
import { assertZipSize, importBytes, type Imported, importFiles, isLoneManifest } from '../engine/import.js';
import type { BriefWithFiles } from '../engine/subject.js';
import type { ImportOptions } from '../targets/imported.js';
import { folderFiles } from './folder-files.js';
import { subjectOfImport } from './imports.js';

export interface Input extends BriefWithFiles {
  imported: Imported;
  /** The folder that findings' files are counted from. Absent for a zip, whose files are on no disk. */
  folder?: string;
}

const unreadable =
  (path: string) =>
  (cause: unknown): never => {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'ENOENT';
    const message = isMissing
      ? `There is no file at ${path}.`
      : `${path} cannot be read: ${messageOf(cause)}`;
    throw new UserError('not-found', message, { cause });
  };

/** A file's content, or undefined for a folder. One past its limit is refused unread. */
export async function readInputFile(path: string): Promise<Uint8Array | undefined> {
  const entry = await stat(path).catch(unreadable(path));
  if (entry.isDirectory()) return undefined;
  if (entry.isFile()) {
    const file = await open(path).catch(unreadable(path));
    const { buffer } = await file.read(Buffer.alloc(4)).finally(() => file.close());
    (isZip(buffer) ? assertZipSize : assertBriefSize)(entry.size, path);
  } else if (!entry.isFIFO()) throw new UserError('invalid-input', `${path} is not a file or a folder.`);
  return readFile(path).catch(unreadable(path));
}

/** Reads the file or folder at a path. `bytes` is what `readInputFile` gave for it. */
export async function readInput(
  path: string,
  bytes: Uint8Array | undefined,
  options: ImportOptions,
): Promise<Input> {
  const variables = options.variables ?? new Map<string, string>();
  if (!bytes || (!isZip(bytes) && isLoneManifest(decodeText(bytes)))) {
    const folder = bytes ? dirname(path) : path;
    const { readFolder } = await import('./read-folder.js');
    const imported = await importFiles(await readFolder(folder), folder, { ...options, isZip: false });
    return { ...subjectOfImport(imported), variables, imported, folder };
  }
  const imported = await importBytes({ ...options, bytes, name: basename(path) });
  const input = { ...subjectOfImport(imported), variables, imported };
  return isZip(bytes) ? input : { ...input, files: folderFiles(dirname(path)), folder: dirname(path) };
}
