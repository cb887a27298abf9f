import { Refusal, type Span } from '../diagnostic.js';

export interface Token extends Span {
  /** A `symbol` is punctuation or a keyword. */
  readonly kind: 'name' | 'number' | 'text' | 'symbol' | 'end';
  /** Without quotes. */
  readonly value: string;
}

const KEYWORDS = new Set(['true', 'false', 'in', 'exactin', 'And', 'Or', 'Not', 'As', 'Self', 'Parent']);
const ALSO_FUNCTIONS = new Set(['And', 'Or', 'Not']);
/** Power Fx keeps these for later use. They are names only in quotes. */
const RESERVED = new Set(
  'blank null empty none nothing undefined Is This Child Children Siblings'.split(' '),
);

const SPACE = /[\s\u0085]+|\/\/[^\n\r\u0085\u2028\u2029]*/y;
const WORD = /[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Nd}\p{Mn}\p{Mc}\p{Pc}\p{Cf}]*/uy;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/iy;
const SYMBOL = /<>|<=|>=|&&|\|\||\$"|\[@|[-+*/^&=<>!%.,:;()[\]{}]/y;

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

export function quoteText(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** The name of a variable or field, in quotes if it needs them. */
export function quoteName(name: string): string {
  const plain = matchAt(WORD, name, 0) === name && !KEYWORDS.has(name) && !RESERVED.has(name);
  return plain && !/^This(?:Item|Record)$/.test(name) ? name : `'${name.replaceAll("'", "''")}'`;
}

/** Gives one token at a time, since what follows `$"` or a `}` depends on who asks. */
export class Lexer {
  private afterDot = false;

  constructor(
    private readonly source: string,
    private at = 0,
  ) {}

  next(): Token {
    this.skipSpace();
    const token = this.read();
    this.afterDot = token.kind === 'symbol' && token.value === '.';
    return token;
  }

  /** The text of an interpolation, up to and with the `{` of a formula or the closing quote. */
  interpolatedText(opening: Span): Token & { closed: boolean } {
    const start = this.at;
    let value = '';
    for (;;) {
      const character = this.source[this.at++];
      if (character === undefined) throw new Refusal('syntax', opening, 'This text has no closing quote.');
      if (!'"{}'.includes(character)) value += character;
      else if (this.source[this.at] === character) value += this.source.charAt(this.at++);
      else if (character === '}') throw this.refusal(this.at - 1, 'Write }} for a brace in this text.');
      else return { kind: 'text', value, start, end: this.at - 1, closed: character === '"' };
    }
  }

  private read(): Token {
    const { source, at: start } = this;
    const token = (kind: Token['kind'], value: string, end = start + value.length): Token => {
      this.at = end;
      return { kind, value, start, end };
    };
    const first = source[start];
    if (first === undefined) return token('end', '');
    if (first === '"' || first === "'") {
      const end = this.closingQuote(first);
      const value = source.slice(start + 1, end).replaceAll(first + first, first);
      if (first === "'" && value.trim() === '') throw this.refusal(start, 'A name cannot be empty.');
      return token(first === '"' ? 'text' : 'name', value, end + 1);
    }
    const word = matchAt(WORD, source, start);
    if (word) {
      if (RESERVED.has(word) && !this.afterDot) {
        const span = { start, end: start + word.length };
        throw new Refusal('syntax', span, `${word} is a reserved word. As a name, write '${word}'.`);
      }
      const called = ALSO_FUNCTIONS.has(word) && source[start + word.length] === '(';
      return token(KEYWORDS.has(word) && !called ? 'symbol' : 'name', word);
    }
    const number = matchAt(NUMBER, source, start);
    if (number) return token('number', number);
    const symbol = matchAt(SYMBOL, source, start);
    if (symbol) return token('symbol', symbol);
    const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
    throw this.refusal(start, `The character ${JSON.stringify(character)} has no meaning here.`);
  }

  private closingQuote(quote: string): number {
    let end = this.source.indexOf(quote, this.at + 1);
    while (end >= 0 && this.source[end + 1] === quote) end = this.source.indexOf(quote, end + 2);
    if (end < 0) throw this.refusal(this.at, `This ${quote === '"' ? 'text' : 'name'} has no closing quote.`);
    return end;
  }

  private skipSpace(): void {
    for (;;) {
      const space = matchAt(SPACE, this.source, this.at);
      if (space) this.at += space.length;
      else if (this.source.startsWith('/*', this.at)) {
        const end = this.source.indexOf('*/', this.at + 2);
        if (end < 0) throw this.refusal(this.at, 'This comment has no closing */.');
        this.at = end + 2;
      } else return;
    }
  }

  private refusal(start: number, message: string): Refusal {
    return new Refusal('syntax', { start, end: start + 1 }, message);
  }
}
