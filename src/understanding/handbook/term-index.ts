import { Lexicon } from '../lexicon.js';
import type { Entry } from './entry.js';
import { FILLER, SHAPING, SYNONYMS } from './vocabulary.js';

/** Beside a term's rarity, which runs from about 1.5 to 4. */
const SHAPING_WEIGHT = 0.9;

/** A text's terms in their order, each with the stem that it was written as. */
export type Terms = ReadonlyMap<string, string>;

export interface Phrasing {
  terms: Terms;
  weight: number;
}

/** The ways to ask for an entry, either on its own steps or on any other. */
export interface Profile {
  phrasings: Phrasing[];
  /** How many of them have each term, the commonest first. */
  counts: ReadonlyMap<string, number>;
  pairs: ReadonlySet<string>;
}

export interface Indexed {
  entry: Entry;
  answer: Terms;
  here: Profile;
  elsewhere: Profile;
}

const plainAnswer = ({ answer }: Entry): string => (typeof answer === 'string' ? answer : '');

/** Each term with the one before it, which tells “can it” from “it can”. */
export const pairsIn = (terms: Terms): string[] =>
  [...terms.keys()].map((name, at, names) => `${names[at - 1] ?? ''} ${name}`);

function tally(names: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return new Map([...counts].sort(([, a], [, b]) => b - a));
}

const profileOf = (phrasings: Phrasing[]): Profile => ({
  phrasings,
  counts: tally(phrasings.flatMap(({ terms }) => [...terms.keys()])),
  pairs: new Set(phrasings.flatMap(({ terms }) => pairsIn(terms))),
});

/** The entries as terms, and what each term weighs: more, the fewer entries have it. */
export class TermIndex {
  readonly indexed: Indexed[];
  private readonly lexicon: Lexicon;
  private readonly weights = new Map<string, number>();

  constructor(entries: readonly Entry[]) {
    const prose = entries.flatMap((entry) => [entry.title, entry.asks, entry.asksHere, plainAnswer(entry)]);
    this.lexicon = new Lexicon({ ...SHAPING, ...SYNONYMS }, prose.join(' '));
    this.indexed = entries.map((entry) => this.index(entry));
    for (const [name, count] of tally(this.indexed.flatMap(({ here }) => [...here.counts.keys()]))) {
      const rarity = 0.73 * Math.log(1 + entries.length / (count + 3)) ** 1.3;
      this.weights.set(name, name in SHAPING ? SHAPING_WEIGHT : rarity);
    }
    for (const phrasing of this.indexed.flatMap(({ here }) => here.phrasings))
      phrasing.weight = this.knownWeight(phrasing.terms);
  }

  termsOf(text: string): Terms {
    const terms = new Map<string, string>();
    for (const { name, stem } of this.lexicon.read(text))
      if (name !== FILLER && !/^\d/.test(name)) terms.set(name, stem);
    return terms;
  }

  /** 0 for a term that no entry is asked for with. */
  weightOf(name: string): number {
    return this.weights.get(name) ?? 0;
  }

  knownWeight(terms: Terms): number {
    let sum = 0;
    for (const name of terms.keys()) sum += this.weightOf(name);
    return sum;
  }

  private index(entry: Entry): Indexed {
    const each = (asks: string): Phrasing[] =>
      asks.split(';').map((ask) => ({ terms: this.termsOf(ask), weight: 0 }));
    const elsewhere = profileOf(each(`${entry.title};${entry.asks}`));
    const here = entry.asksHere ? profileOf([...elsewhere.phrasings, ...each(entry.asksHere)]) : elsewhere;
    return { entry, answer: this.termsOf(plainAnswer(entry)), here, elsewhere };
  }
}
