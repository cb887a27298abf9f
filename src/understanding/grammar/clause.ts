// Who is to act in a clause, and where the act begins.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isInflected } from '../english/word.js';
import { OPENERS, unwrapped } from './chat.js';
import { hasQuestionForm } from './questions.js';
import { fromMainVerb, MODAL, type Modifiers, NEGATION } from './verb-group.js';
import { isGerund, startsWithVerb } from './verbs.js';
import { KEEP, startsWithDepartment } from './words.js';

/** One thing that is said, with what leads up to its verb read off. */
export interface Clause extends Modifiers {
  /** Without the words that only lead in or out. */
  whole: Phrase;
  /** From the main verb on, or all of it where there is no frame. */
  body: Phrase;
  /** Who is to act: the agent (“it should…”), we (“could you…”), its users, or nobody named. */
  actor: 'agent' | 'us' | 'users' | 'unnamed';
  /** “It need not…”, which lifts a duty and forbids nothing. */
  isExcused: boolean;
  /** It says what the agent does, with no “should”. */
  isReport: boolean;
}

/** It may be an order for us, since neither the agent nor its users are to act. */
export const isForUs = ({ actor }: Clause): boolean => actor === 'us' || actor === 'unnamed';

export const AGENT = terms(
  'it, he, she, the|this|my|our? agent|bot|assistant|chatbot|copilot, the|this thing',
);
const LONGEST_NAME = 6;

/** What follows the agent as the subject, which may also go by its name. */
export function afterAgent(phrase: Phrase, name: string): Phrase | undefined {
  for (let length = 1; length < phrase.length && length <= LONGEST_NAME; length++)
    if (phrase.slice(0, length).text.toLowerCase() === name.toLowerCase()) return phrase.slice(length);
  return startsWithDepartment(phrase) && !phrase.hasAt(1, MODAL) ? undefined : phrase.after(AGENT);
}

type Frame = Pick<Clause, 'actor' | 'body'> & { isReport?: boolean };

const CLEFT = terms(
  'is for it to, is needed|necessary|important|obligatory? that it, reckons it, asked that it, wants it to',
);
const WOULD_BE = terms('would be');
const IF_IT = terms('if? it');
const IF_IT_COULD = terms('if it|the_agent|the_bot could');
const TO_OR_FROM = terms('to, from');

/** “It would be lovely if it…”, “it would save us so much time if it could…” */
function hopeIn(phrase: Phrase, seen: Modifiers): Frame | undefined {
  const isWouldBe =
    phrase.slice(0, 4).has(WOULD_BE) && phrase.slice(3, 6).has(IF_IT) && !hasQuestionForm(phrase);
  const wish = phrase.split(CLEFT) ?? (isWouldBe ? phrase.slice(3).split(IF_IT) : undefined);
  if (wish) return { actor: 'agent', body: fromMainVerb(wish.after, seen, MODAL, TO_OR_FROM) };
  const hope = phrase.split(IF_IT_COULD);
  if (!hope || hope.before.firstKey === 'what') return undefined;
  return { actor: 'agent', body: fromMainVerb(hope.after, seen) };
}

/** They lead to the agent as the one who acts. */
const WISH = terms(
  `i|we really|also|just? would|do? really|also|just|definitely? not? really? want|like|need|love|expect|prefer|wish|hope for|that?, i|we would rather,
  i|we would be grateful|happy|glad if, i|we would feel better if, it would be good|nice|great that, if, so that?, make it so,
  do? not? want|need, would like, make, have, let, get, tell, ask, allow, teach, make it a rule that, train, instruct, enable, set,
  make|be sure that?, ensure that?, it is really|very? important|essential|vital|key|critical that, it would be good|nice|great|useful|handy|helpful|better|cool|best if,
  would be good|nice|great|useful|handy|helpful|better if, the idea is that|for?, what if, how about, can, could, should`,
);
const DID = terms('did');

/** “I want it to…”, “make sure the bot…” */
function wishIn(phrase: Phrase, name: string, seen: Modifiers): Frame | undefined {
  const wished = phrase.after(WISH)?.skip(OPENERS);
  const act = wished && afterAgent(wished, name)?.nonEmpty;
  // “If it could…” is a wish, and “if it fails…” a condition.
  if (!act || (phrase.firstKey === 'if' && act.firstKey !== 'could')) return undefined;
  if (phrase.upTo(act).has(NEGATION)) seen.isNegated = true;
  return { actor: 'agent', body: fromMainVerb(act, seen, MODAL, TO_OR_FROM, DID) };
}

const PREVENT = terms('stop, prevent, block, forbid, ban');

/** “Stop it guessing”, “keep it from guessing” */
function preventionIn(phrase: Phrase, name: string, seen: Modifiers): Frame | undefined {
  const object = phrase.after(PREVENT, KEEP);
  const act = object && afterAgent(object, name);
  if (!act) return undefined;
  const isPrevented = act.startsWith(TO_OR_FROM) || (isGerund(act.first) && !phrase.startsWith(KEEP));
  if (!isPrevented) return undefined;
  seen.isNegated = true;
  return { actor: 'agent', body: act.skip(TO_OR_FROM) };
}

const isThirdPerson = ({ first }: Phrase): boolean =>
  first !== undefined && first.key.endsWith('s') && isInflected(first) && first.tag !== 'AUX';

/** “It should book rooms”, “it books rooms” */
function dutyIn(phrase: Phrase, name: string, seen: Modifiers): Frame | undefined {
  const predicate = afterAgent(phrase, name);
  if (!predicate) return undefined;
  const body = fromMainVerb(predicate, seen, MODAL);
  const isDuty = predicate.upTo(body).has(MODAL) || (seen.isNegated && startsWithVerb(body));
  return isDuty || isThirdPerson(body) ? { actor: 'agent', body, isReport: !isDuty } : undefined;
}

/** They lead to an order for us. */
const REQUEST = terms(
  `can|could|would|will you|we, help me to?, is possible to, i|we want, i would, best, i prefer that we, can|could|may i, shall we, let us, would|do you mind, is it possible to, any chance you|we could|can,
  i|we would|do|will? really|also|just? want|like|need|love|prefer|wish you? to, i|we would rather, would like to, want|need to,
  we|you|i should|could|can|must|may|might|have_to|ought_to|had_better|would_better, go ahead and, do me a favour|favor and,
  it would be good|nice|great|better|best|useful to|if_you_could|if_we_could, how|what about, why not|do_not_we|do_not_you, time to,
  feel free to, i am going to, request you to, i request you to, better to, make|be sure to|you, do the needful and`,
);

/** “Could you remove…” */
function requestIn(phrase: Phrase, name: string, seen: Modifiers): Frame | undefined {
  const requested = phrase.after(REQUEST)?.nonEmpty;
  if (!requested) return undefined;
  const inner = frameOf(fromMainVerb(requested.skip(OPENERS), seen), name, seen);
  return inner.actor === 'unnamed' ? { ...inner, actor: 'us' } : inner;
}

const USERS = terms(
  'the|our|my|all? people|users|user|staff|employees|colleagues|customers|managers|reps|everyone|anyone|someone|folks, they',
);
const WANTING = terms('to, want|wants|like|would_like to, often, usually');
/** In “tell people to…” it is the agent that acts. */
const ORDERING = terms('tell, ask, let, get, make, teach, allow');

/** “People should be able to book rooms” */
function usersNeedIn(phrase: Phrase, seen: Modifiers): Frame | undefined {
  const predicate = (phrase.after(WISH)?.skip(OPENERS) ?? phrase).after(USERS);
  if (!predicate || phrase.startsWith(ORDERING)) return undefined;
  const body = fromMainVerb(predicate, seen, MODAL, WANTING);
  return body.length < predicate.length && startsWithVerb(body) ? { actor: 'users', body } : undefined;
}

const DUTY = terms('should, must, shall, needs, able, has, ought');

/** “Never guess”. “Should also…” has left out its “it”. */
function withoutSubject(phrase: Phrase, name: string, seen: Modifiers): Frame {
  const body = fromMainVerb(phrase, seen, MODAL);
  if (body.length === phrase.length) return { actor: 'unnamed', body };
  const inner = frameOf(body, name, seen);
  return inner.actor === 'unnamed' && phrase.upTo(body).has(DUTY) ? { actor: 'agent', body } : inner;
}

const NO_NEED = terms('there_is? no need for_it? to');

/** In “make it easier to book a desk”, the “it” is not the agent. */
const EASING = terms('make it easy|easier|simple|simpler|quicker|faster|possible to|for');

/** What a frame has noted in `seen` stands even if it then does not fit, so “people never…” is still negated. */
function frameOf(phrase: Phrase, name: string, seen: Modifiers): Frame {
  const hope = hopeIn(phrase, seen);
  if (hope) return hope;
  const excused = phrase.after(NO_NEED)?.nonEmpty;
  if (excused) {
    seen.isNegated = true;
    return { actor: 'unnamed', body: excused };
  }
  if (phrase.startsWith(EASING)) return { actor: 'unnamed', body: phrase };
  return (
    wishIn(phrase, name, seen) ??
    preventionIn(phrase, name, seen) ??
    dutyIn(phrase, name, seen) ??
    requestIn(phrase, name, seen) ??
    usersNeedIn(phrase, seen) ??
    withoutSubject(phrase, name, seen)
  );
}

const NEED_NOT = terms('not really? need|have|required, need not, no need, no longer need|needs|has|have');

export function parseClause(phrase: Phrase, agentName: string): Clause {
  const whole = unwrapped(phrase);
  const seen: Modifiers = { isNegated: false, isAlways: false, isOnly: false, isNotAll: false };
  const { actor, body, isReport = false } = frameOf(whole, agentName, seen);
  const isExcused = seen.isNegated && whole.upTo(body).has(NEED_NOT);
  const isFramed = actor === 'us' || (actor === 'agent' && !isReport);
  return { whole, body: isFramed ? body.withPlainVerb() : body, actor, ...seen, isExcused, isReport };
}
