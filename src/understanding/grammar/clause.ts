import type { Phrase } from '../english/phrase.js';
import { type Terms, terms } from '../english/terms.js';
import { OPENERS, unwrapped } from './chat.js';
import { hasQuestionForm } from './questions.js';
import { isGerund, startsWithVerb } from './verbs.js';

/** One thing that is said, with what leads up to its verb read off. */
export interface Clause {
  /** Without the words that only lead in or out. */
  whole: Phrase;
  /** From the main verb on, or all of it where there is no frame. */
  body: Phrase;
  /** Who is to act: the agent (“it should…”), we (“could you…”), its users, or nobody named. */
  actor: 'agent' | 'us' | 'users' | 'unnamed';
  isNegated: boolean;
  isAlways: boolean;
  isOnly: boolean;
  /** “It should not just…”, which asks for more and forbids nothing. */
  isNotAll: boolean;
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

const USERS = terms(
  'the|our|my|all? people|users|user|staff|employees|colleagues|customers|managers|reps|everyone|anyone|someone|folks, they',
);

const MODAL = terms(
  `should, must, shall, can, could, will, would, may, might, needs|need|has|have|is_having|ought|got|has_got|is_got|ought_not to, need, needs,
  is|are|be not? supposed|allowed|meant|going|able|expected|there|permitted|required|forbidden to, is fine|ok for it to, is|are not? to, do, does`,
);
const ADVERB = terms(
  `also, just, really, definitely, probably, maybe, please, ever, even, still, simply, absolutely, certainly, actually, then, basically,
  mainly, mostly, ideally, politely, strictly, try to|and, under any circumstances, at all, now, perhaps, likewise, as well, remember to, be able also to`,
);
const NEGATION = terms(
  'not, never, no longer, under|in no circumstances|case, on no account, refrain from, is forbidden to',
);
const NOT_ONLY = terms('not only|just|merely|simply');
const ALWAYS = terms('always, every time, each time, at all times, do not forget to, never forget to');
const ONLY = terms('only, solely, exclusively');

/** They lead to the agent as the one who acts. */
const WISH = terms(
  `i|we really|also|just? would|do? really|also|just|definitely? not? really? want|like|need|love|expect|prefer|wish|hope for|that?, i|we would rather,
  i|we would be grateful|happy|glad if, i|we would feel better if, it would be good|nice|great that, if, so that?, make it so,
  do? not? want|need, would like, make, have, let, get, tell, ask, allow, teach, make it a rule that, train, instruct, enable, set,
  make|be sure that?, ensure that?, it is really|very? important|essential|vital|key|critical that, it would be good|nice|great|useful|handy|helpful|better|cool|best if,
  would be good|nice|great|useful|handy|helpful|better if, the idea is that|for?, what if, how about, can, could, should`,
);
const PREVENT = terms('stop, prevent, block, forbid, ban');

/** They lead to an order for us. */
const REQUEST = terms(
  `can|could|would|will you|we, help me to?, is possible to, i|we want, i would, best, i prefer that we, can|could|may i, shall we, let us, would|do you mind, is it possible to, any chance you|we could|can,
  i|we would|do|will? really|also|just? want|like|need|love|prefer|wish you? to, i|we would rather, would like to, want|need to,
  we|you|i should|could|can|must|may|might|have_to|ought_to|had_better|would_better, go ahead and, do me a favour|favor and,
  it would be good|nice|great|better|best|useful to|if_you_could|if_we_could, how|what about, why not|do_not_we|do_not_you, time to,
  feel free to, i am going to, request you to, i request you to, better to, make|be sure to|you, do the needful and`,
);

const TO_OR_FROM = terms('to, from');
const IF_IT_COULD = terms('if it|the_agent|the_bot could');
/** In “make it easier to book a desk”, the “it” is not the agent. */
const EASING = terms('make it easy|easier|simple|simpler|quicker|faster|possible to|for');
/** “What I would like is for it to…” */
const CLEFT = terms(
  'is for it to, is needed|necessary|important|obligatory? that it, reckons it, asked that it, wants it to',
);
const WOULD_BE = terms('would be');
const IF_IT = terms('if? it');
const DID = terms('did');
const KEEP = terms('keep');
const WANTING = terms('to, want|wants|like|would_like to, often, usually');
/** In “tell people to…” it is the agent that acts. */
const ORDERING = terms('tell, ask, let, get, make, teach, allow');
const DUTY = terms('should, must, shall, needs, able, has, ought');

interface Flags {
  isNegated: boolean;
  isAlways: boolean;
  isOnly: boolean;
  isNotAll: boolean;
}

/** Reads off modals, adverbs and negations, in any order. */
function verbGroup(phrase: Phrase, flags: Flags, ...also: Terms[]): Phrase {
  if (phrase.first?.key === 'be' && phrase.words[1]?.key.endsWith('ing') && phrase.words[1].tag !== 'ADJ')
    return phrase.slice(1);
  const beyond = phrase.after(NOT_ONLY);
  if (beyond) return verbGroup(beyond, Object.assign(flags, { isNotAll: true }), ...also);
  const always = phrase.after(ALWAYS);
  if (always) return verbGroup(always.skip(), Object.assign(flags, { isAlways: true }), ...also);
  const rest = [NEGATION, ONLY, ADVERB, ...also].map((each) => phrase.after(each)).find(Boolean);
  if (!rest || rest.isEmpty) return phrase;
  const taken = phrase.upTo(rest);
  // “Do” is the main verb of “do the rota”.
  if (
    /^(?:do|does|need|needs)$/.test(taken.text.toLowerCase()) &&
    !rest.startsWith(NEGATION) &&
    !startsWithVerb(rest)
  )
    return phrase;
  if (taken.has(NEGATION)) flags.isNegated = true;
  // “It must not to speak…”
  if (taken.has(NEGATION) && rest.first?.key === 'to' && startsWithVerb(rest.slice(1))) return rest.slice(1);
  if (taken.has(ONLY)) flags.isOnly = true;
  return verbGroup(rest.skip(), flags, ...also);
}

/** What follows the agent as the subject, which may also go by its name. */
export function afterAgent(phrase: Phrase, name: string): Phrase | undefined {
  const wanted = name.toLowerCase();
  const length =
    phrase.words.findIndex((_, at) => at < 6 && phrase.slice(0, at + 1).text.toLowerCase() === wanted) + 1;
  if (length > 0 && length < phrase.length) return phrase.slice(length);
  // In “IT support”, the capitals are a department.
  return phrase.slice(0, 1).text === 'IT' && !phrase.slice(1).startsWith(MODAL)
    ? undefined
    : phrase.after(AGENT);
}

const NEED_NOT = terms('not really? need|have|required, need not, no longer need|needs|has|have');
const isThirdPerson = ({ first }: Phrase): boolean =>
  first !== undefined && first.key.endsWith('s') && first.lemma !== first.key && first.tag !== 'AUX';

type Frame = Pick<Clause, 'actor' | 'body'> & { isReport?: boolean };

function frameOf(phrase: Phrase, name: string, flags: Flags): Frame {
  // “It would save us so much time if it could…”
  const hoped = phrase.split(IF_IT_COULD);
  const wishing =
    phrase.split(CLEFT) ??
    (phrase.slice(0, 4).has(WOULD_BE) && !hasQuestionForm(phrase)
      ? phrase.slice(3, 6).has(IF_IT)
        ? phrase.slice(3).split(IF_IT)
        : undefined
      : undefined);
  if (wishing) return { actor: 'agent', body: verbGroup(wishing.after, flags, MODAL, TO_OR_FROM) };
  if (hoped && hoped.before.first?.key !== 'what')
    return { actor: 'agent', body: verbGroup(hoped.after, flags) };
  if (phrase.startsWith(EASING)) return { actor: 'unnamed', body: phrase };
  const subject = afterAgent(phrase, name);
  const wished = phrase.after(WISH)?.skip(OPENERS);
  const caused = wished && afterAgent(wished, name);
  // “If it could…” is a wish, and “if it fails…” a condition.
  if (caused && !caused.isEmpty && (phrase.first?.key !== 'if' || caused.first?.key === 'could')) {
    if (phrase.upTo(caused).has(NEGATION)) flags.isNegated = true;
    return { actor: 'agent', body: verbGroup(caused, flags, MODAL, TO_OR_FROM, DID) };
  }
  const prevented = afterAgent(phrase.after(PREVENT) ?? phrase.after(KEEP) ?? phrase.slice(0, 0), name);
  if (
    prevented &&
    (prevented.startsWith(TO_OR_FROM) || (isGerund(prevented.first) && !phrase.startsWith(KEEP)))
  ) {
    flags.isNegated = true;
    return { actor: 'agent', body: prevented.skip(TO_OR_FROM) };
  }
  if (subject) {
    const body = verbGroup(subject, flags, MODAL);
    if (subject.upTo(body).has(MODAL) || (flags.isNegated && startsWithVerb(body)))
      return { actor: 'agent', body };
    if (isThirdPerson(body)) return { actor: 'agent', body, isReport: true };
  }
  const requested = phrase.after(REQUEST);
  if (requested && !requested.isEmpty) {
    const inner = frameOf(verbGroup(requested.skip(OPENERS), flags), name, flags);
    return inner.actor === 'unnamed' ? { ...inner, actor: 'us' } : inner;
  }
  const wanting = (wished ?? phrase).after(USERS);
  const wanted = wanting && verbGroup(wanting, flags, MODAL, WANTING);
  if (
    wanting &&
    wanted &&
    wanted.length < wanting.length &&
    startsWithVerb(wanted) &&
    !phrase.startsWith(ORDERING)
  )
    return { actor: 'users', body: wanted };
  const body = verbGroup(phrase, flags, MODAL);
  if (body.length === phrase.length) return { actor: 'unnamed', body };
  const inner = frameOf(body, name, flags);
  // “Should also…” has left out its “it”.
  return inner.actor === 'unnamed' && phrase.upTo(body).has(DUTY) ? { actor: 'agent', body } : inner;
}

export function parseClause(phrase: Phrase, agentName: string): Clause {
  const whole = unwrapped(phrase);
  const flags = { isNegated: false, isAlways: false, isOnly: false, isNotAll: false };
  const { actor, body, isReport = false } = frameOf(whole, agentName, flags);
  const lead = whole.upTo(body);
  const isExcused = flags.isNegated && lead.has(NEED_NOT);
  const isFramed = actor === 'us' || (actor === 'agent' && !isReport);
  return { whole, body: isFramed ? body.withPlainVerb() : body, actor, ...flags, isExcused, isReport };
}
