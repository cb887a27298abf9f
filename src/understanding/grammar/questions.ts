// Whether some words ask something.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isInflected, isMark, isTagged } from '../english/word.js';
import { unwrapped } from './chat.js';
import { AN, NOT } from './words.js';

const QUESTION_MARKS = new Set(['?', '？']);

export const endsInQuestionMark = ({ words }: Phrase): boolean =>
  words.slice(words.findLastIndex((word) => !isMark(word)) + 1).some(({ key }) => QUESTION_MARKS.has(key));

const AUXILIARY = terms(
  'is, are, am, was, were, do, does, did, can, could, will, would, should, shall, may, has, have, must',
);
const NEEDS_NO_SUBJECT = terms('should, must, can, could, will, would, shall, may, do, does, have');
const SUBJECT = terms(
  'i, you, we, it, they, he, she, there, this, that, these, those, people, users, others, my, our, your, anyone, anybody, someone, everyone',
);
const MAY_BE_ORDER = terms('have, do');
const PEOPLE = terms('i, you, we, they, people, users');

/** “Can it read PDFs”, with its verb before its subject. */
function isInverted(phrase: Phrase): boolean {
  const rest = phrase.after(AUXILIARY);
  if (!rest) return false;
  const subject = rest.after(NOT) ?? rest;
  // “Have it check…” and “do it later” are orders.
  if (phrase.startsWith(MAY_BE_ORDER)) return subject.startsWith(PEOPLE);
  if (subject.startsWith(SUBJECT)) return true;
  const { first } = subject;
  // “Is for managers” and “is not ready” have left out their “it”.
  if (!phrase.startsWith(NEEDS_NO_SUBJECT)) return !isTagged(first, 'ADP') && !rest.startsWith(NOT);
  // So has “should book rooms”, whose verb the tagger may take for a noun.
  const isPlural = first !== undefined && isTagged(first, 'NOUN', 'PROPN') && isInflected(first);
  return isPlural || isTagged(first, 'DET');
}

const WH = terms('what, why, how, who, whom, whose, where, when, which, whether');
const SUGGESTION = terms('what|how about, what if, why not');

/** “How do I share it” */
function isWhQuestion(phrase: Phrase): boolean {
  if (!phrase.startsWith(WH) || phrase.startsWith(SUGGESTION)) return false;
  // “When someone asks…” sets a condition.
  const mayBeCondition = phrase.firstKey === 'when' || (phrase.firstKey === 'where' && phrase.hasAt(1, AN));
  return !mayBeCondition || phrase.length === 1 || phrase.hasAt(1, AUXILIARY);
}

const TELL_ME = terms('can|could_you? tell|show|explain|remind to? me, explain, clarify');
const ABOUT_US = terms('i, me, my, you, this, here, mean, means');
const ABOUT = terms('about, more');

/** “Tell me about sources” and “explain what this means” ask us, and “explain how to claim” is a task. */
function asksToBeTold(phrase: Phrase): boolean {
  const told = phrase.after(TELL_ME);
  if (!told) return false;
  return phrase.upTo(told).has(ABOUT_US)
    ? told.has(WH) || told.startsWith(ABOUT)
    : told.has(ABOUT_US) && told.length < 7;
}

/** A question that is not put as one. */
const WONDERING = terms(
  `i am|was? wonder|wondering, wondering, just? curious, i? do not really|quite? understand|get|see|follow, i am? not sure|clear what|how|which|where|why|who,
  not sure|clear what|how|which|where|why|who, i? do not know what|how|which|where|why|who, no idea what|how|which|where, any idea|ideas|tips|examples|suggestions|way,
  i would? want|need|like to know|understand, i am confused about|by, meaning of, difference between, like what, such as what`,
);

/** Whether its words make it a question, with or without the mark. */
export function hasQuestionForm(sentence: Phrase): boolean {
  const phrase = unwrapped(sentence);
  return isWhQuestion(phrase) || isInverted(phrase) || phrase.startsWith(WONDERING) || asksToBeTold(phrase);
}
