import { splitKeywords } from '../../authoring/test-sets/methods.js';
import { UserError } from '../../base/errors.js';
import { isBlank, quote } from '../../base/text.js';
import type { Method, Test } from '../../brief/schema/eval-sets.js';
import { spellingKey } from '../../brief/schema/fields.js';
import { type Column, columnAt, type Row, type Table } from './columns.js';
import { withoutFormulaGuard } from './write.js';

const METHOD_NAMES = new Map<string, Method>([
  ['exactmatch', { type: 'exact-match' }],
  ['keywordmatch', { type: 'keyword-match' }],
  ['containsany', { type: 'keyword-match', mode: 'any' }],
  ['containsall', { type: 'keyword-match', mode: 'all' }],
  ['similarity', { type: 'text-similarity' }],
  ['textsimilarity', { type: 'text-similarity' }],
  ['comparemeaning', { type: 'compare-meaning' }],
  ['generalquality', { type: 'general-quality' }],
  ['capabilityuse', { type: 'capability-use' }],
  ['tooluse', { type: 'capability-use' }],
]);

const SUFFIXES = ['', ...'123456789'.split('')];

type CellReader = (column: Column, suffix?: string) => string;

function passingScore(cell: string, line: number): number | undefined {
  if (isBlank(cell)) return undefined;
  const [, digits, sign] =
    /^(\d{1,3}(?:[.,]\d+)?(?:e[+-]?\d+)?|[.,]\d+)\s?(%)?$/i.exec(cell.normalize('NFKC')) ?? [];
  const value = Number(digits?.replace(',', '.'));
  // A spreadsheet stores 70% as 0.7, and 100% as 1.
  if (value <= 1 && !sign) return Math.round(value * 1000) / 10;
  if (value <= 100) return value;
  throw new UserError(
    'invalid-input',
    `The passing score in row ${line} is ${quote(cell, 20)}, but must be a number from 0 to 100.`,
  );
}

function methodsIn(cell: CellReader, { line }: Row, notes: Set<string>): Method[] {
  return SUFFIXES.flatMap((suffix) => {
    const name = cell('method', suffix);
    if (name === '') return [];
    const method = METHOD_NAMES.get(spellingKey(name).replace(/grader$/, ''));
    if (!method) {
      notes.add(`The method ${quote(name, 40)} is not one that Agentwright knows, so it was left out.`);
      return [];
    }
    const score = passingScore(cell('score', suffix), line);
    return [{ ...method, ...(score !== undefined && { score }) }];
  });
}

/** The portal passes a test only when every method passes. Any other word, such as Error, is no verdict. */
function resultIn(cell: CellReader): NonNullable<Test['lastResult']> {
  const judged = SUFFIXES.filter((suffix) => cell('method', suffix) + cell('result', suffix) !== '');
  const failed = judged.filter((suffix) => /^fail(?:ed)?$/i.test(cell('result', suffix)));
  const passed = judged.length > 0 && judged.every((suffix) => /^pass(?:ed)?$/i.test(cell('result', suffix)));
  const reasons = (failed.length > 0 ? failed : judged).map((suffix) => cell('explanation', suffix));
  const reason = reasons.filter(Boolean).join('; ');
  return {
    ...((passed || failed.length > 0) && { pass: passed }),
    answer: cell('answer'),
    ...(reason && { reason }),
  };
}

/** A spreadsheet's last row, with the word Total and nothing but figures. */
function isTotals({ cells }: Row): boolean {
  const [label = '', ...figures] = cells.filter((cell) => !isBlank(cell));
  return /^(?:grand )?totals?:?$/i.test(label) && figures.every((cell) => /^[-\d.,%\s]+$/.test(cell));
}

function withoutTotals(rows: Row[], notes: Set<string>): Row[] {
  const last = rows.at(-1);
  if (!last || rows.length === 1 || !isTotals(last)) return rows;
  notes.add(`Row ${last.line} looks like the sheet’s totals, so it was left out.`);
  return rows.slice(0, -1);
}

/** One test for each row. What could not be carried over is added to `notes`. */
export function testsInTable({ header, rows }: Table, notes: Set<string>): Test[] {
  const places = new Map<string, number>();
  const placeOf = (column: Column, suffix = ''): number => {
    const place = places.get(column + suffix) ?? columnAt(header, column, suffix);
    places.set(column + suffix, place);
    return place;
  };
  const isConversations = placeOf('conversation') >= 0;
  if (isConversations)
    notes.add('Each question of a conversation became a test of its own, asked with no earlier turns.');
  return withoutTotals(rows, notes).map((row) => {
    const cell: CellReader = (column, suffix) =>
      withoutFormulaGuard(row.cells[placeOf(column, suffix)] ?? '');
    // The portal never compares the responses in a file of conversations.
    const methods: Method[] = isConversations ? [{ type: 'general-quality' }] : methodsIn(cell, row, notes);
    const [question, expected, keywords] = [
      cell('question'),
      cell('expected'),
      splitKeywords(cell('keywords')),
    ];
    if (isBlank(question)) notes.add(`Row ${row.line} has no question.`);
    return {
      question,
      ...(expected !== '' && { expected }),
      ...(keywords.length > 0 && { keywords }),
      ...(methods.length > 0 && { methods }),
      ...(placeOf('answer') >= 0 && { lastResult: resultIn(cell) }),
    };
  });
}
