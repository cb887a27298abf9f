import { stemmer } from 'stemmer';
import { BoundedMap } from '../../base/content-cache.js';

/** Words that any task might hold, and that so tell none apart. */
const COMMON = new Set(
  `the and for with from about into that this their them they its our your you any all are can how what when which who
  user staff employee people question answer help explain give provide find look get show tell make handle support
  assist use information detail request new not has have`
    .split(/\s+/)
    .map(stemmer),
);

const stems = new BoundedMap<string>(5000);

function britishStem(word: string): string {
  const known = stems.get(word);
  if (known !== undefined) return known;
  const stem = stemmer(word.replace(/is(?=e[sd]?$|ing$|ation)/, 'iz').replace('licenc', 'licens'));
  // A longer word is a view on the text that it came from, and would keep all of that in memory.
  if (word.length <= 12) stems.set(word, stem, 1);
  return stem;
}

/** The stems of the words that carry a text's meaning, in order. Only words in Latin letters count. */
export function significantWords(text: string): string[] {
  const words = text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .match(/\p{Script=Latin}{3,40}/gu);
  return (words ?? []).map(britishStem).filter((stem) => !COMMON.has(stem));
}
