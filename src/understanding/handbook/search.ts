import { Lexicon } from '../lexicon.js';
import { ENTRIES } from './entries/index.js';
import { STEP_SUBJECTS } from './entries/parts.js';
import type { Entry } from './entry.js';
import { FILLER, SHAPING, SYNONYMS } from './vocabulary.js';

// The figures were fitted to test/understanding/handbook/tuning.txt.

/** What a term of the question counts for, by where the entry has it. Its very word in the phrasing counts 1. */
const CREDIT = { synonym: 0.9, onePhrasing: 0.35, manyPhrasings: 0.75, answer: 0.3, impliedByStep: 0.6 };
/** Beside a term's rarity, which runs from about 2 to 3.5. */
const WEIGHT = { shaping: 0.45, unknown: 2.2 };
/** What is left of a score for an entry on another step, and for a phrasing of which the question has next to nothing. */
const KEPT = { otherStep: 0.85, unechoed: 0.25 };
/** The share of the entry's second-best phrasing in its score. */
const SECOND = 0.15;

/** A text's terms, each with the stem that it was written as. */
type Terms = ReadonlyMap<string, string>;

interface Indexed {
  entry: Entry;
  phrasings: Terms[];
  /** With those that count only on its own steps. */
  phrasingsHere: Terms[];
  /** What a term counts for where the phrasing in hand lacks it: more, the more of the others have it. */
  elsewhere: ReadonlyMap<string, number>;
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
      ({ phrasingsHere }) => new Set(phrasingsHere.flatMap((terms) => [...terms.keys()])),
    );
    for (const [name, count] of tally(asked)) {
      const rarity = Math.log(1 + entries.length / (count + 6));
      this.weights.set(name, name in SHAPING ? Math.max(rarity, 2) * WEIGHT.shaping : rarity);
    }
  }

  termsOf(text: string): Terms {
    return new Map(
      this.lexicon.read(text).flatMap(({ name, stem }) => (name === FILLER ? [] : [[name, stem]])),
    );
  }

  /** Of the terms that the handbook has. */
  knownWeight(question: Terms): number {
    return this.weightOf([...question.keys()].filter((name) => this.weights.has(name)));
  }

  search(question: Terms, step = ''): Match[] {
    const whole = this.weightOf(question.keys());
    if (whole === 0) return [];
    // “Can it book holidays?” is about the agent whatever it goes on to name. “Can I book holidays?” is not.
    const trust =
      (this.knownWeight(question) / whole) ** (OUR_SUBJECTS.some((name) => question.has(name)) ? 0.4 : 1.5);
    const implied = this.termsOf(STEP_SUBJECTS.get(step) ?? '');
    return this.indexed.flatMap(({ entry, phrasings, phrasingsHere, elsewhere }) => {
      const isHere = entry.steps?.includes(step) === true;
      const [best = 0, second = 0] = (isHere ? phrasingsHere : phrasings)
        .map(
          (phrasing) =>
            (this.covered(question, phrasing, elsewhere) / whole) * this.echoed(phrasing, question, implied),
        )
        .sort((a, b) => b - a);
      const score = (best * (1 - SECOND) + second * SECOND) * (isHere ? 1 : KEPT.otherStep);
      return score > 0 ? { entry, score, sureness: score * trust } : [];
    });
  }

  private index(entry: Entry): Indexed {
    const each = (asks: string | undefined): Terms[] =>
      asks?.split(';').map((ask) => this.termsOf(ask)) ?? [];
    const phrasings = each(`${entry.title};${entry.asks}`);
    const elsewhere = new Map(
      [...this.termsOf(plainAnswer(entry)).keys()].map((name) => [name, CREDIT.answer]),
    );
    for (const [name, count] of tally(phrasings.map((terms) => terms.keys())))
      elsewhere.set(name, CREDIT.manyPhrasings - (CREDIT.manyPhrasings - CREDIT.onePhrasing) / count);
    return { entry, phrasings, phrasingsHere: [...phrasings, ...each(entry.asksHere)], elsewhere };
  }

  /** The weight of the question that the phrasing, or else the rest of its entry, accounts for. */
  private covered(question: Terms, phrasing: Terms, elsewhere: Indexed['elsewhere']): number {
    let sum = 0;
    for (const [name, stem] of question) {
      const written = phrasing.get(name);
      const credit =
        written === undefined ? (elsewhere.get(name) ?? 0) : written === stem ? 1 : CREDIT.synonym;
      sum += credit * (this.weights.get(name) ?? WEIGHT.unknown);
    }
    return sum;
  }

  /** How much of the phrasing the question has. The open step's subject goes without saying. */
  private echoed(phrasing: Terms, question: Terms, implied: Terms): number {
    let [said, meant, whole] = [0, 0, 0];
    for (const name of phrasing.keys()) {
      const weight = this.weights.get(name) ?? 0;
      whole += weight;
      if (question.has(name)) said += weight;
      else if (implied.has(name)) meant += weight * CREDIT.impliedByStep;
    }
    return said === 0 ? 0 : KEPT.unechoed + ((1 - KEPT.unechoed) * (said + meant)) / (whole + 0.5);
  }

  private weightOf(names: Iterable<string>): number {
    let sum = 0;
    for (const name of names) sum += this.weights.get(name) ?? WEIGHT.unknown;
    return sum;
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
