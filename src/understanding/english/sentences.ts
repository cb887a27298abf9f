// A text as sentences of tagged words.
import { addressesIn } from '../../authoring/links/message.js';
import { trimPunctuation } from '../../authoring/links/punctuation.js';
import { Phrase } from './phrase.js';
import type { Word } from './word.js';
import { writtenOut } from './spelling.js';
import { isEnglishWord, tagWords } from './tagger.js';
import { cueWordNear, isCueWord } from './terms.js';

export interface Sentence {
  phrase: Phrase;
  /** From 0, counting the lines that hold text. */
  line: number;
  /** Its line began with a bullet or a number, which `phrase` leaves out. */
  isListed: boolean;
}

type Token = Pick<Word, 'key' | 'kind' | 'isUnknown' | 'start' | 'end'>;

const BULLET = /^\s*(?:[-*•–]|\(?\d{1,2}[.)]|\(?[a-z]\))\s+/;
const TOKEN = new RegExp(
  [
    '(?<link>\uE000+)',
    String.raw`(?<quotation>["“„][^"“”]{1,600}["”“]|(?<![\p{L}\p{N}])['‘](?:[^'‘’]|(?<=\p{L})['’](?=\p{L})){1,600}['’](?![\p{L}\p{N}]))`,
    String.raw`(?<email>[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+)`,
    String.raw`(?:e\.g|i\.e|etc|vs|incl|approx|dept|mr|mrs|dr)\.(?!$)|n/a\b|tl;dr|w/(?= )`,
    String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:['’&.-][\p{L}\p{N}]+)*`,
    String.raw`-{1,2}>|=>|--|\.{2,}|\S`,
  ].join('|'),
  'giu',
);
const SENTENCE_END = /^[.!?。！？]$/;

/** A correction is looked for only so often in a text, since it is the slow part. */
const MOST_CORRECTIONS = 40;

export const withoutBullet = (line: string): string => line.replace(BULLET, '');

/** Each link as a run of one private character, so that it is one token and every word keeps its place. */
function masked(line: string, titles: readonly string[]): string {
  const links = [...addressesIn(line).map(trimPunctuation), ...titles].filter((link) => link !== '');
  return links.reduce((text, link) => text.replaceAll(link, '\uE000'.repeat(link.length)), line);
}

const isKnown = (word: string): boolean => !/^\p{L}+$/u.test(word) || isEnglishWord(word) || isCueWord(word);

function tokensIn(line: string, offset: number, corrections: { left: number }): Token[] {
  return [...line.matchAll(TOKEN)].flatMap(({ 0: typed, index, groups = {} }): Token[] => {
    const place = { start: offset + index, end: offset + index + typed.length };
    const kind = (['link', 'quotation', 'email'] as const).find((name) => groups[name] !== undefined);
    if (kind) return [{ key: `<${kind}>`, kind, isUnknown: false, ...place }];
    return writtenOut(typed).map((word) => {
      if (isKnown(word)) return { key: word, kind: 'word', isUnknown: false, ...place };
      // A short word with a capital is a name, unless it opens the line.
      const isName = index > 0 && typed !== word && typed.length <= 5;
      const meant = !isName && word.length > 2 && corrections.left-- > 0 ? cueWordNear(word) : undefined;
      return { key: meant ?? word, kind: 'word', isUnknown: meant === undefined, ...place };
    });
  });
}

function bySentence(tokens: Token[]): Token[][] {
  const sentences: Token[][] = [[]];
  for (const [at, token] of tokens.entries()) {
    sentences.at(-1)?.push(token);
    const next = tokens[at + 1];
    if (SENTENCE_END.test(token.key) && next && next.start > token.end) sentences.push([]);
  }
  return sentences.filter(({ length }) => length > 0);
}

function tagged(tokens: Token[]): Word[] {
  const tags = tagWords(tokens.map(({ key }) => key));
  return tokens.map((token, at) => ({ tag: 'X', lemma: '', isNegated: false, ...tags[at], ...token }));
}

/** The tagged sentences of a text. `linkTitles` are the links that Teams shows by their titles. */
export function sentencesOf(text: string, linkTitles: readonly string[] = []): Sentence[] {
  const corrections = { left: MOST_CORRECTIONS };
  const lines = [...text.matchAll(/[^\n\r]+/g)].filter(([line]) => line.trim() !== '');
  return lines.flatMap(({ 0: whole, index }, line) => {
    const bullet = BULLET.exec(whole)?.[0].length ?? 0;
    const tokens = tokensIn(masked(whole.slice(bullet), linkTitles), index + bullet, corrections);
    return bySentence(tokens).map((each) => ({
      phrase: new Phrase(text, tagged(each)),
      line,
      isListed: bullet > 0,
    }));
  });
}
