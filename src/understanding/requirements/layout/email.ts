// An email is the newest message, the messages that it quotes, and around each the lines that ask for nothing.
import { stripVTControlCharacters } from 'node:util';

export interface Letter {
  lines: string[];
  /** Headers, the sign-off and the signature. */
  trimmings: string[];
  subject?: string;
}

const DIVIDER =
  /^(?:[-_]{2,} ?(?:original|forwarded) (?:message|appointment) ?[-_]{2,}|begin forwarded message:|_{20,}|on\b.{5,200}\bwrote:)$/i;
const HEADER = /^\*{0,2}(from|sent|date|to|cc|bcc|subject|importance|attachments|reply-to):(.*)$/i;
const SIGN_OFF =
  /^(?:--|(?:(?:with )?(?:kind(?:est)?|best|warm(?:est)?|many|all the) )?(?:regards|wishes|best|thanks|thank you|cheers|br|rgds)(?: (?:and|&) (?:best |kind )?regards| (?:a lot|so much|very much|again|in advance))?|(?:yours )?(?:sincerely|faithfully|truly)|(?:talk|speak) soon)[,.!]?$/i;
const FOOTER =
  /^(?:sent from (?:my|outlook|mail)|get outlook for|(?:confidentiality notice|caution)\b.*\be-?mail|this (?:e-?mail|message)\b.{0,80}\b(?:confidential|intended|privileged))/i;
const POSTSCRIPT = /^p\.? ?s\b[.:]*\s*/i;
/** A signature has names, titles and addresses, and no such word. */
const ASKS = /\b(?:should|must|shall|needs?|wants?|bot|agent|assistant|chatbot|call it)\b.* .* /i;

const quoteDepth = (line: string): number => /^(?:\s?>)*/.exec(line)?.[0].replaceAll(/\s/g, '').length ?? 0;

/** A sign-off ends the letter, unless more is asked below it, as after an opening “Thanks!”. */
function letterOf(all: readonly string[]): Letter {
  const letter: Letter = { lines: [], trimmings: [] };
  const asking = all.findLastIndex(
    (line) => ASKS.test(line) && !FOOTER.test(line) && !POSTSCRIPT.test(line.trim()),
  );
  const firstWords = all.findIndex((line) => line.trim() !== '' && !HEADER.test(line.trim()));
  let isOver = false;
  for (const [at, line] of all.entries()) {
    const text = line.trim();
    const [, header, value = ''] = (firstWords < 0 || at < firstWords ? HEADER.exec(text) : null) ?? [];
    if (header?.toLowerCase() === 'subject') letter.subject = value.replace(/^[* ]*(?:(?:re|fwd?): *)*/i, '');
    if (POSTSCRIPT.test(text)) isOver = false;
    else if (at > asking && ((SIGN_OFF.test(text) && at > firstWords) || FOOTER.test(text))) isOver = true;
    if (header || isOver || FOOTER.test(text)) letter.trimmings.push(text);
    else letter.lines.push(POSTSCRIPT.test(text) ? text.replace(POSTSCRIPT, '') : line);
  }
  return letter;
}

/** The messages of a thread, newest first. Any other text is one letter. */
export function lettersOf(text: string): Letter[] {
  const lines = stripVTControlCharacters(text)
    .replace(/[\u200B\u2060\uFEFF\u00AD]/g, '')
    .replaceAll('\u00A0', ' ')
    .split(/\r\n|[\n\r\f\u2028\u2029]/);
  const messages: { lines: string[]; dividers: string[] }[] = [];
  const byDepth = new Map<number, (typeof messages)[number]>();
  // In a document, “>” only sets a passage off.
  const isThread = !lines.some((line) => /^#{1,6} /.test(line));
  for (const [at, whole] of lines.entries()) {
    const depth = isThread ? quoteDepth(whole) : 0;
    const line = whole.replace(/^(?:\s?>)+ ?/, '');
    const opensHeaders = /^\**from:/i.test(line) && HEADER.test(lines[at + 1]?.replace(/^[>\s]+/, '') ?? '');
    const isDivider = DIVIDER.test(line.trim()) && (isThread || /\w{2}/.test(line.replaceAll('_', '')));
    let message = byDepth.get(depth);
    const hasWords = message?.lines.some((each) => each.trim() !== '' && !HEADER.test(each.trim()));
    // Below a quotation that is marked line by line, the writer may go on.
    const isMarked = lines.slice(at + 1, at + 3).some((each) => quoteDepth(each) > depth);
    if (!message || ((opensHeaders || (isDivider && !isMarked)) && hasWords)) {
      message = { lines: [], dividers: [] };
      messages.push(message);
      byDepth.set(depth, message);
    }
    (isDivider ? message.dividers : message.lines).push(line);
  }
  const top = messages.find((message) => message === byDepth.get(0) && messages.length === byDepth.size);
  return [...new Set([top ?? [], messages].flat())].map(({ lines: own, dividers }) => {
    const letter = letterOf(own);
    return { ...letter, trimmings: [...dividers, ...letter.trimmings].filter((line) => /\p{L}/u.test(line)) };
  });
}
