import { unzipSync } from 'fflate';
import { MEGABYTE } from '../../authoring/documents/sizes.js';
import { attribute, findAll, parseXml, textIn, type XmlNode } from '../../authoring/documents/xml.js';
import { decodeText } from '../../base/decode-text.js';
import { UserError } from '../../base/errors.js';
import { findHeader, type Row, type Table } from './columns.js';
import { tooManyRows } from './csv.js';
import { FILE_LIMITS } from './limits.js';

const WORKBOOK = 'xl/workbook.xml';
const PARTS = /^xl\/(?:workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/i;

export function isWorkbook(bytes: Uint8Array): boolean {
  const names: string[] = [];
  try {
    unzipSync(bytes, { filter: ({ name }) => names.push(name.toLowerCase()) < 0 });
  } catch {
    return false;
  }
  return names.includes(WORKBOOK);
}

function assertWithin(size: number, megabytes: number): void {
  if (size > megabytes * MEGABYTE)
    throw new UserError(
      'too-large',
      `It unpacks to more than ${megabytes} MB. Save the sheet of tests as CSV.`,
    );
}

/** Excel saves every row that was ever formatted. Those after the last value are cut off before the XML is parsed. */
function withoutEmptyRows(xml: string): string {
  const end = xml.search(/<\/(?:\w+:)?sheetData>/);
  if (end < 0) return xml;
  const rows = xml.slice(0, end);
  const rowEnd = /<\/(?:\w+:)?row>/g;
  for (const { index } of rows.matchAll(/<(?:\w+:)?[tv](?:\s[^<>/]*)?>(?!<\/)/g)) rowEnd.lastIndex = index;
  return rowEnd.test(rows) ? rows.slice(0, rowEnd.lastIndex) + xml.slice(end) : xml;
}

function unpack(bytes: Uint8Array): Map<string, string> {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!PARTS.test(name)) return false;
      unpacked += originalSize;
      assertWithin(unpacked, FILE_LIMITS.paddedMegabytes);
      return true;
    },
  });
  const texts = new Map(
    Object.entries(parts).map(([name, part]) => [name.toLowerCase(), withoutEmptyRows(decodeText(part))]),
  );
  const size = [...texts.values()].reduce((sum, text) => sum + text.length, 0);
  assertWithin(size, FILE_LIMITS.unpackedMegabytes);
  return texts;
}

/** Leaves out pronunciation guides. Excel writes a control character as `_x000D_`. */
function stringIn(node: XmlNode): string {
  return findAll(node, 't', ['rPh'])
    .map(textIn)
    .join('')
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r\n?/g, '\n');
}

function valueOf(cell: XmlNode, strings: readonly string[]): string {
  const type = attribute(cell, 't');
  if (type === 'inlineStr') return stringIn(cell);
  const value = textIn(findAll(cell, 'v')[0]);
  if (value === '') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  // Excel shows 15 digits, and stores 0.7 as 0.69999999999999996.
  return type === undefined || type === 'n' ? String(Number(Number(value).toPrecision(15))) : value;
}

function columnNumber(cell: XmlNode): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(attribute(cell, 'r') ?? '')?.[0];
  return letters?.split('').reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
}

function rowsOf(sheet: XmlNode, strings: readonly string[]): Row[] {
  const rows = findAll(sheet, 'row').map((row, at) => {
    const cells: string[] = [];
    for (const cell of findAll(row, 'c')) {
      const column = columnNumber(cell) ?? cells.length + 1;
      if (column <= FILE_LIMITS.columns) cells[column - 1] = valueOf(cell, strings).trim();
    }
    return {
      line: Number(attribute(row, 'r') ?? at + 1),
      cells: Array.from(cells, (cell?: string) => cell ?? ''),
    };
  });
  return rows.filter(({ cells }) => cells.some(Boolean));
}

function tablesIn(parts: Map<string, string>): Table[] {
  // Each part is read once, however many sheets point at it.
  const take = (name: string): XmlNode => {
    const part = parts.get(name);
    parts.delete(name);
    return part ? parseXml(part) : {};
  };
  const strings = findAll(take('xl/sharedstrings.xml'), 'si').map(stringIn);
  const links = findAll(take('xl/_rels/workbook.xml.rels'), 'Relationship');
  const targets = new Map(links.map((link) => [attribute(link, 'Id'), attribute(link, 'Target')]));
  return findAll(take(WORKBOOK), 'sheet').flatMap((sheet) => {
    if ((attribute(sheet, 'state') ?? 'visible') !== 'visible') return [];
    const file = targets.get(attribute(sheet, 'id'))?.split('/').at(-1) ?? '';
    const rows = rowsOf(take(`xl/worksheets/${file.toLowerCase()}`), strings);
    const header = findHeader(rows.slice(0, FILE_LIMITS.rowsAboveHeader + 1));
    if (!header) return [];
    const name = textIn({ name: [{ '#text': attribute(sheet, 'name') }] });
    return [{ sheet: name, header: header.cells, rows: rows.slice(rows.indexOf(header) + 1) }];
  });
}

/** Every visible sheet that has a header that we know. */
export function readWorkbook(bytes: Uint8Array): Table[] {
  try {
    const tables = tablesIn(unpack(bytes));
    if (tables.flatMap(({ rows }) => rows).length > FILE_LIMITS.rows) throw tooManyRows();
    return tables;
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw new UserError('invalid-input', 'The workbook is damaged. Save it again from Excel.', {
      cause: error,
    });
  }
}
