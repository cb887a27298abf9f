import type { Entry } from './entry.js';
import { searchHandbook } from './search.js';

/** From this sureness on, an entry is given as the answer. */
const ANSWERS = 0.22;
/** Below this one, the answer says that it may not be what was asked. */
const SURE = 0.45;
/** So it does where the entry has less than this share of the odds of all that fit. */
const LIKELY = 0.7;
const NEAR = 0.1;
/** How far in rank another entry may be behind the first, and still be offered. */
const BEHIND = { sure: 2.5, unsure: 4 };
const MOST_OTHERS = 3;

export interface Lookup {
  /** Absent where the handbook does not know. */
  answer: Entry | undefined;
  isSure: boolean;
  /** What else may have been meant, nearest first. */
  others: Entry[];
}

export function lookUp(text: string, step: string | undefined): Lookup {
  const matches = searchHandbook(text, step);
  const { rank: best = 0, sureness = 0 } = matches[0] ?? {};
  const odds = matches.reduce((sum, { rank }) => sum + Math.exp(rank - best), 0);
  const isSure = sureness >= SURE && 1 / odds >= LIKELY;
  const answer = sureness >= ANSWERS ? matches.shift()?.entry : undefined;
  const others = matches
    .filter((match) => match.sureness >= NEAR && best - match.rank <= (isSure ? BEHIND.sure : BEHIND.unsure))
    .slice(0, MOST_OTHERS);
  return { answer, isSure, others: others.map(({ entry }) => entry) };
}

/**
 * From 0 to 1, how surely the text asks what the handbook answers. From 0.5 on it more likely does than not. A word
 * of the maker's own subject, such as “holidays”, counts heavily against it.
 */
export function handbookScore(text: string, step: string | undefined): number {
  return searchHandbook(text, step)[0]?.sureness ?? 0;
}
