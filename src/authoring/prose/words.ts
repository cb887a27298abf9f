import { stemmer } from 'stemmer';

/** Words that any task might hold, and that so tell none apart. */
const COMMON = new Set(
  `the and for with from about into that this their them they its our your you any all are can how what when which who
  user staff employee people question answer help explain give provide find look get show tell make handle support
  assist use information detail request new not has have`
    .split(/\s+/)
    .map(stemmer),
);

const britishStem = (word: string): string =>
  stemmer(word.replace(/is(?=e[sd]?$|ing$|ation)/, 'iz').replace('licenc', 'licens'));

/** The stems of the words that carry a text's meaning, in order. Only words in Latin letters count. */
export function significantWords(text: string): string[] {
  const words = text
    .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .match(/\p{Script=Latin}{3,40}/gu);
  return (words ?? []).map(britishStem).filter((stem) => !COMMON.has(stem));
}
