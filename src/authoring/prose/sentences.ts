import { oncePer } from '../../base/once.js';
import { oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';

/** Four times what any target takes. Wording past this is not judged: the text must be cut first. */
const CHARACTERS_READ = 32_000;
const SENTENCE_READ = 1000;

export interface Sentence {
  /** On one line, without its list marker or bold marks. */
  text: string;
  start: number;
  end: number;
  line: TextLine;
}

export interface TextLine {
  text: string;
  start: number;
  end: number;
  isItem: boolean;
  /** The heading above it. */
  heading: string;
  /** The line that introduces the list which this one is in. */
  leadIn: TextLine | undefined;
}

const MARKER = /^[ \t>]*(?:(?:[-*+•–]|\d{1,3}[.)]|[a-z]\))[ \t]+)?/;
const HEADING = /^(?:#{1,6} .*|\*\*[^*.]{1,60}\*\*:?|[A-Z][A-Z &-]{3,40}:?)$/;
// A quotation is taken whole, so that a full stop inside one ends no sentence.
const QUOTATION_OR_STOP =
  /(?:"[^"]{0,600}"|“[^“”]{0,600}”|(?<=\s)'[^']{0,600}'(?!\w)|(?<!\b(?:e\.g|i\.e|etc|vs))[.!?](?=[*)]{0,3}\s))[*)]{0,3}/g;

const plain = (text: string): string => oneLine(text.slice(0, SENTENCE_READ).replaceAll('**', ''));

/** The lines of prose: headings and fenced code are left out, and a wrapped line is joined up again. */
function linesOf(text: string): TextLine[] {
  const lines: TextLine[] = [];
  let open: { line: TextLine; depth: number }[] = [];
  let heading = '';
  let isCode = false;
  for (const { 0: raw, index } of text.slice(0, CHARACTERS_READ).matchAll(/[^\r\n]+/g)) {
    const marker = MARKER.exec(raw)?.[0] ?? '';
    const body = raw.slice(marker.length).trimEnd();
    const isFence = /^(?:```|~~~)[^`]*$/.test(body);
    if (isFence) isCode = !isCode;
    if (isFence || isCode || body === '') continue;
    const isItem = /[^\s>]/.test(marker);
    const [start, end] = [index + marker.length, index + marker.length + body.length];
    const last = open.at(-1)?.line;
    const isAdjacent = last !== undefined && /^ *\r?\n$/.test(text.slice(last.end, index));
    if (!isItem && HEADING.test(body)) [heading, open] = [body, []];
    else if (isAdjacent && !isItem && /^[a-z]+[ ,.]/.test(body) && /[\w,]/.test(text.charAt(last.end - 1))) {
      Object.assign(last, { end, text: plain(text.slice(last.start, end)) });
    } else {
      const depth = isItem ? marker.search(/[^\s>]/) + 1 : 0;
      open = open.filter((outer) => outer.depth < depth);
      const outer = open.at(-1);
      const leadIn = outer && (outer.depth > 0 || outer.line.text.endsWith(':')) ? outer.line : undefined;
      const line = { text: plain(body), start, end, isItem, heading, leadIn };
      lines.push(line);
      open.push({ line, depth });
    }
  }
  return lines;
}

export function sentencesOf(text: string): Sentence[] {
  return linesOf(text).flatMap((line) => {
    const body = text.slice(line.start, line.end);
    const stops = Array.from(body.matchAll(QUOTATION_OR_STOP))
      .filter(({ 0: stop }) => /[.!?]["”']?[*)]*$/.test(stop))
      .map(({ 0: stop, index }) => index + stop.length)
      .filter((end) => /^\s+[^a-z\s]/.test(body.slice(end, end + 20)));
    return [...stops, body.length].map((end, at) => {
      const words = body.slice(stops[at - 1] ?? 0, end).trimStart();
      return { text: plain(words), start: line.start + end - words.length, end: line.start + end, line };
    });
  });
}

/** The sentences of the author's own instructions, split once for all the rules that read them. */
export const writtenSentences = oncePer((brief: Brief): readonly Sentence[] =>
  sentencesOf(brief.instructions ?? ''),
);

/** The heading and the lead-in that a sentence stands under. */
export function settingOf({ line }: Sentence): string {
  return `${line.heading}\n${line.leadIn?.text ?? ''}`;
}

/** Whether it shows a sample conversation or value, and so orders nothing. */
export function isExample(sentence: Sentence): boolean {
  const { isItem, text } = sentence.line;
  // Plain prose under such a heading is often a closing remark on the whole text.
  const isListed = isItem || /^[\w ]{1,20}: /.test(text);
  return (
    (isListed && /^[#* ]*(?:examples?|samples?)\b/im.test(settingOf(sentence))) ||
    /^(?:examples?\b|for example|e\.g\.|(?:user|assistant|agent)(?: says)?:|\*?["“])/i.test(text)
  );
}

/** The text less one passage, and less its line when nothing else is left on it. */
export function withoutPassage(text: string, { start, end }: { start: number; end: number }): string {
  const [before, after] = [text.slice(0, start), text.slice(end).replace(/^[ \t]+/, '')];
  const lineStart = before.lastIndexOf('\n') + 1;
  const endsLine = /^(?:\r?\n|$)/.test(after);
  if (!endsLine) return before + after;
  if (before.slice(lineStart).replace(MARKER, '') !== '') return before.trimEnd() + after;
  return before.slice(0, lineStart) + after.replace(/^\r?\n/, '');
}
