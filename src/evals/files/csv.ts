import { CsvError, type Options, parse } from 'csv-parse/sync';
import { UserError } from '../../base/errors.js';
import { findHeader, type Row, type Table } from './columns.js';
import { FILE_LIMITS } from './limits.js';
import { portalCsv } from './write.js';

// The tab is first, so that a file of questions alone keeps its commas.
const DELIMITERS = ['\t', ',', ';', '|'];
/** Left by copying a table out of a chat. */
const CLOSING_FENCE = /\n```\s*$/;
const LONGEST_HEADER = 2000;
const LENIENT: Options = { relax_quotes: true, relax_column_count: true, record_delimiter: '\n' };

function cellsOfLine(line: string, delimiter: string): string[] {
  return line.split(delimiter).map((cell) => cell.replaceAll('"', '').trim());
}

export function findCsvHeader(text: string): (Row & { delimiter: string }) | undefined {
  const lines = text.split('\n', FILE_LIMITS.rowsAboveHeader + 1);
  return findHeader(
    lines.flatMap((line, at) =>
      line.length > LONGEST_HEADER || /^\s*"?#\s/.test(line)
        ? []
        : DELIMITERS.map((delimiter) => ({ line: at + 1, delimiter, cells: cellsOfLine(line, delimiter) })),
    ),
  );
}

function parseRows(body: string, headerLine: number, options: Options): Row[] {
  const rows: Row[] = [];
  let line = headerLine + 1;
  try {
    parse(body, {
      ...LENIENT,
      ...options,

      on_record(cells: string[], { lines }) {
        if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells });
        line = headerLine + lines + 1;
        if (rows.length > FILE_LIMITS.rows) throw tooManyRows();
        return null;
      },
    });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // A row such as `"VPN" is down,…` opens with a quotation that is part of its text.
    if (options.rtrim) return parseRows(body, headerLine, { ...options, rtrim: false });
    throw new UserError('invalid-input', `A quotation mark opens in row ${line} and never closes.`, {
      cause: error,
    });
  }
}

/** A spreadsheet saves every row that was ever formatted, and the parser is slow on each that has too few cells. */
function withoutEmptyEnd(text: string, delimiter: string): string {
  const isFilled = (line: string): boolean =>
    line.split(delimiter).some((cell) => !['', '""'].includes(cell.trim()));
  const lines = text.split('\n');
  const last = lines.findLastIndex(isFilled);
  return last === lines.length - 1 ? text : `${lines.slice(0, last + 1).join('\n')}\n`;
}

export function tooManyRows(): UserError {
  return new UserError(
    'too-large',
    `It has more than ${FILE_LIMITS.rows} rows. Split it into smaller files.`,
  );
}

/** The rows under the header, or undefined when the text has no header that we know. */
export function readCsv(whole: string): Table | undefined {
  const found = findCsvHeader(whole);
  if (!found) return undefined;
  const { line, delimiter, cells: header } = found;
  const text = withoutEmptyEnd(whole, delimiter);
  const body = text.slice(text.split('\n', line).join('\n').length + 1).replace(CLOSING_FENCE, '');
  const rows = parseRows(body, line, { delimiter, ltrim: true, rtrim: true });
  // In a file just as we write it, every space was meant.
  if (
    portalCsv(
      rows.map(({ cells }) => cells),
      '\n',
    ) === text
  )
    return { header, rows };
  const overflowing = rows.find(({ cells }) => cells.slice(header.length).some((cell) => cell.trim() !== ''));
  if (overflowing) {
    throw new UserError(
      'invalid-input',
      `Row ${overflowing.line} has more cells than the header. Put quotation marks round text that holds a ${delimiter === '\t' ? 'tab' : `“${delimiter}”`}.`,
    );
  }
  return { header, rows: rows.map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) })) };
}
