import { type Diagnostic, Refusal, type Span } from '../diagnostic.js';
import { Lexer, type Token } from './lexer.js';

/** The span of a formula leaves out its braces, so `start` plus an offset into `source` is one into the template. */
export type TemplatePart = Span & ({ kind: 'text'; text: string } | { kind: 'formula'; source: string });

export interface Template {
  readonly parts: readonly TemplatePart[];
  /** A formula that never closes. From its brace on, the template is kept as text. */
  readonly error?: Diagnostic;
}

/** Where the formula that starts at `start` ends, past any braces in its records, texts and comments. */
function closingBrace(template: string, start: number): number {
  const lexer = new Lexer(template, start);
  const open: Token[] = [];
  for (;;) {
    const token = lexer.next();
    if (token.kind === 'end') {
      const message = 'This { starts a formula that has no closing }. Write {{ for a brace in text.';
      throw new Refusal('syntax', { start: start - 1, end: start }, message);
    }
    if (token.kind !== 'symbol') continue;
    const opening = token.value === '}' ? open.pop() : token;
    if (!opening) return token.start;
    if (token.value === '{') open.push(token);
    else if (opening.value === '$"' && !lexer.interpolatedText(opening).closed) open.push(opening);
  }
}

/** Splits `text {formula} text`. In the text, `{{` and `}}` are one brace each. */
export function splitTemplate(template: string): Template {
  const parts: TemplatePart[] = [];
  const addText = (start: number, end: number): void => {
    const text = template.slice(start, end).replace(/([{}])\1/g, '$1');
    if (text) parts.push({ kind: 'text', text, start, end });
  };
  let textStart = 0;
  for (let at = template.indexOf('{'); at >= 0; at = template.indexOf('{', at + 1)) {
    const start = at + 1;
    if (template[start] === '{') {
      at = start;
      continue;
    }
    try {
      at = closingBrace(template, start);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      addText(textStart, template.length);
      return { parts, error: error.diagnostic };
    }
    addText(textStart, start - 1);
    parts.push({ kind: 'formula', source: template.slice(start, at), start, end: at });
    textStart = at + 1;
  }
  addText(textStart, template.length);
  return { parts };
}
