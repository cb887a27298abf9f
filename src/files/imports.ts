import { isZip } from '../authoring/documents/formats.js';
import { isJsonText } from '../base/data-file.js';
import { decodeText } from '../base/decode-text.js';
import { looksLikeBrief } from '../brief/parse.js';
import {
  assertZipSize,
  importBytes,
  type Imported,
  type ImportRequest,
  isLoneManifest,
} from '../engine/import.js';
import { type BriefWithFiles, filesInMemory } from '../engine/subject.js';
import { entryBeside, runIsolated } from './isolated.js';

/** Up to this size, reading a text takes less time than starting a process for it. A zip can hide any size. */
const IN_PROCESS_BYTES = 100 * 1024;
/** A character of YAML, and an item however short, take about as long as this many characters of JSON. */
const [YAML_COST, ITEM_COST] = [6, 40];
export const IMPORT_LIMITS = { seconds: 60, heapMegabytes: 1024 };
const READER = entryBeside(import.meta.url, 'import-entry');
const MARKS = ['manifest.json', '.mcs.y', 'solution.xml'];

/** Whether a file is plainly an agent, without unpacking it. Plain text never is: it could as well be knowledge. */
export function isAgentFile(bytes: Uint8Array, name: string): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // A zip's entry names are stored as plain text.
  if (isZip(bytes))
    return !/\.(?:docx|xlsx|pptx)$/i.test(name) && MARKS.some((mark) => buffer.includes(mark));
  const text = decodeText(buffer.subarray(0, IN_PROCESS_BYTES));
  return (
    (looksLikeBrief(text) || isLoneManifest(text)) &&
    !/^openapi:|^swagger:|"(?:openapi|swagger)"\s*:/m.test(text)
  );
}

export function isQuickToRead(texts: readonly string[]): boolean {
  const costOf = (text: string): number =>
    text.length * (isJsonText(text) ? 1 : YAML_COST) + text.split(',', IN_PROCESS_BYTES).length * ITEM_COST;
  return texts.reduce((sum, text) => sum + costOf(text), 0) <= IN_PROCESS_BYTES;
}

/** Reads an agent of any kind without holding up the server. Pasted instructions need a name that ends in .txt. */
export async function importIsolated(request: ImportRequest): Promise<Imported> {
  const { bytes, name } = request;
  if (!isZip(bytes) && bytes.length <= IN_PROCESS_BYTES && isQuickToRead([decodeText(bytes)]))
    return importBytes(request);
  if (isZip(bytes)) assertZipSize(bytes.length, name);
  return runIsolated<Imported>(READER, request, { subject: name, ...IMPORT_LIMITS });
}

/** What `reviewBrief` and `packageBrief` take. An imported brief can name no file but those that came with it. */
export function subjectOfImport({ brief, files, source }: Imported): BriefWithFiles {
  return { brief, files: filesInMemory(files), source };
}
