// What is known on a path. Each tested value, a term, is represented by a few samples: the literals that the topic
// compares it with, one value between each two, and blank. A fact is the set of samples that are still possible.

import type { Subject } from '../formulas/typing.js';

export type Sample = string | number | boolean | null;

/** Stands for every text that the topic does not name. */
const OTHER = '\0';

export class Term {
  private readonly literals = new Set<Sample>();
  private listed: Sample[] | undefined;

  constructor(
    /** The variables that it depends on. */
    readonly reads: readonly string[],
    /** Where it is a variable, or the text of one. */
    readonly subject?: Subject | undefined,
    /** Such as the number of a table's rows. */
    readonly isCount = false,
  ) {}

  /** Only before the first mask is made. */
  note(literal: Sample): void {
    this.literals.add(literal);
  }

  get samples(): readonly Sample[] {
    if (this.listed) return this.listed;
    const literals = [...this.literals].filter((it) => it !== null);
    const numbers = literals.filter((it) => typeof it === 'number').sort((a, b) => a - b);
    const texts = literals.filter((it) => typeof it === 'string');
    const isFlag = literals.some((it) => typeof it === 'boolean');
    return (this.listed = [
      null,
      ...(isFlag ? [true, false] : []),
      ...(numbers.length > 0
        ? [-Infinity, ...numbers.flatMap((it, at) => [it, (it + (numbers[at + 1] ?? Infinity)) / 2])]
        : []),
      ...(texts.length > 0 || literals.length === 0 ? [...new Set(['', OTHER, ...texts])] : []),
    ]);
  }

  /** Without blank, unless the topic itself reckons with that. */
  get usual(): bigint {
    return this.literals.has(null) ? this.all : this.all & ~1n;
  }

  /** The samples that stand for 0 or a whole number above it. */
  get counts(): bigint {
    const isFree = (number: number): boolean => !this.literals.has(number);
    const isCount = (it: number): boolean =>
      it >= 0 && (Number.isInteger(it) || isFree(Math.floor(it)) || isFree(Math.ceil(it)));
    return this.literals.has(0) ? this.mask((it) => typeof it === 'number' && isCount(it)) : this.usual;
  }

  get all(): bigint {
    return (1n << BigInt(this.samples.length)) - 1n;
  }

  mask(holds: (sample: Sample) => boolean): bigint {
    return this.samples.reduce((mask, sample, at) => (holds(sample) ? mask | (1n << BigInt(at)) : mask), 0n);
  }

  /** The samples that stand for some values. A number or a text that has none of its own could be any of the rest. */
  maskOf(values: readonly Sample[]): bigint {
    const hasStray = values.some((value) => !this.samples.includes(value));
    const isRest = (sample: Sample): boolean =>
      sample !== null && sample !== '' && !this.literals.has(sample);
    return this.mask((sample) => values.includes(sample) || (hasStray && isRest(sample))) || this.all;
  }

  /** After a number has been added to it. One that was known exactly still is. */
  moved(mask: bigint, by: number): bigint {
    const held = this.samples.filter((_, at) => (mask >> BigInt(at)) & 1n);
    const from = (by > 0 ? Math.min : Math.max)(...held.map(Number));
    const isExact = held.length === 1 && this.literals.has(from) && [from, by].every(Number.isSafeInteger);
    const isReached = (sample: number): boolean => (by > 0 ? sample >= from : sample <= from);
    const marks = [...this.literals].filter((it) => typeof it === 'number');
    const standsForSum = (sample: number): boolean =>
      marks.every((mark) => Math.sign(sample - mark) === Math.sign(from + by - mark));
    const holds = isExact ? standsForSum : isReached;
    return this.mask((sample) => typeof sample === 'number' && holds(sample)) || this.all;
  }
}

/** A term that is absent could be anything. */
export type Facts = ReadonlyMap<Term, bigint>;

export type Test =
  | { kind: 'is'; term: Term; holds: (sample: Sample) => boolean; mask?: bigint }
  | { kind: 'not'; test: Test }
  /** `whole` remembers the outcome itself, which the facts on its sides cannot always hold. */
  | { kind: 'and' | 'or'; left: Test; right: Test; whole: Test }
  /** Without a value, it can go either way. */
  | { kind: 'fixed'; value?: boolean };

/** What holds after either of two ways. `undefined` is a way that cannot be taken. Gives `one` if it covers `other`. */
export function join(one: Facts | undefined, other: Facts | undefined): Facts | undefined {
  if (!one || !other || one === other) return one ?? other;
  const joined = new Map<Term, bigint>();
  let isSame = true;
  for (const [term, mask] of one) {
    const either = mask | (other.get(term) ?? term.all);
    if (either !== term.all) joined.set(term, either);
    isSame &&= either === mask;
  }
  return isSame ? one : joined;
}

/** What holds once a test has come out that way, or `undefined` if it cannot. */
export function assume(facts: Facts | undefined, test: Test, outcome: boolean): Facts | undefined {
  if (!facts) return undefined;
  if (test.kind === 'fixed') return test.value === !outcome ? undefined : facts;
  if (test.kind === 'not') return assume(facts, test.test, !outcome);
  if (test.kind === 'is') {
    const { term } = test;
    test.mask ??= term.mask(test.holds);
    const mask = (facts.get(term) ?? term.all) & (outcome ? test.mask : ~test.mask);
    return mask === 0n ? undefined : new Map(facts).set(term, mask);
  }
  const known = assume(facts, test.whole, outcome);
  const left = assume(known, test.left, outcome);
  return (test.kind === 'and') === outcome
    ? assume(left, test.right, outcome)
    : join(left, assume(known, test.right, outcome));
}
