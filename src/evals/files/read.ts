import { isDeepStrictEqual } from 'node:util';
import { isZip } from '../../authoring/documents/formats.js';
import { MEGABYTE } from '../../authoring/documents/sizes.js';
import { decodeSurely, decodeText } from '../../base/decode-text.js';
import { UserError } from '../../base/errors.js';
import { countOf, quote } from '../../base/text.js';
import type { EvalSet, Test } from '../../brief/schema/eval-sets.js';
import { kindOfHeader, type Table, type TableKind } from './columns.js';
import { findCsvHeader, readCsv } from './csv.js';
import { FILE_LIMITS } from './limits.js';
import { testsInTable } from './tests-in-table.js';
import { isWorkbook, readWorkbook } from './xlsx.js';

export interface TestSetFile {
  /** One for a CSV file, and one for each sheet of a workbook. From a results file, tests have `lastResult`. */
  evalSets: EvalSet[];
  /** What could not be carried over, for the person to read. */
  notes: string[];
}

const MOST_NOTES = 10;
const A_BRIEF = /^["']?agent["']?:[ \t]*(?:$|[{#])/m;

const isOldOffice = (bytes: Uint8Array): boolean =>
  bytes[0] === 0xd0 && bytes[1] === 0xcf && bytes[2] === 0x11;

/** By content: an Excel workbook, or text with the header of a test set or of its results. */
export function isTestSetFile(bytes: Uint8Array): boolean {
  if (isZip(bytes)) return isWorkbook(bytes);
  const text = decodeText(bytes.subarray(0, FILE_LIMITS.megabytes * MEGABYTE));
  return findCsvHeader(text) !== undefined && !text.trimStart().startsWith('{') && !A_BRIEF.test(text);
}

function tablesIn(bytes: Uint8Array): Table[] {
  if (bytes.length > FILE_LIMITS.megabytes * MEGABYTE)
    throw new UserError(
      'too-large',
      `It is larger than ${FILE_LIMITS.megabytes} MB. Split it into smaller files.`,
    );
  if (isOldOffice(bytes))
    throw new UserError(
      'invalid-input',
      'It is an older or password-protected Office file. Save it as CSV or .xlsx, with no password.',
    );
  const tables = isZip(bytes) ? readWorkbook(bytes) : [readCsv(decodeText(bytes)) ?? []].flat();
  if (tables.length === 0)
    throw new UserError(
      'invalid-input',
      'It has no header row. Put “Question” and “Expected response” above the tests.',
    );
  // After the header, so that a file that holds no tests is told that first.
  if (!isZip(bytes)) decodeSurely(bytes, 'In the file');
  const filled = tables.filter(({ rows }) => rows.length > 0);
  if (filled.length === 0) throw new UserError('invalid-input', 'It has a header, but no tests under it.');
  return filled;
}

/** Methods that every test shares belong to the set, as they do in the portal. */
function setOf(name: string, tests: Test[]): EvalSet {
  const methods = tests[0]?.methods;
  if (!methods || !tests.every((test) => isDeepStrictEqual(test.methods, methods)))
    return { name, methods: [], tests };
  return { name, methods, tests: tests.map(({ methods, ...test }) => test) };
}

/** Reads a test set or the portal's results, from CSV or .xlsx. `name` is the file's, and names the set. */
export function readTestSetFile(bytes: Uint8Array, name: string): TestSetFile {
  const fileName = name.split(/[\\/]/).at(-1) ?? name;
  const stem = fileName.replace(/\.\w{1,4}$/, '') || 'Imported tests';
  const found = new Set<string>();
  try {
    const evalSets = tablesIn(bytes).map((table, _, all) =>
      setOf((all.length > 1 ? table.sheet : undefined) ?? stem, testsInTable(table, found)),
    );
    const more =
      found.size > MOST_NOTES ? [`${countOf(found.size - MOST_NOTES, 'more note')} not shown.`] : [];
    return { evalSets, notes: [...[...found].slice(0, MOST_NOTES), ...more] };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(error.code, `${quote(fileName)} cannot be read as tests. ${error.message}`, {
      cause: error,
    });
  }
}

/** A file that nobody has said is of tests. With a `problem`, it has no sets, and that is its one note. */
export interface RecognisedFile extends TestSetFile {
  kind: TableKind | 'other';
  problem?: string;
}

/** Enough for the titles above a header. */
const OPENING_BYTES = 256 * 1024;

function headersIn(bytes: Uint8Array): string[][] {
  if (!isZip(bytes)) {
    const opening = bytes.subarray(0, OPENING_BYTES);
    const found = isTestSetFile(opening) ? findCsvHeader(decodeText(opening)) : undefined;
    return found ? [found.cells] : [];
  }
  try {
    return tablesIn(bytes).map(({ header }) => header);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return [];
  }
}

/** Tells what a file is by its headings, even when its rows cannot be read. */
export function recogniseTestSetFile({ bytes, name }: { bytes: Uint8Array; name: string }): RecognisedFile {
  const kinds = headersIn(bytes).map(kindOfHeader);
  const kind = (['results', 'tests', 'questions'] as const).find((each) => kinds.includes(each)) ?? 'other';
  try {
    return { kind, ...readTestSetFile(bytes, name) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { kind, evalSets: [], notes: [], problem: error.message };
  }
}
