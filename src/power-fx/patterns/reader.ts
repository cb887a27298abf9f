// Reads the regular expressions of Power Fx, which are a part of those of .NET.
import { LIMITS } from '../limits.js';
import { Unsupported } from '../values/faults.js';
import { category, type CharacterSet, CLASSES, inAnyCase, isNewline, isSpace } from './characters.js';
import { type Anchor, canBeEmpty, type Term } from './tree.js';

export class BadPattern extends Error {}

export interface Pattern {
  readonly term: Term;
  /** One for each group that captures. Numbered groups have their number. */
  readonly names: readonly string[];
  readonly numbered: boolean;
  readonly ignoresCase: boolean;
}

const INLINE_OPTIONS: Partial<Record<string, string>> = {
  i: 'ignorecase',
  m: 'multiline',
  s: 'dotall',
  x: 'freespacing',
};
const CONTROLS: Partial<Record<string, number>> = { f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09 };

class Reader {
  readonly names: string[] = [];
  /** The groups that have closed and always capture something, which a backreference may name. */
  private readonly certain = new Set<number>();
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly options: Set<string>,
  ) {}

  whole(): Term {
    for (const letter of this.take(/\(\?([imnsx]+)\)/y)?.[1] ?? '')
      this.options.add(INLINE_OPTIONS[letter] ?? '');
    const term = this.alternatives(0);
    if (this.at < this.source.length) throw new BadPattern('The pattern has a ) that closes nothing.');
    const anchored = (side: 'start' | 'end', option: string): Term[] =>
      this.options.has(option) || this.options.has('complete') ? [this.edge(side)] : [];
    return {
      kind: 'sequence',
      terms: [...anchored('start', 'beginswith'), term, ...anchored('end', 'endswith')],
    };
  }

  private alternatives(depth: number): Term {
    if (depth > LIMITS.nesting)
      throw new Unsupported(`The pattern is nested more than ${LIMITS.nesting} deep.`);
    const terms: Term[] = [];
    do {
      const sequence: Term[] = [];
      while (this.skipIgnored() && !'|)'.includes(this.source.charAt(this.at)))
        sequence.push(this.repeated(depth));
      terms.push({ kind: 'sequence', terms: sequence });
    } while (this.take(/\|/y));
    return { kind: 'either', terms };
  }

  private repeated(depth: number): Term {
    const firstGroup = this.names.length;
    const term = this.atom(depth);
    this.skipIgnored();
    const found = this.take(/(?:([*+?])|\{(\d+)(,(\d*))?\})(\??)/y);
    if (!found) return term;
    const [, sign, from, comma, to, lazy] = found;
    const least = sign ? Number(sign === '+') : Number(from);
    const most = sign === '?' ? 1 : (sign ?? to === '') ? Infinity : Number(comma ? to : from);
    if (most < least)
      throw new BadPattern('The pattern has a repetition whose bounds are the wrong way round.');
    if (term.kind === 'capture' && least !== most && canBeEmpty(term)) {
      throw new BadPattern('The pattern repeats a submatch that can be empty.');
    }
    if (least === 0)
      for (let group = firstGroup; group < this.names.length; group++) this.certain.delete(group);
    return { kind: 'repeat', least, most, lazy: lazy === '?', term };
  }

  private atom(depth: number): Term {
    if (this.take(/\(/y)) return this.group(depth + 1);
    if (this.take(/\[/y)) return this.bracketed();
    if (this.take(/\^/y)) return this.edge('start');
    if (this.take(/\$/y)) return this.edge('end');
    if (this.take(/\./y))
      return {
        kind: 'set',
        has: this.options.has('dotall') ? () => true : (code) => !isNewline(code),
        cost: 1,
      };
    const boundary = this.take(/\\[bB]/y)?.[0];
    if (boundary) return { kind: 'anchor', anchor: boundary === '\\b' ? 'boundary' : 'noBoundary' };
    const reference = this.take(/\\(?:([1-9]\d*)|k<(\w+)>)/y);
    if (reference) {
      const group = this.names.indexOf(reference[1] ?? reference[2] ?? '');
      if (!this.certain.has(group))
        throw new BadPattern(`${reference[0]} must name an earlier submatch that cannot be empty.`);
      return { kind: 'reference', group };
    }
    const stray = this.take(this.options.has('freespacing') ? /[*+?{]/y : /[*+?]|\{\d+(?:,\d*)?\}/y);
    if (stray) throw new BadPattern(`The pattern has a ${stray[0]} that repeats nothing.`);
    const item = this.character();
    return {
      kind: 'set',
      has: this.inCase(typeof item === 'number' ? (code) => code === item : item),
      cost: 1,
    };
  }

  private group(depth: number): Term {
    const [, look, name, plain] = this.take(/\?(?:(<?[=!])|<([\p{L}_][\p{L}\p{Nd}_]*)>|(:))/uy) ?? [];
    if (this.take(/\?/y))
      throw new BadPattern('The pattern has a kind of group that Power Fx does not allow.');
    const numbered = this.options.has('numberedsubmatches');
    if (name && numbered) throw new BadPattern('A pattern cannot have both named and numbered submatches.');
    if (name && this.names.includes(name))
      throw new BadPattern(`The pattern has two submatches named ${name}.`);
    const captures = name !== undefined || (numbered && !look && !plain);
    const group = captures ? this.names.push(name ?? String(this.names.length + 1)) - 1 : undefined;
    const term = this.alternatives(depth);
    if (!this.take(/\)/y)) throw new BadPattern('The pattern has a ( that never closes.');
    if (look) return { kind: 'look', behind: look.startsWith('<'), negated: look.endsWith('!'), term };
    if (group === undefined) return term;
    if (!canBeEmpty(term)) this.certain.add(group);
    return { kind: 'capture', group, term };
  }

  private bracketed(): Term {
    const negated = this.take(/\^/y) !== undefined;
    const sets: CharacterSet[] = [];
    do {
      if (this.take(/-\[/y))
        throw new BadPattern('Power Fx does not allow subtracting one set of characters from another.');
      const first = this.character();
      const last = typeof first === 'number' && this.take(/-(?![\][])/y) ? this.character() : first;
      if (typeof first !== 'number') sets.push(first);
      else if (typeof last === 'number' && last >= first) sets.push((code) => code >= first && code <= last);
      else throw new BadPattern('The pattern has a range of characters that is not valid.');
    } while (!this.take(/\]/y));
    const has = this.inCase((code) => sets.some((set) => set(code)));
    return { kind: 'set', has: (code) => has(code) !== negated, cost: Math.ceil(sets.length / 10) };
  }

  /** One character, or an escape that stands for a set of them. */
  private character(): number | CharacterSet {
    const hex = this.take(/\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]{1,6})\})/y);
    if (hex) {
      const code = parseInt(hex[1] ?? hex[2] ?? hex[3] ?? '', 16);
      const low = code >= 0xd800 && code < 0xdc00 ? this.take(/\\u(d[c-f][\da-f]{2})/iy)?.[1] : undefined;
      return low ? (String.fromCharCode(code, parseInt(low, 16)).codePointAt(0) ?? code) : code;
    }
    const [, letter, name] = this.take(/\\([dswDSW]|[pP](?=\{))(?:(?<=[pP])\{(\w*)\})?/y) ?? [];
    if (letter) {
      const set = CLASSES[letter.toLowerCase()] ?? category(name ?? '');
      if (!set)
        throw new BadPattern(`The pattern names ${name ?? 'something'}, which is no Unicode category.`);
      return letter === letter.toLowerCase() ? set : (code) => !set(code);
    }
    const [found, escaped] = this.take(/\\(.)|[^\\]/suy) ?? [];
    if (found === undefined) throw new BadPattern('The pattern ends too early.');
    if (escaped === undefined || !/[a-z\d]/i.test(escaped)) return (escaped ?? found).codePointAt(0) ?? 0;
    const control = CONTROLS[escaped];
    if (control === undefined) throw new BadPattern(`Power Fx does not allow ${found} in a pattern.`);
    return control;
  }

  private edge(side: 'start' | 'end'): Term {
    const onLines: Anchor = side === 'start' ? 'lineStart' : 'lineEnd';
    return { kind: 'anchor', anchor: this.options.has('multiline') ? onLines : side };
  }

  private inCase(set: CharacterSet): CharacterSet {
    return this.options.has('ignorecase') ? inAnyCase(set) : set;
  }

  /** Passes comments and free spacing, and says whether anything is left. */
  private skipIgnored(): boolean {
    const free = this.options.has('freespacing');
    while (this.at < this.source.length) {
      if (free && isSpace(this.source.charCodeAt(this.at))) this.at++;
      else if (!this.take(/\(\?#[^)]*\)/y) && !(free && this.take(/#[^\n-\r\x85\u2028\u2029]*/y)))
        return true;
    }
    return false;
  }

  private take(token: RegExp): ((string | undefined)[] & { 0: string }) | undefined {
    token.lastIndex = this.at;
    const found = token.exec(this.source) ?? undefined;
    if (found) this.at = token.lastIndex;
    return found;
  }
}

/** `options` has the ids of the items of `MatchOptions`. */
export function readPattern(source: string, options: Set<string>): Pattern {
  const reader = new Reader(source, options);
  const term = reader.whole();
  return {
    term,
    names: reader.names,
    numbered: options.has('numberedsubmatches'),
    ignoresCase: options.has('ignorecase'),
  };
}
