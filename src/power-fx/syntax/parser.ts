import { type Diagnostic, Refusal, type Span } from '../diagnostic.js';
import { LIMITS } from '../limits.js';
import { Lexer, type Token } from './lexer.js';
import { type BinaryOperator, childrenOf, type Identifier, type Node, pathOf } from './tree.js';

export type Parsed = { tree: Node; error?: undefined } | { tree?: undefined; error: Diagnostic };

/** Loosest first. */
const LEVELS: readonly (readonly BinaryOperator[])[] = [
  ['Or'],
  ['And'],
  ['in', 'exactin'],
  ['=', '<>', '<', '<=', '>', '>='],
  ['&'],
  ['+', '-'],
  ['*', '/'],
];
const AS = LEVELS.length;
const PREFIX = AS + 1;

const BINARY = new Map<string, { operator: BinaryOperator; level: number; rightLevel: number }>([
  ...LEVELS.flatMap((operators, level) =>
    operators.map((operator) => [operator, { operator, level, rightLevel: level + 1 }] as const),
  ),
  ['||', { operator: 'Or', level: 0, rightLevel: 1 }],
  ['&&', { operator: 'And', level: 1, rightLevel: 2 }],
  ['^', { operator: '^', level: PREFIX + 1, rightLevel: PREFIX }],
]);

class Parser {
  private readonly lexer: Lexer;
  private readonly heights = new Map<Node, number>();
  private token: Token;
  /** Where the last token that was taken ends. */
  private end = 0;
  private depth = 0;

  constructor(source: string) {
    this.lexer = new Lexer(source);
    this.token = this.lexer.next();
  }

  whole(): Node {
    if (this.atEnd()) return { kind: 'blank', start: 0, end: 0 };
    const tree = this.expression();
    if (!this.atEnd()) throw this.expected('an operator');
    return tree;
  }

  private atEnd(): boolean {
    return this.token.kind === 'end';
  }

  private expression(least = 0): Node {
    if (++this.depth > LIMITS.nesting) {
      throw new Refusal('limit', this.token, `The formula is nested more than ${LIMITS.nesting} deep.`);
    }
    const { start } = this.token;
    let left = this.operand();
    for (;;) {
      const longer = this.extend(left, start, least);
      if (!longer) break;
      left = this.measured(longer);
    }
    this.depth--;
    return left;
  }

  private extend(left: Node, start: number, least: number): Node | undefined {
    if (this.take('.')) {
      const field = this.identifier();
      const member: Node = { kind: 'member', target: left, field, start, end: this.end };
      const path = this.sees('(') ? pathOf(member) : undefined;
      return path ? this.call({ name: path.join('.'), start, end: this.end }) : member;
    }
    if (this.take('%')) return { kind: 'unary', operator: '%', operand: left, start, end: this.end };
    if (least <= AS && this.take('As')) {
      return { kind: 'as', source: left, alias: this.identifier(), start, end: this.end };
    }
    const binary = this.token.kind === 'symbol' ? BINARY.get(this.token.value) : undefined;
    if (!binary || binary.level < least) return undefined;
    this.advance();
    const right = this.expression(binary.rightLevel);
    return { kind: 'binary', operator: binary.operator, left, right, start, end: this.end };
  }

  private operand(): Node {
    const { kind, value, start, end } = this.token;
    if (kind === 'symbol') return this.measured(this.compound());
    if (kind === 'end') throw this.expected('a value');
    this.advance();
    if (kind === 'number') return { kind, digits: value, start, end };
    if (kind === 'text') return { kind, value, start, end };
    if (this.sees('(')) return this.measured(this.call({ name: value, start, end }));
    return { kind, name: value, start, end };
  }

  private compound(): Node {
    const { value, start, end } = this.token;
    if (this.sees('$"')) return this.interpolation();
    if (this.take('true') || this.take('false'))
      return { kind: 'boolean', value: value === 'true', start, end };
    if (this.take('-') || this.take('!') || this.take('Not')) {
      const operand = this.expression(PREFIX);
      return { kind: 'unary', operator: value === '-' ? '-' : 'Not', operand, start, end: this.end };
    }
    if (this.take('(')) {
      const inner = this.expression();
      this.need(')');
      return inner;
    }
    if (this.take('[@')) {
      const { name } = this.identifier();
      this.need(']');
      return { kind: 'name', name, global: true, start, end: this.end };
    }
    if (this.take('[')) {
      return { kind: 'table', items: this.list(']', () => this.expression()), start, end: this.end };
    }
    if (!this.take('{')) throw this.expected('a value');
    const fields = this.list('}', () => {
      const key = this.identifier();
      this.need(':');
      return { key, value: this.expression() };
    });
    return { kind: 'record', fields, start, end: this.end };
  }

  private call(callee: Identifier): Node {
    this.need('(');
    const args = this.list(')', () => this.expression());
    return { kind: 'call', callee, args, start: callee.start, end: this.end };
  }

  private list<Item>(closing: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(closing)) return items;
    for (;;) {
      items.push(item());
      if (this.take(closing)) return items;
      if (!this.take(',')) throw this.expected(`a comma or ${closing}`);
      if (closing !== ')' && this.take(closing)) return items;
    }
  }

  private interpolation(): Node {
    const opening = this.token;
    const parts: Node[] = [];
    for (;;) {
      const { value, start, end, closed } = this.lexer.interpolatedText(opening);
      if (value) parts.push({ kind: 'text', value, start, end });
      this.advance();
      if (closed) {
        this.end = end + 1;
        return { kind: 'interpolation', parts, start: opening.start, end: this.end };
      }
      parts.push(this.expression());
      // The brace is not taken: the lexer stands right behind it, where the text goes on.
      if (!this.sees('}')) throw this.expected('}');
    }
  }

  private identifier(): Identifier {
    const { kind, value, start, end } = this.token;
    if (kind !== 'name') throw this.expected('a name');
    this.advance();
    return { name: value, start, end };
  }

  private measured(node: Node): Node {
    const below = childrenOf(node).reduce((most, child) => Math.max(most, this.heights.get(child) ?? 1), 0);
    if (below >= LIMITS.height) {
      throw new Refusal('limit', node, `The formula chains more than ${LIMITS.height} operations.`);
    }
    this.heights.set(node, below + 1);
    return node;
  }

  private advance(): void {
    this.end = this.token.end;
    this.token = this.lexer.next();
  }

  private sees(symbol: string): boolean {
    return this.token.kind === 'symbol' && this.token.value === symbol;
  }

  private take(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.advance();
    return seen;
  }

  private need(symbol: string): void {
    if (!this.take(symbol)) throw this.expected(symbol);
  }

  private expected(what: string): Refusal {
    const { kind, value } = this.token;
    const found = { end: 'the formula ends', text: 'text follows', name: '', number: '', symbol: '' }[kind];
    return new Refusal(
      'syntax',
      this.token,
      `Expected ${what}, but ${found || `found ${value.slice(0, 40)}`}.`,
    );
  }
}

/** Reads a formula, given without its leading `=`. The first error ends the reading. */
export function parse(source: string): Parsed {
  try {
    if (source.length > LIMITS.length) {
      const excess: Span = { start: LIMITS.length, end: source.length };
      throw new Refusal('limit', excess, `The formula is longer than ${LIMITS.length} characters.`);
    }
    return { tree: new Parser(source).whole() };
  } catch (error) {
    if (error instanceof Refusal) return { error: error.diagnostic };
    throw error;
  }
}
