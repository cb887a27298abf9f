// Places in a list, such as “the second”, “the last two” and “number 3”.
import { recognizeNumber, recognizeOrdinal } from '@microsoft/recognizers-text-number';
import type { Phrase } from '../english/phrase.js';
import type { Word } from '../english/word.js';
import { terms } from '../english/terms.js';

export const LAST = terms(
  'last, final, bottom, latest, newest, most recent, i just added|typed|gave|pasted, you just added',
);
export const NEXT_TO_LAST = terms(
  'second|2nd|next to? last, second-last, second-to-last, penultimate, last but one',
);
export const TOP = terms('top');
const MIDDLE = terms('middle');

/** Those that give a position with no number. */
export const POSITION_WORDS = [LAST, NEXT_TO_LAST, TOP, MIDDLE];

const ORDINAL_ENDING = /(?:st|nd|rd|th)$/;

/** “One” is none, since it mostly stands for an item, as in “the last one”. */
export function numberOf({ key, tag }: Word): { value: number; isOrdinal: boolean } | undefined {
  if (key === 'one' || (tag !== 'NUM' && !ORDINAL_ENDING.test(key))) return undefined;
  const [ordinal] = recognizeOrdinal(key, 'en-us');
  const found = ordinal ?? (tag === 'NUM' ? recognizeNumber(key, 'en-us')[0] : undefined);
  const value = Number((found?.resolution as { value?: string } | undefined)?.value);
  const isPosition = Number.isInteger(value) && value > 0 && value < 1000;
  return isPosition ? { value, isOrdinal: ordinal !== undefined } : undefined;
}

const run = (length: number, from: number): number[] => Array.from({ length }, (_, at) => from + at);

const NUMBER_ONE = terms('number|no|task|starter one');

/** The positions that the words give, from 0, or from -1 at the end. */
export function positionsIn(phrase: Phrase): number[] {
  if (phrase.has(NEXT_TO_LAST, MIDDLE)) return [-2];
  const numbers = phrase.words.flatMap((word) => numberOf(word) ?? []);
  const positions = numbers.map(({ value }) => value - 1);
  const [first, second] = numbers;
  // “The last two”, or else “the first and the last”
  if (phrase.has(LAST))
    return first && !first.isOrdinal ? run(first.value, -first.value) : [...positions, -1];
  if (phrase.has(TOP)) return run(first?.value ?? 1, 0);
  // “The first two”
  if (first?.isOrdinal && first.value === 1 && second && !second.isOrdinal) return run(second.value, 0);
  return positions.length === 0 && phrase.has(NUMBER_ONE) ? [0] : positions;
}
