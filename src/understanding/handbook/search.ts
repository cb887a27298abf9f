import { ENTRIES } from './entries/index.js';
import type { Entry } from './entry.js';
import { Lexicon } from '../lexicon.js';
import { FILLER, SHAPING, SYNONYMS } from './vocabulary.js';

/** A question's terms, each with the stem that it was written as. */
type Terms = ReadonlyMap<string, string>;

interface Indexed {
  entry: Entry;
  phrasings: Terms[];
  phrasingsHere: Terms[];
  /** The terms of all its phrasings. */
  asked: ReadonlySet<string>;
  answered: Terms;
}

export interface Match {
  entry: Entry;
  /** From 0 to 1. */
  score: number;
  /** The score, less what the words that the handbook does not know speak against it. */
  sureness: number;
}

/** What a term of the question counts for, by where the entry has it. */
const CREDIT = { sameWord: 1, sameMeaning: 0.9, otherPhrasing: 0.65, answer: 0.35 };
const WEIGHT = { shaping: 0.3, unknown: 2.2 };
/** An entry on the open step wins a tie. */
const OTHER_STEP = 0.94;

const OUR_SUBJECTS = ['IT', 'AGENT', 'THIS'];

class Handbook {
  private readonly lexicon: Lexicon;
  private readonly indexed: Indexed[];
  private readonly weights = new Map<string, number>();

  constructor(entries: readonly Entry[]) {
    const plainAnswer = ({ answer }: Entry): string => (typeof answer === 'string' ? answer : '');
    const prose = entries.flatMap((entry) => [entry.title, entry.asks, entry.asksHere, plainAnswer(entry)]);
    this.lexicon = new Lexicon({ ...SHAPING, ...SYNONYMS }, prose.join(' '));
    const each = (asks: string | undefined): Terms[] =>
      asks?.split(';').map((ask) => this.termsOf(ask)) ?? [];
    this.indexed = entries.map((entry) => {
      const phrasings = each(`${entry.title};${entry.asks}`);
      const asked = new Set(phrasings.flatMap((terms) => [...terms.keys()]));
      return {
        entry,
        phrasings,
        phrasingsHere: each(entry.asksHere),
        asked,
        answered: this.termsOf(plainAnswer(entry)),
      };
    });
    const counts = new Map<string, number>();
    for (const { asked, phrasingsHere } of this.indexed)
      for (const name of new Set([...asked, ...phrasingsHere.flatMap((terms) => [...terms.keys()])]))
        counts.set(name, (counts.get(name) ?? 0) + 1);
    for (const [name, count] of counts) {
      const rarity = Math.log(1 + entries.length / (count + 2));
      this.weights.set(name, name in SHAPING ? Math.max(rarity, 2) * WEIGHT.shaping : rarity);
    }
  }

  search(text: string, step: string | undefined): Match[] {
    const question = this.termsOf(text);
    const whole = this.weightOf(question.keys());
    if (whole === 0) return [];
    const known = this.weightOf([...question.keys()].filter((name) => this.weights.has(name))) / whole;
    // “Can it book holidays?” is about the agent whatever it goes on to name. “Can I book holidays?” is not.
    const trust = known ** (OUR_SUBJECTS.some((name) => question.has(name)) ? 0.4 : 1.5);
    return this.indexed.flatMap((indexed) => {
      const { entry, phrasings, phrasingsHere } = indexed;
      const isHere = step !== undefined && entry.steps?.includes(step) === true;
      const fits = [...phrasings, ...(isHere ? phrasingsHere : [])].map((phrasing) =>
        this.fit(question, whole, phrasing, indexed),
      );
      const score = Math.max(...fits) * (isHere ? 1 : OTHER_STEP);
      return score > 0 ? { entry, score, sureness: score * trust } : [];
    });
  }

  /** How much of the question the entry covers, and how much of the phrasing the question has. */
  private fit(question: Terms, whole: number, phrasing: Terms, { asked, answered }: Indexed): number {
    let [covered, shared] = [0, 0];
    for (const [name, stem] of question) {
      const weight = this.weights.get(name) ?? WEIGHT.unknown;
      const written = phrasing.get(name);
      if (written !== undefined) {
        shared += weight;
        covered += weight * (written === stem ? CREDIT.sameWord : CREDIT.sameMeaning);
      } else if (asked.has(name)) covered += weight * CREDIT.otherPhrasing;
      else if (answered.has(name)) covered += weight * CREDIT.answer;
    }
    return shared === 0 ? 0 : (covered / whole) * (0.45 + (0.55 * shared) / this.weightOf(phrasing.keys()));
  }

  private weightOf(names: Iterable<string>): number {
    let sum = 0;
    for (const name of names) sum += this.weights.get(name) ?? WEIGHT.unknown;
    return sum;
  }

  private termsOf(text: string): Terms {
    return new Map(
      this.lexicon.read(text).flatMap(({ name, stem }) => (name === FILLER ? [] : [[name, stem]])),
    );
  }
}

let handbook: Handbook | undefined;

/** Beyond this a message is no question, and only its start is read. */
const LONGEST = 600;
/** A part of a message must fit clearly better than the whole to stand for it. */
const PART = 0.85;

/** The entries that fit, best first. People wrap a question in other sentences, so each is also tried alone. */
export function searchHandbook(text: string, step: string | undefined): Match[] {
  const book = (handbook ??= new Handbook(ENTRIES));
  const message = text.slice(0, LONGEST);
  const parts = message
    .split(/(?<=[.!?,;:])\s| [-–—] |\n/)
    .filter((part) => part.trim().split(' ').length > 2);
  const matches = [
    ...book.search(message, step),
    ...parts
      .slice(-4)
      .filter((part) => part !== message)
      .flatMap((part) => book.search(part, step))
      .map((match) => ({ ...match, score: match.score * PART, sureness: match.sureness * PART })),
  ].sort((a, b) => b.score - a.score);
  const best = new Map<Entry, Match>();
  for (const match of matches) if (!best.has(match.entry)) best.set(match.entry, match);
  return [...best.values()];
}
