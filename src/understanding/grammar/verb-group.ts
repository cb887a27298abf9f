// The words between a subject and its main verb, such as the “should never really” of “it should never really guess”.
import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import { startsWithVerb } from './verbs.js';
import { ONLY, TO } from './words.js';

/** What such words say of the verb. */
export interface Modifiers {
  isNegated: boolean;
  isAlways: boolean;
  isOnly: boolean;
  /** “It should not just…”, which asks for more and forbids nothing. */
  isNotAll: boolean;
}

export const MODAL = terms(
  `should, must, shall, can, could, will, would, may, might, needs|need|has|have|is_having|ought|got|has_got|is_got|ought_not to, need, needs,
  is|are|be not? supposed|allowed|meant|going|able|expected|there|permitted|required|forbidden to, is fine|ok for it to, is|are not? to, do, does`,
);
export const NEGATION = terms(
  'not, never, no longer, under|in no circumstances|case, on no account, refrain from, is forbidden to',
);
const ADVERB = terms(
  `also, just, really, definitely, probably, maybe, please, ever, even, still, simply, absolutely, certainly, actually, then, basically,
  mainly, mostly, ideally, politely, strictly, try to|and, under any circumstances, at all, now, perhaps, likewise, as well, remember to, be able also to`,
);
const NOT_MERELY = terms('not only|just|merely|simply');
const ALWAYS = terms(
  'always, every time, each time, at all times, never not, never fail to, do not forget to, never forget to',
);

/** “Be answering” */
function isProgressive({ firstKey, words: [, verb] }: Phrase): boolean {
  return firstKey === 'be' && verb !== undefined && verb.key.endsWith('ing') && !isTagged(verb, 'ADJ');
}

const MAY_BE_MAIN_VERB = new Set(['do', 'does', 'need', 'needs']);

/** “Do” is the main verb of “do the rota”. */
const isMainVerb = (taken: Phrase, rest: Phrase): boolean =>
  MAY_BE_MAIN_VERB.has(taken.text.toLowerCase()) && !rest.startsWith(NEGATION) && !startsWithVerb(rest);

/** Reads off adverbs, negations and the terms in `also`, in any order, and notes in `seen` what they say. */
export function fromMainVerb(phrase: Phrase, seen: Modifiers, ...also: Terms[]): Phrase {
  if (isProgressive(phrase)) return phrase.slice(1);
  const beyond = phrase.after(NOT_MERELY);
  if (beyond) {
    seen.isNotAll = true;
    return fromMainVerb(beyond, seen, ...also);
  }
  const always = phrase.after(ALWAYS);
  if (always) {
    seen.isAlways = true;
    return fromMainVerb(always.skip(), seen, ...also);
  }
  const rest = phrase.after(NEGATION, ONLY, ADVERB, ...also)?.nonEmpty;
  if (!rest) return phrase;
  const taken = phrase.upTo(rest);
  if (isMainVerb(taken, rest)) return phrase;
  if (taken.has(NEGATION)) {
    seen.isNegated = true;
    // “It must not to speak…”
    const infinitive = rest.after(TO);
    if (infinitive && startsWithVerb(infinitive)) return infinitive;
  }
  if (taken.has(ONLY)) seen.isOnly = true;
  return fromMainVerb(rest.skip(), seen, ...also);
}
