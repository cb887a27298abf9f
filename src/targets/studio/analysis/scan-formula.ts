export interface Scan {
  /** The formula's code, without its texts, quoted names and comments. */
  code: string;
  /** What is unbalanced. */
  problem?: string;
  hasComment: boolean;
  /** Of a template line: the first pair of braces that holds only words, such as `{first name}`. */
  bareWords?: string;
}

const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };

const BARE_WORDS = /^\{(?!(?:true|false)\})\p{L}[\p{L}\p{N}_ ]*\}/u;

/** Where the quoted run that opens at `start` ends. A doubled quote is part of it. */
function endOfQuoted(text: string, start: number): number {
  const mark = text.charAt(start);
  let end = text.indexOf(mark, start + 1);
  while (end >= 0 && text[end + 1] === mark) end = text.indexOf(mark, end + 2);
  return end;
}

/** Reads a formula, or a template line: text in which braces hold formulas. */
export function scanFormula(text: string, isTemplate: boolean): Scan {
  // What closes each open part. `"` stands for an interpolated string, and `line` for the template itself.
  const open: string[] = isTemplate ? ['line'] : [];
  const scan: Scan = { code: '', hasComment: false };
  for (let at = 0; at < text.length; at++) {
    const [char, next, inside] = [text.charAt(at), text.charAt(at + 1), open.at(-1)];
    if (inside === 'line' || inside === '"') {
      if (char === next && (char === '{' || char === inside)) at++;
      else if (char === '{') {
        if (inside === 'line') scan.bareWords ??= BARE_WORDS.exec(text.slice(at, at + 60))?.[0];
        open.push('}');
      } else if (char === inside) open.pop();
    } else if (char === '$' && next === '"') {
      open.push(text.charAt(++at));
    } else if (char === '"' || char === "'") {
      at = endOfQuoted(text, at);
      if (at < 0) return { ...scan, problem: `a ${char} is never closed` };
      scan.code += ' ';
    } else if (char === '/' && (next === '/' || next === '*')) {
      const end = text.indexOf(next === '/' ? '\n' : '*/', at + 2);
      at = end < 0 ? text.length : end + (next === '/' ? 0 : 1);
      scan.hasComment = true;
    } else {
      const closer = CLOSERS[char];
      if (closer) open.push(closer);
      else if (')]}'.includes(char) && open.pop() !== char)
        return { ...scan, problem: `a ${char} has no partner` };
      scan.code += char;
    }
  }
  const missing = open.at(-1);
  return missing === undefined || missing === 'line'
    ? scan
    : { ...scan, problem: `a closing ${missing} is missing` };
}
