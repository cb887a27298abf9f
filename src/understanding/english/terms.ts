// Word lists in a short notation, and the words that they make known.
import { nearestSpelling } from '../../brief/misspellings.js';

/** Words and short runs of words that mean the same, by their first word and longest first. */
export type Terms = ReadonlyMap<string, readonly (readonly string[])[]>;

/** Every word of every `terms`, by its first letter. A slip of the keyboard is corrected only to one of these. */
const CUE_WORDS = new Map<string, Set<string>>();

function addCueWord(word: string): void {
  const initial = word.charAt(0);
  CUE_WORDS.set(initial, (CUE_WORDS.get(initial) ?? new Set<string>()).add(word));
}

/** Every run of words that the places of a term allow. */
function runsOf([place, ...rest]: string[]): string[][] {
  if (place === undefined) return [[]];
  const tails = runsOf(rest);
  const runs = place
    .replace(/\?$/, '')
    .split('|')
    .flatMap((words) => tails.map((tail) => [...words.split('_'), ...tail]));
  return place.endsWith('?') && place.length > 1 ? [...runs, ...tails] : runs;
}

/**
 * From a list such as `remove, get rid of, take out|off, i|we would? like`. `|` parts the choices for one place, `_`
 * joins the words of one choice, and `?` makes a place optional. Contractions are written out, as in `do not`.
 */
export function terms(...lists: string[]): Terms {
  const byFirst = new Map<string, string[][]>();
  const runs = lists
    .flatMap((list) => list.split(/,\s/))
    .flatMap((term) => runsOf(term.trim().split(' ')))
    .sort((a, b) => b.length - a.length);
  for (const run of runs) {
    const [first = ''] = run;
    byFirst.set(first, [...(byFirst.get(first) ?? []), run]);
    for (const word of run) addCueWord(word);
  }
  return byFirst;
}

export const isCueWord = (word: string): boolean => CUE_WORDS.get(word.charAt(0))?.has(word) ?? false;

/** Of two that are as near, the longer is meant, so that the order in which lists are loaded decides nothing. */
export function cueWordNear(word: string): string | undefined {
  const near = [...(CUE_WORDS.get(word.charAt(0)) ?? [])]
    .filter((cue) => cue.length > 2 && Math.abs(cue.length - word.length) <= 2)
    .sort((a, b) => b.length - a.length || (a < b ? -1 : 1));
  return nearestSpelling(word, near);
}
