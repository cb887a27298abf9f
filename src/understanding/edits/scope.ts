// What alone the agent may answer.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { type Context, type Meaning, sure } from '../reading.js';
import { AVOID, BEFORE_TOPIC, DECLINE, OFF_LIMITS, REFUSE, TALK, TOPIC_MARK } from './topic-words.js';
import { partsOf, splitAtBan } from './topics.js';

const scopeOf = (topic: Phrase | undefined): Meaning | undefined =>
  topic?.value ? sure({ action: 'add_scope', topic: topic.value }) : undefined;

const ANSWER = terms(
  'answer|answers|handle|cover|discuss|take|do|accept|entertain only|exclusively?, talk|speak|respond|reply only|exclusively|solely? about, help|deal only|solely|exclusively? with, respond|reply only? to, be only? about|for',
);
const EXCEPT = terms(
  'anything|questions|topics|things|everything|any_questions? that_is|that_are|which_is? except|but|other_than|outside|outside_of|apart_from|besides|beyond|unrelated_to|not_about|not_related_to|not_to_do_with',
);
const NOTHING = terms('nothing');

/** “Decline anything except HR”, “do not answer questions outside HR” */
function exceptedIn({ body, isNegated }: Clause, { asks }: Context): Phrase | undefined {
  if (isNegated) return body.after(ANSWER, TALK)?.after(EXCEPT);
  const bare = asks === 'boundaries' ? body.skip(NOTHING) : undefined;
  return (body.after(DECLINE, REFUSE, AVOID) ?? bare)?.after(EXCEPT);
}

const NOTHING_ELSE = terms(
  'and? nothing else|more|but, exclusively, only, and? no other topics, ,_nothing_else',
);
const SOLELY = terms('solely, exclusively');

/** “Only answer HR questions”, “HR topics and nothing else” */
function limitIn({ body, isOnly, actor }: Clause, { asks }: Context): Phrase | undefined {
  const answered = body.after(ANSWER);
  const isLimited =
    isOnly ||
    body.hasAt(1, SOLELY) ||
    body.upTo(answered ?? body).has(NOTHING_ELSE) ||
    body.endsWith(NOTHING_ELSE);
  if (!isLimited) return undefined;
  const isBareTopic =
    actor === 'unnamed' && !startsWithVerb(body) && (asks === 'boundaries' || body.has(TOPIC_MARK));
  return answered ?? (isBareTopic ? body : undefined);
}

const STICK = terms(
  'stick|keep strictly? to, keep|limit|restrict|confine it|itself|the_agent|the_scope strictly? to, restrict|limit to, answer|discuss|cover nothing but|except, focus only? on, stay on|within, keep it focused on',
);
/** “Only answer from the handbook” names no topic. */
const NOT_A_TOPIC = terms('from, using, in, with, based, if, when, what');

/** A scope that is given as an order, such as “stick to HR”. */
export function readScope(clause: Clause, context: Context): Meaning | undefined {
  const allowed = clause.isNegated ? undefined : (clause.body.after(STICK) ?? limitIn(clause, context));
  const topic = exceptedIn(clause, context) ?? allowed;
  if (!topic || topic.startsWith(NOT_A_TOPIC)) return undefined;
  return scopeOf(partsOf(topic).topic.skip(BEFORE_TOPIC).skipEnd(NOTHING_ELSE, CLOSERS));
}

const OUTSIDE = terms(
  'if it is not about|to_do_with, anything that|which is? not about, anything outside of?, outside of',
);

/** “If it is not about HR, it should not answer”, “anything outside HR is off limits” */
export function readOutside({ whole }: Clause): Meaning | undefined {
  const outside = whole.after(OUTSIDE);
  if (!outside) return undefined;
  const ban = splitAtBan(whole);
  return scopeOf(ban ? outside.upTo(ban.match) : outside.split(OFF_LIMITS)?.before);
}

export const SCOPE_LABEL = terms('its|the? scope|remit :|is to_be? confined|limited|restricted? to?');

/** “Scope: HR” */
export const readScopeLabel = ({ whole }: Clause): Meaning | undefined =>
  scopeOf(whole.after(SCOPE_LABEL)?.skipEnd(NOTHING_ELSE));
