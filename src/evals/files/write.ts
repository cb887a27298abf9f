import { stringify } from 'csv-stringify/sync';
import { isBlank } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';

// A cell that already opens with apostrophes gets one more, so that reading can always take one off.
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

const asText = (cell: string): string => (FORMULA.test(cell) ? `'${cell}` : cell);

/** Undoes the apostrophe that stops a spreadsheet from running a cell as a formula. */
export function withoutFormulaGuard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function portalCsv(rows: readonly string[][], lineEnd: string): string {
  const body = stringify([...rows], { quoted: true, quoted_empty: true, record_delimiter: lineEnd });
  return `Question,Expected response${lineEnd}${body}`;
}

/** `evals.csv`: every test with a question, as Copilot Studio imports them. Undefined when there is none. */
export function testSetCsv({ evalSets }: Pick<Brief, 'evalSets'>): string | undefined {
  const rows = evalSets
    .flatMap(({ tests }) => tests)
    .filter(({ question }) => !isBlank(question))
    .map(({ question = '', expected = '' }) => [asText(question), asText(expected)]);
  if (rows.length === 0) return undefined;
  const csv = portalCsv(rows, '\r\n');
  // Without the mark, Excel reads anything beyond ASCII in the machine's own code page.
  return /[\u0080-\uFFFF]/.test(csv) ? `\uFEFF${csv}` : csv;
}
