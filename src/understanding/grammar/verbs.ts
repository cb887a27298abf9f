import type { Phrase } from '../english/phrase.js';
import type { Word } from '../english/word.js';
import { mayBeVerb } from '../english/tagger.js';
import { terms } from '../english/terms.js';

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

const OBJECT_TAGS = new Set(['DET', 'PRON']);

export const isGerund = (word: Word | undefined): boolean =>
  word !== undefined && word.key.endsWith('ing') && word.lemma !== word.key && word.tag === 'VERB';

/** Whether it opens with a verb in its plain form, as an order does. */
export function startsWithVerb(phrase: Phrase): boolean {
  const [first, second] = phrase.words;
  if (first?.kind !== 'word') return false;
  if (phrase.startsWith(COMMON_VERBS)) return true;
  if (first.tag === 'VERB') return first.lemma === first.key;
  return (
    ['NOUN', 'PROPN', 'ADJ'].includes(first.tag) && OBJECT_TAGS.has(second?.tag ?? '') && mayBeVerb(first.key)
  );
}

/** “Give advice” as “giving advice”, which can follow “about”. */
export function asGerund(order: string): string {
  return order.replace(/^\p{L}+/u, (typed) => {
    const verb = typed.toLowerCase();
    if (verb.endsWith('ing') && verb.length > 5) return verb;
    if (/[^e]e$/.test(verb) && verb !== 'be') return `${verb.slice(0, -1)}ing`;
    const doubles =
      /^(?:[^aeiou]+[aeiou][^aeiouwxy]|reset|submit|commit|cancel|refer|transfer|admit|permit)$/.test(verb);
    return `${verb}${doubles ? verb.slice(-1) : ''}ing`;
  });
}

/** The text with its verb in the plain form: “answers questions” as “answer questions”. */
export function asOrder({ first, value }: Phrase): string {
  const isInflected =
    first !== undefined &&
    !first.isUnknown &&
    first.lemma !== value.slice(0, first.end - first.start).toLowerCase();
  return isInflected &&
    (first.tag === 'VERB' || first.key.endsWith('s')) &&
    first.lemma !== 'be' &&
    mayBeVerb(first.lemma) &&
    value.charAt(0).toLowerCase() === first.lemma.charAt(0) &&
    /(?:s|ing|ed)$/.test(value.slice(0, first.end - first.start))
    ? value.replace(/^\p{L}+/u, first.lemma)
    : value;
}

const PEOPLE = terms(
  'people, reps, they all, everyone, everybody, users, staff, our|my lot|team|people|boss|manager',
);
const LINKING = new Set(['SCONJ', 'CCONJ']);

/** Whether it has a subject and a verb of its own, which a task, a topic or a name does not. */
export function isStatement(phrase: Phrase): boolean {
  if (startsWithVerb(phrase) && phrase.words[1]?.tag !== 'AUX') return false;
  const end = phrase.words.findIndex(
    ({ tag, key }) => LINKING.has(tag) || /^(?:who|which|what|where|when|how|that|:|-|\()$/.test(key),
  );
  const head = end > 0 ? phrase.slice(0, end) : phrase;
  const [first] = head.words;
  if (
    first &&
    /^(?:i|we|you|he|she|they|it|that|there|this|someone|nobody)$/.test(first.key) &&
    phrase.slice(0, 1).text !== 'IT' &&
    head.words[1]?.tag !== 'NOUN'
  )
    return true;
  const verb = head.after(PEOPLE)?.first;
  if (verb?.tag === 'VERB' && !isGerund(verb) && head.length > 2 && !verb.key.endsWith('ed')) return true;
  return head.words.some(
    ({ tag, key }, at) =>
      at > 0 &&
      ((tag === 'AUX' && key !== 'be' && key !== 'being') ||
        /^(?:said|says|thinks|wants|asked|told|went|seems|looks|sounds|feels|keeps)$/.test(key)),
  );
}
