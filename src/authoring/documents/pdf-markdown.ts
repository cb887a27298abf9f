// A PDF has no paragraphs, lists or tables, only placed words. They are worked out from where the words stand.
import { getDocumentProxy } from 'unpdf';
import { oneLine } from '../../base/text.js';
import { type Line, standOutTest } from './pdf.js';
import { readsAsHeading } from './text.js';

type Page = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>['getPage']>>;

interface Cell {
  text: string;
  left: number;
}

interface PlacedLine extends Line {
  cells: Cell[];
  left: number;
  right: number;
  y: number;
}

/** In sizes of the type: the gap that parts two cells, and the step that parts two paragraphs. */
const [CELL_GAP, PARAGRAPH_STEP] = [1.1, 1.75];
/** Word's bullets come from the private range of a symbol font. */
const MARKER = /^(?:[•◦▪●○■–*-]|\p{Co}|o|\d{1,2}(?:\.\d{1,2})*[.)]?|[a-z][.)])$/u;
const OPENS_ITEM = /^(?:[•◦▪●○■–*-]|\p{Co}|\d{1,2}[.)]|\p{Lu}{1,4}-?\d{1,3}\b|\p{Lu}[\p{L} ]{0,24}:)/u;
const PAGE_NUMBER = /^(?:page )?\d{1,3}(?: ?(?:of|\/) ?\d{1,3})?$/i;

async function placedLines(page: Page): Promise<PlacedLine[]> {
  const links = ((await page.getAnnotations()) as { url?: string; rect: number[] }[]).filter(({ url }) =>
    url?.startsWith('http'),
  );
  const lines: PlacedLine[] = [];
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item) || item.str.trim() === '') continue;
    const [left = 0, y = 0] = item.transform.slice(4) as number[];
    const right = left + item.width;
    const text = item.str + addressAfter(links, item.str, left, right, y);
    const line = lines.at(-1);
    const cell = line?.cells.at(-1);
    if (!line || !cell || Math.abs(y - line.y) > item.height / 2) {
      const size = Math.round(item.height * 2) / 2;
      lines.push({ text, cells: [{ text, left }], size, font: item.fontName, left, right, y });
      continue;
    }
    const gap = (left - line.right) / line.size;
    if (gap > CELL_GAP && !(MARKER.test(cell.text) && gap < 3 * CELL_GAP)) line.cells.push({ text, left });
    else cell.text += (gap > 0.1 ? ' ' : '') + text;
    if (item.fontName !== line.font) line.font = undefined;
    Object.assign(line, { right, text: line.cells.map((each) => each.text).join(' ') });
  }
  return lines.filter(({ text }) => !PAGE_NUMBER.test(text));
}

/** The address behind words that end a link, unless the words are that address. Each link is given once. */
function addressAfter(
  links: { url?: string; rect: number[] }[],
  words: string,
  left: number,
  right: number,
  y: number,
): string {
  const position = links.findIndex(
    ({ rect: [, bottom = 0, end = 0, top = 0] }) =>
      y >= bottom - 2 && y <= top && left < end && right >= end - 2,
  );
  const [{ url = '' } = {}] = position < 0 ? [] : links.splice(position, 1);
  return url === '' || words.includes(url.replace(/^https?:\/\/|\/$/g, '')) ? '' : ` (${url})`;
}

/** Adds a line's words to the cells that they stand under. */
function continueRow(row: Cell[], { cells }: PlacedLine): void {
  for (const { text, left } of cells) {
    const above = row.findLast((cell) => cell.left <= left + 2) ?? row[0];
    if (above) above.text += ` ${text}`;
  }
}

/** Whether the line goes on from the one before, which then ended only because its room did. */
function goesOn(line: PlacedLine, before: PlacedLine, margin: number): boolean {
  const firstWord = (line.text.split(' ')[0]?.length ?? 0) + 2;
  const isFull = before.right + firstWord * before.size * 0.55 > margin;
  return (
    !OPENS_ITEM.test(line.text) && (/^\p{Ll}/u.test(line.text) || (isFull && !/[.:?!]$/.test(before.text)))
  );
}

function markdownOf(lines: PlacedLine[]): string {
  const standsOut = standOutTest(lines);
  const margin = lines.reduce((most, { right }) => Math.max(most, right), 450);
  const edge = lines.reduce((least, { left }) => Math.min(least, left), Infinity);
  const sizes = [...new Set(lines.filter(standsOut).map(({ size }) => size))].sort((a, b) => b - a);
  const blocks: { cells: Cell[]; lead: string; last: PlacedLine }[] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    const step = block ? (block.last.y - line.y) / line.size : Infinity;
    const isRow = (block?.cells.length ?? 0) > 1;
    const isHeading = line.cells.length === 1 && standsOut(line) && readsAsHeading(line.text);
    const isInRow =
      isRow && step < PARAGRAPH_STEP && (step < 1.3 || line.left > (block?.cells[0]?.left ?? 0) + 2);
    if (block && !isHeading && isInRow) continueRow(block.cells, line);
    else if (
      block &&
      !isHeading &&
      !isRow &&
      line.cells.length === 1 &&
      !block.lead.includes('#') &&
      step < 3 &&
      goesOn(line, block.last, margin)
    )
      continueRow(block.cells, line);
    else {
      const isIndented = line.cells.length === 1 && line.left > edge + line.size;
      const lead = isHeading
        ? `\n${'#'.repeat(Math.min(sizes.indexOf(line.size) + 1, 6))} `
        : isIndented
          ? ' '.repeat(Math.min(Math.round((line.left - edge) / line.size), 20))
          : step > PARAGRAPH_STEP && line.cells.length === 1
            ? '\n'
            : '';
      blocks.push({ cells: line.cells, lead, last: line });
      continue;
    }
    block.last = line;
  }
  return blocks
    .map(({ cells, lead }) => {
      const texts = cells.map(({ text }) => oneLine(text));
      if (texts.length > 1) return `| ${texts.join(' | ')} |`;
      // Browsers draw a bullet and write none, so an indented line is taken for an item.
      const isBare = /^ +$/.test(lead) && !MARKER.test(texts[0]?.split(' ')[0] ?? '');
      return `${lead}${isBare ? '- ' : ''}${texts.join('').replace(/^(?:\p{Co} ?|o )/u, '- ')}`;
    })
    .join('\n')
    .trim();
}

/** A PDF's headings, lists, tables and links as Markdown, as far as its layout shows them. */
export async function pdfAsMarkdown(bytes: Uint8Array, mostCharacters: number): Promise<string> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const lines: PlacedLine[] = [];
  const seen = new Set<string>();
  for (let number = 1, length = 0; number <= pdf.numPages && length <= 2 * mostCharacters; number++)
    for (const line of await placedLines(await pdf.getPage(number))) {
      // A running header or footer has the same words at the same height on each page.
      const key = `${Math.round(line.y)} ${line.text}`;
      if (!seen.has(key)) lines.push(line);
      seen.add(key);
      length += line.text.length;
    }
  return markdownOf(lines);
}
