// A typed reply to the choices that an unclear message was answered with.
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
const NOT = terms('not');
/** In characters. A longer reply is a new message. */
const LONGEST = 80;

/** The position that a reply to a choice picks, where “yes” picks the first. Undefined when it is no such reply. */
export function answerToChoice(text: string): number | 'none' | undefined {
  if (text.trim() === '👍') return 0;
  if (text.length > LONGEST || text.includes('?')) return undefined;
  const phrases = sentencesOf(text).map(({ phrase }) => phrase);
  if (phrases.length === 0) return undefined;
  const phrase = phrases.reduce((whole, next) => whole.plus(next));
  if (!phrase.isOnly(YES, NO, AROUND, NUMBER, COURTESIES)) return undefined;
  const [position] = positionsIn(phrase);
  // “No, the second” picks one, and “not the second” picks none.
  if (phrase.has(NOT) || (phrase.has(NO) && position === undefined)) return 'none';
  return position ?? (phrase.has(YES) ? 0 : undefined);
}
