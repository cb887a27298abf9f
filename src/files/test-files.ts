import { isZip } from '../authoring/documents/formats.js';
import { MEGABYTE } from '../authoring/documents/sizes.js';
import type { AttachedFile } from '../authoring/materials.js';
import { contentCache } from '../base/content-cache.js';
import { UserError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { FILE_LIMITS } from '../evals/files/limits.js';
import { isTestSetFile, type RecognisedFile, recogniseTestSetFile } from '../evals/files/read.js';
import { entryBeside, runIsolated } from './isolated.js';

const ENTRY = entryBeside(import.meta.url, 'test-file-entry');
/** Text up to this size takes a few milliseconds. A workbook of any size may unpack to megabytes. */
const SMALL_BYTES = 64 * 1024;
const SMALL_LINES = 2000;

const cached = contentCache<RecognisedFile>(20);

const other = (problem: string): RecognisedFile => ({ kind: 'other', evalSets: [], notes: [], problem });

async function recognise(file: AttachedFile): Promise<RecognisedFile> {
  const request = { bytes: await file.read(), name: file.name };
  const { bytes } = request;
  // It is refused by its size, before any row is read.
  if (bytes.length > FILE_LIMITS.megabytes * MEGABYTE) return recogniseTestSetFile(request);
  const isSmall =
    bytes.length <= SMALL_BYTES && bytes.filter((byte) => byte === 10 || byte === 13).length <= SMALL_LINES;
  if (isSmall && !isZip(bytes)) return recogniseTestSetFile(request);
  if (!isTestSetFile(bytes))
    return other(`${quote(file.name)} is not a CSV or .xlsx file with a “Question” column.`);
  try {
    return await runIsolated(ENTRY, request, { subject: quote(file.name), seconds: 20, heapMegabytes: 512 });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return other(error.message);
  }
}

/** Reads any upload as tests or results without stalling the server. `kind` says whose file it is. */
export function readTestFile(file: AttachedFile): Promise<RecognisedFile> {
  // The name is part of the key, since it names the set.
  return cached(`${file.sha256} ${file.name}`, () => recognise(file));
}
