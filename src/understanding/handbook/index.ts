import type { Entry } from './entry.js';
import { searchHandbook } from './search.js';

/** From this sureness on, an entry is given as the answer. */
const ANSWERS = 0.22;
/** Below this one, the answer says that it may not be what was asked. */
const SURE = 0.45;
const NEAR = 0.12;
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
  const { score: best = 0, sureness = 0 } = matches[0] ?? {};
  const answer = sureness >= ANSWERS ? matches.shift()?.entry : undefined;
  const least = answer ? best * (sureness >= SURE ? 0.72 : 0.6) : NEAR;
  const others = matches.filter(({ score }) => score >= least).slice(0, MOST_OTHERS);
  return { answer, isSure: sureness >= SURE, others: others.map(({ entry }) => entry) };
}

/**
 * From 0 to 1, how surely the text asks what the handbook answers. From 0.5 on it more likely does than not. A word
 * of the maker's own subject, such as “holidays”, counts heavily against it.
 */
export function handbookScore(text: string, step: string | undefined): number {
  return searchHandbook(text, step)[0]?.sureness ?? 0;
}
