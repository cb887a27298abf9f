import { STEP_SUBJECTS } from './entries/parts.js';
import type { Entry } from './entry.js';
import {
  type Indexed,
  pairsIn,
  type Phrasing,
  type Profile,
  type TermIndex,
  type Terms,
} from './term-index.js';
import { KIN, SHAPING } from './vocabulary.js';

// The figures were fitted to the questions in test/understanding/handbook/, and to each way to ask in turn, with
// that one left out of its entry.

/** What a term of the question counts for, by where the entry has it. Its very word in the phrasing counts 1. */
const CREDIT = { synonym: 0.85, kin: 0.5, onePhrasing: 0.35, manyPhrasings: 0.75, answer: 0.3, implied: 0.8 };
/** What speaks for an entry and against it, in log odds. Each is a share from 0 to 1, but for the two logarithms. */
const ODDS = {
  bestPhrasing: 7.5,
  secondPhrasing: 3.3,
  pairs: 3,
  logFrequency: 1.4,
  onItsStep: 1.4,
  lacksItsTerm: -2.2,
  isGeneral: -1.7,
  logPhrasings: -0.6,
};
const UNKNOWN_WEIGHT = 1.8;
/** What is left of a fit for an entry on another step, and for a phrasing of which the question has next to nothing. */
const KEPT = { otherStep: 0.85, unechoed: 0.25 };
/** The share of the entry's second-best phrasing in its fit. */
const SECOND = 0.15;
/** Only so many entries, those richest in the question's terms, are compared phrasing by phrasing. */
const SHORTLIST = 24;
const OUR_SUBJECTS = ['IT', 'AGENT', 'THIS'];

export interface Match {
  entry: Entry;
  /** Log odds, which mean something only beside those of other entries. */
  rank: number;
  /** From 0 to 1: how well it fits, less what the words that the handbook does not know speak against it. */
  sureness: number;
}

interface Asked {
  name: string;
  stem: string;
  weight: number;
  /** Its kin that the question does not have itself. */
  kin: string[];
}

interface Candidate extends Pick<Indexed, 'entry' | 'answer'> {
  profile: Profile;
  isHere: boolean;
  /** How usual the question's terms are in its phrasings. */
  logFrequency: number;
}

/** A question as it is asked at a step. */
export class Question {
  private readonly asked: Asked[];
  /** The open step's subject, which goes without saying. */
  private readonly implied: string[];
  private readonly pairs: string[];
  private readonly whole: number;
  private readonly trust: number;

  constructor(
    private readonly index: TermIndex,
    private readonly terms: Terms,
    private readonly step = '',
  ) {
    const unsaid = (names: Iterable<string>): string[] => [...names].filter((name) => !terms.has(name));
    this.asked = [...terms].flatMap(([name, stem]): Asked | [] => {
      const weight = index.weightOf(name);
      return weight
        ? { name, stem, weight, kin: unsaid(KIN.filter((kin) => kin.includes(name)).flat()) }
        : [];
    });
    this.implied = unsaid(index.termsOf(STEP_SUBJECTS.get(step) ?? '').keys());
    this.pairs = pairsIn(terms);
    const known = index.knownWeight(terms);
    this.whole = known + (terms.size - this.asked.length) * UNKNOWN_WEIGHT;
    // “Can it book holidays?” is about the agent whatever it goes on to name. “Can I book holidays?” is not.
    this.trust = (known / this.whole) ** (OUR_SUBJECTS.some((name) => terms.has(name)) ? 0.4 : 1.5);
  }

  /** `share` is how far these terms can stand for the message that they are part of. */
  matches(share = 1): Match[] {
    return this.index.indexed
      .map((indexed) => this.candidate(indexed))
      .filter(({ logFrequency }) => logFrequency > 0)
      .sort((a, b) => b.logFrequency * (b.isHere ? 2 : 1) - a.logFrequency * (a.isHere ? 2 : 1))
      .slice(0, SHORTLIST)
      .map((candidate) => this.match(candidate, share));
  }

  private candidate({ entry, answer, here, elsewhere }: Indexed): Candidate {
    const isHere = entry.steps?.includes(this.step) === true;
    const profile = isHere ? here : elsewhere;
    let sum = 0;
    for (const { name, weight } of this.asked) {
      const count = profile.counts.get(name);
      if (count) sum += weight * Math.log(1 + (10 * count) / (profile.phrasings.length + 3));
    }
    return { entry, answer, profile, isHere, logFrequency: sum / this.whole };
  }

  private match({ entry, answer, profile, isHere, logFrequency }: Candidate, share: number): Match {
    const credits = this.asked.map(({ name }) => {
      const count = profile.counts.get(name);
      if (count) return CREDIT.manyPhrasings - (CREDIT.manyPhrasings - CREDIT.onePhrasing) / count;
      return answer.has(name) ? CREDIT.answer : 0;
    });
    let [best, second] = [0, 0];
    for (const phrasing of profile.phrasings) {
      const fit = this.fit(phrasing, credits);
      if (fit > second) second = Math.min(best, fit);
      if (fit > best) best = fit;
    }
    const evidence =
      ODDS.bestPhrasing * best +
      ODDS.secondPhrasing * second +
      ODDS.logFrequency * logFrequency +
      (ODDS.pairs * this.pairs.filter((pair) => profile.pairs.has(pair)).length) / this.pairs.length;
    const rank =
      evidence * share +
      ODDS.onItsStep * Number(isHere) +
      ODDS.lacksItsTerm * this.lack(profile) +
      ODDS.isGeneral * Number(entry.isGeneral === true) +
      ODDS.logPhrasings * Math.log(profile.phrasings.length);
    const fit = (best * (1 - SECOND) + second * SECOND) * (isHere ? 1 : KEPT.otherStep);
    return { entry, rank, sureness: fit * this.trust * share };
  }

  /** The share of an entry's phrasings that have the commonest of its subjects that the question lacks. */
  private lack({ counts, phrasings }: Profile): number {
    for (const [name, count] of counts) {
      const isMeant =
        this.terms.has(name) ||
        this.implied.includes(name) ||
        this.asked.some(({ kin }) => kin.includes(name));
      if (!isMeant && !(name in SHAPING)) return count / phrasings.length;
    }
    return 0;
  }

  /**
   * The share of the question that the phrasing, or else the rest of its entry, accounts for. It shrinks with the
   * share of the phrasing that the question lacks.
   */
  private fit({ terms, weight: whole }: Phrasing, credits: readonly number[]): number {
    if (!this.asked.some(({ name }) => terms.has(name))) return 0;
    let covered = 0;
    let echoed = 0;
    this.asked.forEach(({ name, stem, weight, kin }, at) => {
      const written = terms.get(name);
      if (written !== undefined) {
        covered += weight * (written === stem ? 1 : CREDIT.synonym);
        echoed += weight;
        return;
      }
      const relative = kin.find((other) => terms.has(other));
      covered += weight * Math.max(credits[at] ?? 0, relative ? CREDIT.kin : 0);
      if (relative) echoed += CREDIT.kin * this.index.weightOf(relative);
    });
    for (const name of this.implied)
      if (terms.has(name)) echoed += CREDIT.implied * this.index.weightOf(name);
    const echo = Math.min(1, echoed / (whole + 0.5));
    return (covered / this.whole) * (KEPT.unechoed + (1 - KEPT.unechoed) * echo);
  }
}
