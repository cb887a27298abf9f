import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { findDates } from './dates.js';
import { countCharacters, type DocumentContent, type Inspection } from './facts.js';
import { readsAsHeading } from './text.js';

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;
type Page = Awaited<ReturnType<Pdf['getPage']>>;

export interface Line {
  text: string;
  size: number;
  /** Undefined where the line mixes fonts. */
  font: string | undefined;
}

/** A page is mostly pictures when it has fewer characters than this, and pictures cover this share of it. */
const SPARSE_TEXT = 200;
const PICTURE_SHARE = 0.35;
const LARGER_TYPE = 1.12;

// PDF.js trims font data with this, which Node 20 lacks; it then silently drops the rest of the page.
if (!('transferToFixedLength' in ArrayBuffer.prototype))
  Object.defineProperty(ArrayBuffer.prototype, 'transferToFixedLength', {
    value(this: ArrayBuffer, length = this.byteLength) {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this).subarray(0, length));
      return copy.buffer;
    },
  });

async function linesOf(page: Page): Promise<Line[]> {
  const lines: Line[] = [];
  let baseline = NaN;
  for (const item of (await page.getTextContent()).items) {
    if (!('str' in item) || item.str === '') continue;
    const y = item.transform[5] as number;
    const line = Math.abs(y - baseline) <= item.height / 2 ? lines.at(-1) : undefined;
    baseline = y;
    if (!line) lines.push({ text: item.str, size: Math.round(item.height * 2) / 2, font: item.fontName });
    else {
      line.text += item.str;
      if (item.str.trim() !== '' && item.fontName !== line.font) line.font = undefined;
    }
  }
  return lines;
}

/** The value that most of the text has. */
export function usual<Each extends Line, Value>(
  lines: Each[],
  valueOf: (line: Each) => Value,
): Value | undefined {
  const weights = new Map<Value, number>();
  for (const line of lines) weights.set(valueOf(line), (weights.get(valueOf(line)) ?? 0) + line.text.length);
  return [...weights].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Whether a line is in larger type than most, or wholly in another font such as bold. */
export function standOutTest(lines: Line[]): (line: Line) => boolean {
  const bodySize = usual(lines, ({ size }) => size) ?? 0;
  const bodyFont = usual(
    lines.filter(({ font }) => font),
    ({ font }) => font,
  );
  return ({ size, font = bodyFont }) =>
    size >= bodySize * LARGER_TYPE || (size >= bodySize && font !== bodyFont);
}

/** Short lines that stand out. A running header counts once. */
function countHeadings(lines: Line[]): number {
  return new Set(
    lines
      .filter(standOutTest(lines))
      .map(({ text }) => text.trim())
      .filter(readsAsHeading),
  ).size;
}

function countBookmarks(bookmarks: { items: unknown[] }[] | null): number {
  return (bookmarks ?? []).reduce(
    (sum, { items }) => sum + 1 + countBookmarks(items as { items: unknown[] }[]),
    0,
  );
}

function areaScale(matrix: unknown): number {
  const [a = 1, b = 0, c = 0, d = 1] = Array.from((matrix ?? []) as ArrayLike<number>);
  return Math.abs(a * d - b * c);
}

/** A picture fills the unit square, so its area is the scale in force. Measuring decodes it, which is slow. */
async function pictureShare(page: Page): Promise<number> {
  const { OPS } = await getResolvedPDFJS();
  const paints = [OPS.paintImageXObject, OPS.paintInlineImageXObject, OPS.paintImageMaskXObject];
  const { fnArray, argsArray } = await page.getOperatorList();
  const saved: number[] = [];
  let [scale, area] = [1, 0];
  for (const [index, operator] of fnArray.entries()) {
    const operands = argsArray[index] as unknown[];
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(scale);
    if (operator === OPS.transform) scale *= areaScale(operands);
    else if (operator === OPS.paintFormXObjectBegin) scale *= areaScale(operands[0]);
    else if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) scale = saved.pop() ?? 1;
    else if (paints.includes(operator)) area += scale;
  }
  page.cleanup();
  const [left = 0, bottom = 0, right = 0, top = 0] = page.view;
  return area / ((right - left) * (top - bottom));
}

async function readPdf(pdf: Pdf): Promise<DocumentContent> {
  const pages: { page: Page; lines: Line[]; text: string }[] = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const lines = await linesOf(page);
    pages.push({ page, lines, text: lines.map(({ text }) => text).join('\n') });
  }
  const allText = pages.map(({ text }) => text).join('\n');
  const characters = countCharacters(allText);
  const picturePageNumbers: number[] = [];
  // With no text at all there is nothing more to learn from the pictures.
  for (const { page, text } of characters > 0 ? pages : [])
    if (countCharacters(text) < SPARSE_TEXT && (await pictureShare(page)) >= PICTURE_SHARE)
      picturePageNumbers.push(page.pageNumber);
  return {
    characters,
    pages: pdf.numPages,
    pagesEstimated: false,
    headings: Math.max(
      countBookmarks(await pdf.getOutline()),
      countHeadings(pages.flatMap(({ lines }) => lines)),
    ),
    picturePages: picturePageNumbers.length,
    picturePageNumbers,
    dates: findDates(allText),
  };
}

/** Some East Asian PDFs rely on character maps that come with a viewer and that we do not have. */
async function drawsText(page: Page): Promise<boolean> {
  const { OPS } = await getResolvedPDFJS();
  return (await page.getOperatorList()).fnArray.includes(OPS.showText);
}

export async function inspectPdf(bytes: Uint8Array): Promise<Inspection> {
  try {
    const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 });
    const content = await readPdf(pdf);
    if (content.characters === 0 && (await drawsText(await pdf.getPage(1))))
      return { outcome: 'not-assessed', reason: 'Its text is in a font that we cannot read.' };
    return { outcome: 'read', content };
  } catch (error) {
    const { name } = error as Error;
    if (name === 'PasswordException') return { outcome: 'locked', by: 'password' };
    if (name === 'InvalidPDFException' || name === 'UnknownErrorException') return { outcome: 'damaged' };
    throw error;
  }
}
