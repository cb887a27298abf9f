import type { Tagged } from './tagger.js';

export interface Word extends Tagged {
  /** In lower case, written out and with a slip corrected. */
  key: string;
  /** What is taken whole, and not read as English. */
  kind: 'word' | 'link' | 'quotation' | 'email';
  /** Neither the tagger nor we know it. */
  isUnknown: boolean;
  start: number;
  end: number;
}

export const isTagged = (word: Word | undefined, ...tags: string[]): boolean =>
  word !== undefined && tags.includes(word.tag);

export const isMark = ({ tag }: Word): boolean => tag === 'PUNCT';

/** Marks that belong to the words beside them. */
const OPENING_MARKS = new Set('(["“\'‘#$£€@*');
const CLOSING_MARKS = new Set(')]"”\'’%*');

export const mayOpen = (word: Word): boolean => !isMark(word) || OPENING_MARKS.has(word.key);

export const mayClose = (word: Word): boolean => !isMark(word) || CLOSING_MARKS.has(word.key);

export const isInflected = ({ key, lemma }: Word): boolean => key !== lemma;

export const isComparative = (word: Word): boolean => isInflected(word) && word.key.endsWith('er');
