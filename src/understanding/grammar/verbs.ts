// The forms of verbs, and what they show of a phrase.
import type { Phrase } from '../english/phrase.js';
import { mayBeVerb } from '../english/tagger.js';
import { terms } from '../english/terms.js';
import { isInflected, isTagged, type Word } from '../english/word.js';
import { startsWithDepartment } from './words.js';

export const isGerund = (word: Word | undefined): boolean =>
  word?.tag === 'VERB' && word.key.endsWith('ing') && isInflected(word);

/** Verbs that open an order more often than not, although the tagger takes many for nouns there. */
const COMMON_VERBS = terms(
  `answer, ask, add, advise, alert, approve, arrange, assign, assist, avoid, be, block, book, build, calculate, call, cancel, change, check,
  cite, close, collect, compare, confirm, convert, cover, create, decline, delete, direct, do, draft, drop, end, escalate, estimate, explain,
  file, fill, find, finish, fix, flag, forward, generate, get, give, greet, guide, handle, help, include, issue, keep, let, link, list, locate, log,
  look, make, mention, move, notify, offer, open, order, point, prep, prepare, provide, pull, put, quote, raise, read, recommend, refer, refuse,
  remind, remove, rename, renew, reply, report, request, reserve, reset, respond, return, review, route, say, schedule, search, send, set,
  share, show, sign, start, state, stay, stick, submit, suggest, summarise, summarize, take, talk, teach, tell, track, translate, triage,
  troubleshoot, unlock, update, use, walk, warn, write`,
);

/** Whether it opens with a verb in its plain form, as an order does. */
export function startsWithVerb(phrase: Phrase): boolean {
  const [first, second] = phrase.words;
  if (first?.kind !== 'word') return false;
  if (phrase.startsWith(COMMON_VERBS)) return true;
  if (first.tag === 'VERB') return !isInflected(first);
  // The object in “water the plants” shows that the tagger was wrong.
  return isTagged(first, 'NOUN', 'PROPN', 'ADJ') && isTagged(second, 'DET', 'PRON') && mayBeVerb(first.key);
}

const DOUBLES_LAST_LETTER =
  /^(?:[^aeiou]+[aeiou][^aeiouwxy]|reset|submit|commit|cancel|refer|transfer|admit|permit)$/;

function gerundOf(verb: string): string {
  if (verb.endsWith('ing') && verb.length > 5) return verb;
  if (/[^e]e$/.test(verb) && verb !== 'be') return `${verb.slice(0, -1)}ing`;
  return DOUBLES_LAST_LETTER.test(verb) ? `${verb}${verb.slice(-1)}ing` : `${verb}ing`;
}

const FIRST_WORD = /^\p{L}+/u;

/** “Give advice” as “giving advice”, which can follow “about”. */
export const asGerund = (order: string): string =>
  order.replace(FIRST_WORD, (verb) => gerundOf(verb.toLowerCase()));

/** Whether a word was typed as a regular form of a verb: “answers”, “answering” or “answered”. */
function isVerbForm({ key, lemma, tag, isUnknown }: Word, typed: string): boolean {
  const hasEnding = /(?:s|ing|ed)$/.test(typed) && typed.toLowerCase() !== lemma;
  const isRegular = hasEnding && typed.charAt(0).toLowerCase() === lemma.charAt(0) && lemma !== 'be';
  return isRegular && !isUnknown && (tag === 'VERB' || key.endsWith('s')) && mayBeVerb(lemma);
}

/** The text with its verb in the plain form: “answers questions” as “answer questions”. */
export function asOrder({ first, value }: Phrase): string {
  if (!first || !isVerbForm(first, value.slice(0, first.end - first.start))) return value;
  return value.replace(FIRST_WORD, first.lemma);
}

const LEADING_ON = terms('who, which, what, where, when, how, that, :, -, (');

/** Up to any clause that hangs on it. */
function mainPartOf(phrase: Phrase): Phrase {
  const end = phrase.words.findIndex(
    (word, at) => isTagged(word, 'SCONJ', 'CCONJ') || phrase.hasAt(at, LEADING_ON),
  );
  return end > 0 ? phrase.slice(0, end) : phrase;
}

const PRONOUN = terms('i, we, you, he, she, they, it, that, there, this, someone, nobody');

/** “We have no car park” */
const hasPronounSubject = (phrase: Phrase): boolean =>
  phrase.startsWith(PRONOUN) && !startsWithDepartment(phrase) && !isTagged(phrase.words[1], 'NOUN');

const PEOPLE = terms(
  'people, reps, they all, everyone, everybody, users, staff, our|my lot|team|people|boss|manager',
);

/** “People keep asking”, but not “staff based abroad”. */
function hasPeopleSubject(phrase: Phrase): boolean {
  const verb = phrase.after(PEOPLE)?.first;
  return verb?.tag === 'VERB' && !isGerund(verb) && !verb.key.endsWith('ed') && phrase.length > 2;
}

const FINITE_VERBS = new Set(
  'said says thinks wants asked told went seems looks sounds feels keeps'.split(' '),
);

const isFiniteVerb = ({ tag, key }: Word): boolean =>
  (tag === 'AUX' && key !== 'be' && key !== 'being') || FINITE_VERBS.has(key);

/** Whether it has a subject and a verb of its own, which a task, a topic or a name does not. */
export function isStatement(phrase: Phrase): boolean {
  if (startsWithVerb(phrase) && !isTagged(phrase.words[1], 'AUX')) return false;
  const main = mainPartOf(phrase);
  return hasPronounSubject(main) || hasPeopleSubject(main) || main.words.slice(1).some(isFiniteVerb);
}
