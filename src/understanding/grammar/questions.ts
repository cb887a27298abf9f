import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { unwrapped } from './chat.js';

const WH = terms('what, why, how, who, whom, whose, where, when, which, whether');
const AUXILIARY = terms(
  'is, are, am, was, were, do, does, did, can, could, will, would, should, shall, may, has, have, must',
);
const NEEDS_NO_SUBJECT = terms('should, must, can, could, will, would, shall, may, do, does, have');
const SUBJECT = terms(
  'i, you, we, it, they, he, she, there, this, that, these, those, people, users, others, my, our, your, anyone, anybody, someone, everyone',
);
const SUGGESTION = terms('what|how about, what if, why not');

/** A question that is not put as one. */
const WONDERING = terms(
  `i am|was? wonder|wondering, wondering, just? curious, i? do not really|quite? understand|get|see|follow, i am? not sure|clear what|how|which|where|why|who,
  not sure|clear what|how|which|where|why|who, i? do not know what|how|which|where|why|who, no idea what|how|which|where, any idea|ideas|tips|examples|suggestions|way,
  i would? want|need|like to know|understand, i am confused about|by, meaning of, difference between, like what, such as what`,
);
const TELL_ME = terms('can|could_you? tell|show|explain|remind to? me, explain, clarify');
const ABOUT_US = terms('i, me, my, you, this, here, mean, means');

export const endsInQuestionMark = ({ words }: Phrase): boolean =>
  words.slice(words.findLastIndex(({ tag }) => tag !== 'PUNCT') + 1).some(({ key }) => /^[?？]$/.test(key));

function isInverted(phrase: Phrase): boolean {
  const rest = phrase.after(AUXILIARY);
  if (!rest) return false;
  const subject = rest.first?.key === 'not' ? rest.slice(1) : rest;
  // “Have it check…” and “do it later” are orders.
  if (/^(?:have|do)$/.test(phrase.first?.key ?? ''))
    return /^(?:i|you|we|they|people|users)$/.test(subject.first?.key ?? '');
  if (subject.startsWith(SUBJECT)) return true;
  const tag = subject.first?.tag ?? '';
  if (!phrase.startsWith(NEEDS_NO_SUBJECT)) return tag !== 'ADP' && rest.first?.key !== 'not';
  return tag === 'DET' || (['NOUN', 'PROPN'].includes(tag) && subject.first?.key !== subject.first?.lemma);
}

function isWhQuestion(phrase: Phrase): boolean {
  if (!phrase.startsWith(WH) || phrase.startsWith(SUGGESTION)) return false;
  // “When someone asks…” sets a condition.
  const mayBeCondition =
    phrase.first?.key === 'when' ||
    (phrase.first?.key === 'where' && /^an?$/.test(phrase.words[1]?.key ?? ''));
  return !mayBeCondition || phrase.length === 1 || phrase.slice(1).startsWith(AUXILIARY);
}

/** Whether its words make it a question, with or without the mark. */
export function hasQuestionForm(sentence: Phrase): boolean {
  const phrase = unwrapped(sentence);
  if (isWhQuestion(phrase) || isInverted(phrase) || phrase.startsWith(WONDERING)) return true;
  const told = phrase.after(TELL_ME);
  if (!told) return false;
  // “Explain how to claim” is a task, and “explain what this means” is not.
  return phrase.upTo(told).has(ABOUT_US)
    ? told.has(WH) || told.first?.key === 'about' || told.first?.key === 'more'
    : told.has(ABOUT_US) && told.length < 7;
}
