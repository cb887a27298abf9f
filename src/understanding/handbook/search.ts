import { Lexicon } from '../lexicon.js';
import { ENTRIES } from './entries/index.js';
import { STEP_SUBJECTS } from './entries/parts.js';
import type { Entry } from './entry.js';
import { FILLER, KIN, SHAPING, SYNONYMS } from './vocabulary.js';

// The figures were fitted to test/understanding/handbook/tuning.txt.

/** What a term of the question counts for, by where the entry has it. Its very word in the phrasing counts 1. */
const CREDIT = {
  synonym: 0.9,
  kin: 0.5,
  onePhrasing: 0.35,
  manyPhrasings: 0.75,
  answer: 0.3,
  impliedByStep: 0.6,
};
/** Beside a term's rarity, which runs from about 2 to 3.5. */
const WEIGHT = { shaping: 0.9, unknown: 1.8 };
/** What is left of a score for an entry on another step, and for a phrasing of which the question has next to nothing. */
const KEPT = { otherStep: 0.85, unechoed: 0.25 };
/** The share of the entry's second-best phrasing in its score. */
const SECOND = 0.15;

/** A text's terms, each with the stem that it was written as. */
type Terms = ReadonlyMap<string, string>;

interface Phrasing {
  terms: Terms;
  weight: number;
  /** It counts only on its entry's steps. */
  isForHere: boolean;
}

interface Indexed {
  entry: Entry;
  phrasings: Phrasing[];
  /** What a term counts for where the phrasing in hand lacks it: more, the more of the others have it. */
  elsewhere: ReadonlyMap<string, number>;
}

/** A term of the question. */
interface Asked {
  name: string;
  stem: string;
  weight: number;
  /** Its kin that the question does not have itself. */
  kin: string[];
}

export interface Match {
  entry: Entry;
  /** From 0 to 1. */
  score: number;
  /** The score, less what the words that the handbook does not know speak against it. */
  sureness: number;
}

const OUR_SUBJECTS = ['IT', 'AGENT', 'THIS'];

const plainAnswer = ({ answer }: Entry): string => (typeof answer === 'string' ? answer : '');

function tally(texts: readonly Iterable<string>[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const names of texts) for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

class Handbook {
  private readonly lexicon: Lexicon;
  private readonly indexed: Indexed[];
  private readonly weights = new Map<string, number>();

  constructor(entries: readonly Entry[]) {
    const prose = entries.flatMap((entry) => [entry.title, entry.asks, entry.asksHere, plainAnswer(entry)]);
    this.lexicon = new Lexicon({ ...SHAPING, ...SYNONYMS }, prose.join(' '));
    this.indexed = entries.map((entry) => this.index(entry));
    const asked = this.indexed.map(
      ({ phrasings }) => new Set(phrasings.flatMap(({ terms }) => [...terms.keys()])),
    );
    for (const [name, count] of tally(asked)) {
      const rarity = Math.log(1 + entries.length / (count + 6));
      this.weights.set(name, name in SHAPING ? WEIGHT.shaping : rarity);
    }
    for (const phrasing of this.indexed.flatMap(({ phrasings }) => phrasings))
      phrasing.weight = this.knownWeight(phrasing.terms);
  }

  termsOf(text: string): Terms {
    const terms = new Map<string, string>();
    for (const { name, stem } of this.lexicon.read(text))
      if (name !== FILLER && !/^\d/.test(name)) terms.set(name, stem);
    return terms;
  }

  /** Of the terms that the handbook has. */
  knownWeight(terms: Terms): number {
    let sum = 0;
    for (const name of terms.keys()) sum += this.weights.get(name) ?? 0;
    return sum;
  }

  search(question: Terms, step = ''): Match[] {
    const asked = [...question].flatMap(([name, stem]): Asked | [] => {
      const weight = this.weights.get(name);
      const kin = KIN.filter((names) => names.includes(name))
        .flat()
        .filter((other) => !question.has(other));
      return weight === undefined ? [] : { name, stem, weight, kin };
    });
    const known = this.knownWeight(question);
    const whole = known + (question.size - asked.length) * WEIGHT.unknown;
    // “Can it book holidays?” is about the agent whatever it goes on to name. “Can I book holidays?” is not.
    const trust = (known / whole) ** (OUR_SUBJECTS.some((name) => question.has(name)) ? 0.4 : 1.5);
    const implied = [...this.termsOf(STEP_SUBJECTS.get(step) ?? '').keys()].filter(
      (name) => !question.has(name),
    );
    const matches: Match[] = [];
    for (const { entry, phrasings, elsewhere } of this.indexed) {
      const isHere = entry.steps?.includes(step) === true;
      const credits = asked.map(({ name }) => elsewhere.get(name) ?? 0);
      if (!isHere && credits.every((credit) => credit === 0)) continue;
      let [best, second] = [0, 0];
      for (const phrasing of phrasings) {
        const fit = phrasing.isForHere && !isHere ? 0 : this.fit(asked, credits, phrasing, implied) / whole;
        if (fit > second) second = Math.min(best, fit);
        if (fit > best) best = fit;
      }
      const score = (best * (1 - SECOND) + second * SECOND) * (isHere ? 1 : KEPT.otherStep);
      if (score > 0) matches.push({ entry, score, sureness: score * trust });
    }
    return matches;
  }

  private index(entry: Entry): Indexed {
    const each = (asks: string | undefined, isForHere: boolean): Phrasing[] =>
      asks?.split(';').map((ask) => ({ terms: this.termsOf(ask), weight: 0, isForHere })) ?? [];
    const phrasings = each(`${entry.title};${entry.asks}`, false);
    const elsewhere = new Map(
      [...this.termsOf(plainAnswer(entry)).keys()].map((name) => [name, CREDIT.answer]),
    );
    for (const [name, count] of tally(phrasings.map(({ terms }) => terms.keys())))
      elsewhere.set(name, CREDIT.manyPhrasings - (CREDIT.manyPhrasings - CREDIT.onePhrasing) / count);
    return { entry, phrasings: [...phrasings, ...each(entry.asksHere, true)], elsewhere };
  }

  /**
   * The weight of the question that the phrasing, or else the rest of its entry, accounts for. It shrinks with the
   * share of the phrasing that the question lacks, apart from the open step's subject, which goes without saying.
   */
  private fit(
    asked: readonly Asked[],
    credits: readonly number[],
    { terms, weight: whole }: Phrasing,
    implied: readonly string[],
  ): number {
    if (!asked.some(({ name }) => terms.has(name))) return 0;
    let covered = 0;
    let echoed = 0;
    asked.forEach(({ name, stem, weight, kin }, at) => {
      const written = terms.get(name);
      if (written !== undefined) {
        covered += weight * (written === stem ? 1 : CREDIT.synonym);
        echoed += weight;
        return;
      }
      const relative = kin.find((other) => terms.has(other));
      covered += weight * Math.max(credits[at] ?? 0, relative ? CREDIT.kin : 0);
      if (relative) echoed += CREDIT.kin * (this.weights.get(relative) ?? 0);
    });
    for (const name of implied)
      if (terms.has(name)) echoed += CREDIT.impliedByStep * (this.weights.get(name) ?? 0);
    return covered * (KEPT.unechoed + (1 - KEPT.unechoed) * Math.min(1, echoed / (whole + 0.5)));
  }
}

let handbook: Handbook | undefined;

/** Beyond this a message is no question, and only its start is read. */
const LONGEST = 600;
const MOST_PARTS = 3;
const WHOLE_QUESTION = /^(?:wh|how|can|do|is|are|will)\S*(?: \S+){3}/i;

/** The entries that fit, best first. People wrap a question in other sentences, so each is also tried alone. */
export function searchHandbook(text: string, step: string | undefined): Match[] {
  const book = (handbook ??= new Handbook(ENTRIES));
  const message = text.slice(0, LONGEST);
  const question = book.termsOf(message);
  const parts = message
    .split(/(?<=[.!?,;:])\s| [-–—] |\n/)
    .filter((part) => part !== message)
    .slice(-MOST_PARTS);
  const ofParts = parts.flatMap((part) => {
    const terms = book.termsOf(part);
    // The less of the message a part holds, the less it can stand for it, unless it is plainly the question.
    const held = Math.min(1, book.knownWeight(terms) / (book.knownWeight(question) || 1));
    const share = Math.max(0.95 * held ** 0.6, WHOLE_QUESTION.test(part) ? 0.75 : 0);
    return book
      .search(terms, step)
      .map(({ entry, score, sureness }) => ({ entry, score: score * share, sureness: sureness * share }));
  });
  const best = new Map<Entry, Match>();
  for (const match of [...book.search(question, step), ...ofParts].sort((a, b) => b.score - a.score))
    if (!best.has(match.entry)) best.set(match.entry, match);
  return [...best.values()];
}
