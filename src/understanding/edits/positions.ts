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
export const MIDDLE = terms('middle');

export function numberOf({ key, tag }: Word): { value: number; isOrdinal: boolean } | undefined {
  if (key === 'one' || (tag !== 'NUM' && !/(?:st|nd|rd|th)$/.test(key))) return undefined;
  const [ordinal] = recognizeOrdinal(key, 'en-us');
  const found = ordinal ?? (tag === 'NUM' ? recognizeNumber(key, 'en-us')[0] : undefined);
  const value = Number((found?.resolution as { value?: string } | undefined)?.value);
  return Number.isInteger(value) && value > 0 && value < 1000
    ? { value, isOrdinal: ordinal !== undefined }
    : undefined;
}

/** The positions that the words give, from 0, or from -1 at the end. */
export function positionsIn(phrase: Phrase): number[] {
  if (phrase.has(NEXT_TO_LAST) || phrase.has(MIDDLE)) return [-2];
  const numbers = phrase.words.flatMap((word) => numberOf(word) ?? []);
  const [first, second] = numbers;
  const run = (length: number, from: number): number[] => Array.from({ length }, (_, at) => from + at);
  if (phrase.has(LAST))
    return first && !first.isOrdinal
      ? run(first.value, -first.value)
      : [...numbers.map(({ value }) => value - 1), -1];
  if (phrase.has(TOP)) return run(first?.value ?? 1, 0);
  if (first?.isOrdinal && first.value === 1 && second && !second.isOrdinal) return run(second.value, 0);
  if (numbers.length === 0 && /(?:number|no|task|starter) one\b/i.test(phrase.text)) return [0];
  return numbers.map(({ value }) => value - 1);
}
