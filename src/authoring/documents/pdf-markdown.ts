// A PDF has no paragraphs, lists or tables, only placed words. They are worked out from where the words stand, and
// from their order: programs write a table cell by cell.
import { getDocumentProxy } from 'unpdf';
import { oneLine } from '../../base/text.js';
import { type Line, standOutTest } from './pdf.js';
import { readsAsHeading } from './text.js';

type Page = Awaited<ReturnType<Awaited<ReturnType<typeof getDocumentProxy>>['getPage']>>;

/** Words that stand together on one line. */
interface Run extends Line {
  left: number;
  right: number;
  y: number;
}

interface Cell {
  text: string;
  first: Run;
  last: Run;
}

/** A paragraph, or with several cells a row of a table. */
type Block = [Cell, ...Cell[]];

/** In sizes of the type. */
const GAP = { word: 0.1, run: 0.5, column: 1.1, afterMarker: 3.3 };
const STEP = { inCell: 1.5, paragraph: 1.75, most: 3, tallestRow: 6 };
/** In points. Headers and footers lie within this much of a page's edge, or are the same on every page. */
const MARGIN = 40;
const NARROWEST_MEASURE = 450;

/** Word's bullets come from the private range of a symbol font. */
const MARKER = /^(?:[•◦▪●○■–*o-]|\p{Co}|\d{1,2}(?:\.\d{1,2})*[.)]|\d{1,2}(?:\.\d{1,2})+|[a-z][.)])$/u;
const OPENS_ITEM = /^(?:[•◦▪●○■–*-]|\p{Co}|\d{1,2}[.)]|\p{Lu}{1,4}-?\d{1,3}\b|\p{Lu}[\p{L} ]{0,24}:)/u;
const PAGE_NUMBER = /^(?:page )?\d{1,3}(?: ?(?:of|\/) ?\d{1,3})?$/i;

interface LinkArea {
  url?: string;
  rect: number[];
}

/** The address behind words that end a link, unless the words are that address. Each link is given once. */
function addressAfter(links: LinkArea[], { text, left, right, y }: Run): string {
  const position = links.findIndex(
    ({ rect: [, bottom = 0, end = 0, top = 0] }) =>
      y >= bottom - 2 && y <= top && left < end && right >= end - 2,
  );
  const [{ url = '' } = {}] = position < 0 ? [] : links.splice(position, 1);
  return url === '' ||
    (url.includes(
      text
        .split(' ')
        .at(-1)
        ?.replace(/[.,)]$/, '') ?? '',
    ) &&
      text.includes('/'))
    ? ''
    : ` (${url})`;
}

async function runsOf(page: Page): Promise<Run[]> {
  const links = ((await page.getAnnotations()) as LinkArea[]).filter(({ url }) => url?.startsWith('http'));
  const runs: Run[] = [];
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item) || item.str.trim() === '') continue;
    const [left = 0, y = 0] = item.transform.slice(4) as number[];
    const run: Run = {
      text: item.str,
      size: Math.round(item.height * 2) / 2,
      font: item.fontName,
      left,
      right: left + item.width,
      y,
    };
    run.text += addressAfter(links, run);
    const before = runs.at(-1);
    const gap =
      before && Math.abs(y - before.y) <= run.size / 2 ? (left - before.right) / run.size : Infinity;
    if (!before || gap < -1 || gap > (MARKER.test(before.text) ? GAP.afterMarker : GAP.run)) runs.push(run);
    else {
      const font = run.font === before.font || MARKER.test(before.text) ? run.font : undefined;
      Object.assign(before, {
        text: before.text + (gap > GAP.word ? ' ' : '') + run.text,
        right: run.right,
        font,
      });
    }
  }
  const [, bottom = 0, , top = 0] = page.view;
  const isFooter = ({ text, y }: Run): boolean => y < bottom + 2 * MARGIN && PAGE_NUMBER.test(text);
  return runs.filter((run) => run.y > bottom + MARGIN && run.y < top - MARGIN && !isFooter(run));
}

/** Whether a line goes on from the one before, which then ended only because its room did. */
function goesOn(run: Run, before: Run, measure: number): boolean {
  const firstWord = (run.text.split(' ')[0]?.length ?? 0) + 2;
  const isFull = before.right + firstWord * before.size * 0.55 > measure;
  return /^\p{Ll}/u.test(run.text) || (isFull && !/[.:?!]$/.test(before.text));
}

function blocksOf(runs: readonly Run[], isHeading: (run: Run) => boolean): Block[] {
  const measure = runs.reduce((most, { right }) => Math.max(most, right), NARROWEST_MEASURE);
  const blocks: Block[] = [];
  for (const run of runs) {
    const block = blocks.at(-1);
    const cell = block?.at(-1);
    const fresh = { text: run.text, first: run, last: run };
    if (!block || !cell) {
      blocks.push([fresh]);
      continue;
    }
    const [step, gap] = [(cell.last.y - run.y) / run.size, (run.left - cell.last.right) / run.size];
    const isInTable = block.length > 1 || (blocks.at(-2)?.length ?? 0) > 1;
    const isBeside = gap > 0 && step < 0.5 && (run.y - cell.first.y) / run.size < STEP.tallestRow;
    const isBelow = run.right > cell.first.left && step > 0 && !OPENS_ITEM.test(run.text);
    const isWrapped =
      (isInTable && isBelow && step < STEP.inCell && run.left > cell.first.left - run.size) ||
      (block.length === 1 &&
        step < STEP.most &&
        !OPENS_ITEM.test(run.text) &&
        !isHeading(run) &&
        !isHeading(cell.last) &&
        goesOn(run, cell.last, measure));
    // Outside a table, a small gap is only a space in a justified line.
    if (isBeside && (isInTable || gap > GAP.column || step < -0.5 || isHeading(run))) block.push(fresh);
    else if (isBeside || isWrapped) Object.assign(cell, { text: `${cell.text} ${run.text}`, last: run });
    else blocks.push([fresh]);
  }
  return blocks;
}

/** An empty cell leaves no trace, so a short row's cells go under the nearest of a full row's. */
function rowLine(cells: Block, full: Block): string {
  const distance = ({ first: a }: Cell, { first: b }: Cell): number =>
    Math.min(Math.abs(a.left - b.left), Math.abs(a.left + a.right - b.left - b.right) / 2);
  const columnOf = (cell: Cell): Cell | undefined =>
    full.toSorted((a, b) => distance(cell, a) - distance(cell, b))[0];
  const columns =
    cells.length >= full.length
      ? cells.map((cell) => [cell])
      : full.map((column) => cells.filter((cell) => columnOf(cell) === column));
  return `| ${columns.map((column) => oneLine(column.map(({ text }) => text).join(' '))).join(' | ')} |`;
}

function markdownOf(runs: Run[]): string {
  const standsOut = standOutTest(runs);
  const isHeading = (run: Run): boolean => standsOut(run) && readsAsHeading(run.text);
  const sizes = [...new Set(runs.filter(isHeading).map(({ size }) => size))].sort((a, b) => b - a);
  const edge = runs.reduce((least, { left }) => Math.min(least, left), Infinity);
  const blocks = blocksOf(runs, isHeading);
  let full: Block | undefined;
  const lines = blocks.map((block, at) => {
    full = block.length === 1 ? undefined : block.length >= (full?.length ?? 0) ? block : full;
    if (full) return rowLine(block, full);
    const [{ text, first }] = block;
    if (isHeading(first))
      return `\n${'#'.repeat(Math.min(sizes.indexOf(first.size) + 1, 6))} ${oneLine(text)}`;
    const line = oneLine(text).replace(/^(?:\p{Co} ?|o )/u, '- ');
    const indent = Math.min(Math.round((first.left - edge) / first.size), 20);
    // Browsers draw a bullet and write none, so an indented line is taken for an item.
    if (indent > 1) return `${' '.repeat(indent)}${MARKER.test(line.split(' ')[0] ?? '') ? '' : '- '}${line}`;
    return ((blocks[at - 1]?.at(-1)?.last.y ?? 0) - first.y) / first.size > STEP.paragraph
      ? `\n${line}`
      : line;
  });
  return lines.join('\n').trim();
}

/** A PDF's headings, lists, tables and links as Markdown, as far as its layout shows them. */
export async function pdfAsMarkdown(bytes: Uint8Array, mostCharacters: number): Promise<string> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
  const pages: Run[][] = [];
  for (let length = 0; pages.length < pdf.numPages && length <= 2 * mostCharacters;) {
    const runs = await runsOf(await pdf.getPage(pages.length + 1));
    pages.push(runs);
    length += runs.reduce((sum, { text }) => sum + text.length, 0);
  }
  const keyOf = ({ text, y }: Run): string => `${Math.round(y)} ${text.replace(/\bpage \d+/i, '')}`;
  const keys = pages.map((runs) => new Set(runs.map(keyOf)));
  const isRunning = (run: Run, at: number, { length }: Run[]): boolean =>
    pages.length > 1 &&
    (at < 3 || at >= length - 3) &&
    run.text.length > 12 &&
    keys.every((page) => page.has(keyOf(run)));
  return markdownOf(pages.flatMap((runs) => runs.filter((run, at) => !isRunning(run, at, runs))));
}
