import { positionsIn } from './edits/positions.js';
import { sentencesOf } from './english/sentences.js';
import { terms } from './english/terms.js';
import { COURTESIES } from './grammar/chat.js';

const YES = terms(
  'y, yes, yeah, yea, yep, yup, sure, ok, okay, correct, right, exactly, indeed, confirm, confirmed, do it|that, go ahead|for_it, please do, perfect, that is it, that one, fine, ja, oui, si, sí, 👍',
);
const NO = terms(
  'n, no, nope, nah, not, neither, none, cancel, never mind, forget it, leave it, wrong, stop',
);
const AROUND = terms(
  'the, one, option, number, that, this, it, is, what, i, meant, mean, please, of, them, those, these, do, really, at all, take, pick, choose',
);
const NUMBER = terms('first, second, third, last, 1, 2, 3, 1st, 2nd, 3rd, two, three');
const LONGEST = 80;

/** The position that a reply to a choice picks, where “yes” picks the first. Undefined when it is no such reply. */
export function answerToChoice(text: string): number | 'none' | undefined {
  const phrases = text.length > LONGEST ? [] : sentencesOf(text).map(({ phrase }) => phrase);
  if (text.trim() === '👍') return 0;
  if (phrases.length === 0 || text.includes('?')) return undefined;
  const phrase = phrases.reduce((whole, next) => whole.plus(next));
  if (!phrase.isOnly(YES, NO, AROUND, NUMBER, COURTESIES)) return undefined;
  const [position] = positionsIn(phrase);
  if (phrase.has(NO) && (position === undefined || phrase.words.some(({ key }) => key === 'not')))
    return 'none';
  return position ?? (phrase.has(YES) ? 0 : undefined);
}
