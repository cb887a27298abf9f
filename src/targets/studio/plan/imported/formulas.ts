// A brief holds instructions as plain text. The Power Fx in imported ones is listed beside it, and stays Power Fx.
import { STUDIO } from '../../profile.js';
import { Formula, templateLine } from '../../write-formulas.js';

const LEADING_EQUALS = '{"="}';

/** Twice what a build takes. Searching a longer text for its formulas could take long, and would serve nothing. */
const LONGEST = 2 * STUDIO.limits.instructions;

/** Where the formula that opens at `start` closes, or -1. */
function endOfFormula(line: string, start: number): number {
  let [depth, quote] = [0, ''];
  for (let at = start; at < line.length; at++) {
    const char = line.charAt(at);
    if (quote !== '') quote = char === quote ? '' : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at;
  }
  return -1;
}

function partsOf(line: string): (string | Formula)[] {
  const parts: (string | Formula)[] = [];
  let [text, canClose] = ['', true];
  for (let at = 0; at < line.length; at++) {
    const char = line.charAt(at);
    const isDoubled = (char === '{' || char === '}') && line[at + 1] === char;
    const opens: boolean = char === '{' && !isDoubled && canClose;
    const end: number = opens ? endOfFormula(line, at) : -1;
    if (opens && end < 0) canClose = false;
    if (end < 0) {
      text += char;
      if (isDoubled) at++;
    } else {
      parts.push(text, new Formula(line.slice(at + 1, end)));
      [text, at] = ['', end];
    }
  }
  return [...parts, text];
}

/** A template line as plain text, and the pieces of it that are formulas. */
export function readTemplate(line: string): { text: string; formulas: string[] } {
  const parts = partsOf(line.startsWith(LEADING_EQUALS) ? `=${line.slice(LEADING_EQUALS.length)}` : line);
  const words = parts.filter((part) => typeof part === 'string').join('\n');
  const shown = new Map<string, string>();
  const text = parts.map((part) => {
    if (typeof part === 'string') return part;
    if (!shown.has(part.code)) {
      // Where the same characters also stand as text, a space tells the formula apart.
      let code = part.code;
      while (line.length <= LONGEST && words.includes(`{${code}}`)) code += ' ';
      shown.set(part.code, `{${code}}`);
    }
    return shown.get(part.code);
  });
  return { text: text.join(''), formulas: [...shown.values()] };
}

/** The reverse of `readTemplate`. */
export function writeTemplate(text: string, formulas: readonly string[] = []): string {
  if (text.length > LONGEST) return templateLine(text);
  const known = new Set(formulas);
  const longest = formulas.reduce((most, { length }) => Math.max(most, length), 0);
  const parts: (string | Formula)[] = [];
  let from = 0;
  for (
    let at = longest > 0 ? text.indexOf('{') : -1;
    at >= 0;
    at = text.indexOf('{', Math.max(at + 1, from))
  ) {
    const window = text.slice(at, at + longest);
    const piece = window.slice(0, endOfFormula(window, 0) + 1);
    if (piece === '' || !known.has(piece)) continue;
    parts.push(text.slice(from, at), new Formula(piece.slice(1, -1)));
    from = at + piece.length;
  }
  return templateLine([...parts, text.slice(from)]);
}
