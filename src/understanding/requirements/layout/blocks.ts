// Text as its writer laid it out, in Markdown or by habit: headings, paragraphs, list items and table rows.
import { oneLine } from '../../../base/text.js';

export interface Block {
  /** `withdrawn` is code, or text that is struck through. */
  kind: 'heading' | 'paragraph' | 'item' | 'row' | 'withdrawn';
  /** On one line, without its marks. */
  text: string;
  /** A heading's level, or how far an item is indented. */
  depth: number;
  /** What numbered or marked an item, such as `2.` or `FR-1`. */
  marker: string;
  cells: string[];
  followsBlank: boolean;
}

/** For a heading that has no level of its own, such as a line in bold. */
export const PLAIN_LEVEL = 7;

const BULLET = /^(?:[-*+–—]\s+|[•◦▪●○■·‣➢✓✔☐☑]\s*|o\s{2,})(?:\[[ x]\]\s*)?/i;
const NUMBER = /^(?:\(?(?:\d{1,3}|[a-z]|[ivx]{2,4})[.)]|\d{1,2}(?:\.\d{1,2}){1,3}\.?)\s+/;
/** Such as `FR-1`, `REQ 001:` or `[R2]`. Without a dash or a mark, `M365` and `Q3` are words. */
const IDENTIFIER =
  /^[[(]?(?:[A-Z]{1,5}(?:-[A-Z]{1,5})?[-_]\d{1,4}(?:\.\d{1,2})?|(?:N?FR|REQ|BR|US|UC|AC|R) ?\d{1,4}(?:\.\d{1,2})?|[A-PR-Z][A-Z]{0,3}\d{1,3}(?=[.:)]))[\]).:]{0,2}\s+(?:[-–—:]\s+)?/;
/** A cross before an entry says what the words say. */
const CROSS = /(?<=^|^[-*•] )[❌✗✘✖🚫⛔]\uFE0F? ?/u;
const RULE = /^(?:[-=_*~]\s?){3,}$/;
const TABLE_RULE = /^[|:\s-]+$/;
const ENDS_SENTENCE = /[.!?:;]["”')]?$/;
/** No line ends in one of these unless it was wrapped. */
const DANGLING =
  /(?:,|\s(?:a|an|the|and|or|of|to|for|in|on|at|by|with|from|about|that|not|never|should|must|is|are))$/;
/** Shorter than any width that text is wrapped at. */
const SHORT_LINE = 45;

function withoutEmphasis(text: string): string {
  return oneLine(
    text
      .replace(/\*\*|(?<!\w)__|__(?!\w)|`/g, '')
      .replace(/(?<=^|\s)([*_])(\S[^*_]{0,200}?)\1(?=[\s.,:;]|$)/g, '$2'),
  );
}

function cellsOf(line: string, isInTable: boolean): string[] {
  if (line.startsWith('|') || (isInTable && line.includes('|')))
    return line.replace(/^\||\|$/g, '').split('|');
  return line.replace(BULLET, '').replace(NUMBER, '').includes('\t') ? line.split('\t') : [];
}

function headingIn(line: string, next: string): [text: string, level: number] | undefined {
  const [, hashes, marked] = /^(#{1,6})\s*(\S.*)$/.exec(line) ?? [];
  if (hashes && marked) return [marked.replace(/ #+$/, ''), hashes.length];
  if (line.length > 80 || BULLET.test(line)) return undefined;
  if (/^(?:={3,}|-{3,})$/.test(next) && !ENDS_SENTENCE.test(line))
    return [line, next.startsWith('=') ? 1 : 2];
  return /^(?:\d{1,2}\. )?\*\*[^*]+[^*.:]\*\*$/.test(line) && !/: \S/.test(line)
    ? [line, PLAIN_LEVEL]
    : undefined;
}

function blockOf(raw: string, next: string, isInTable: boolean): Omit<Block, 'followsBlank'> {
  const line = raw.trim().replace(CROSS, 'Out of scope: ');
  const plain = { text: withoutEmphasis(line), depth: 0, marker: '', cells: [] };
  const cells = cellsOf(line, isInTable || (next.includes('|') && TABLE_RULE.test(next))).map(
    withoutEmphasis,
  );
  if (cells.length > 0)
    return { ...plain, kind: 'row', cells, text: cells.filter(Boolean).join(' | ').replaceAll('<br>', ' ') };
  const heading = headingIn(line, next);
  if (heading)
    return {
      ...plain,
      kind: 'heading',
      text: withoutEmphasis(heading[0]).replace(/^\d{1,2}(?:\.\d{1,2})*[.)]? /, ''),
      depth: heading[1],
    };
  const bullet = (BULLET.exec(line) ?? NUMBER.exec(line))?.[0] ?? '';
  const rest = withoutEmphasis(line.slice(bullet.length));
  const identifier = IDENTIFIER.exec(rest)?.[0] ?? '';
  if (bullet + identifier === '') return { ...plain, kind: 'paragraph' };
  const indent = raw.slice(0, raw.search(/\S/)).replaceAll('\t', '    ').length;
  // “4.1” and “a)” lie below “4.”, however they are indented.
  const below = /^\(?[a-z]/.test(bullet) ? 1 : (bullet.match(/\.\d/g)?.length ?? 0);
  return {
    ...plain,
    kind: 'item',
    text: rest.slice(identifier.length).replace(/[;,](?: and| or)?$/, ''),
    depth: indent + below,
    marker: (identifier || bullet).trim(),
  };
}

/** Whether a line only goes on from the one before, which was wrapped. */
function goesOn(raw: string, before: string, { kind }: Block): boolean {
  if (
    (kind !== 'paragraph' && kind !== 'item') ||
    ENDS_SENTENCE.test(before) ||
    /^[\p{L} ]{1,25}:\s/u.test(raw)
  )
    return false;
  const isLower = /^\s*\p{Ll}/u.test(raw) && !/^\s*(?:https?:|www\.)/.test(raw);
  if (before.length >= SHORT_LINE)
    return DANGLING.test(before) || isLower || (kind === 'item' && /^\s/.test(raw));
  return isLower && (DANGLING.test(before) || (kind === 'item' && /^\s/.test(raw)));
}

export function blocksOf(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let [isCode, followsBlank, before] = [false, true, ''];
  const withdraw = (text: string): void => {
    blocks.push({ kind: 'withdrawn', text: oneLine(text), depth: 0, marker: '', cells: [], followsBlank });
  };
  for (const [at, whole] of lines.entries()) {
    const isFence = /^\s*(?:```|~~~)/.test(whole);
    if (isFence) isCode = !isCode;
    const raw = whole.replace(/~~([^~]+)~~/g, (_, struck: string) => (withdraw(struck), ''));
    const line = raw.trim();
    if (line.includes('|') && TABLE_RULE.test(line)) continue;
    if (isFence || RULE.test(line) || !/[\p{L}\p{N}]/u.test(line)) followsBlank = true;
    else if (isCode) withdraw(line);
    else {
      const last = followsBlank ? undefined : blocks.at(-1);
      const block = blockOf(raw, lines[at + 1]?.trim() ?? '', last?.kind === 'row');
      if (last && block.kind === 'paragraph' && goesOn(raw, before, last)) last.text += ` ${block.text}`;
      else blocks.push({ ...block, followsBlank });
      [followsBlank, before] = [false, line];
    }
  }
  return blocks;
}
