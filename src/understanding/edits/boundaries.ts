// What the agent is to stay away from.
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { isTagged } from '../english/word.js';
import type { Clause } from '../grammar/clause.js';
import { asGerund, isStatement, startsWithVerb } from '../grammar/verbs.js';
import { TO } from '../grammar/words.js';
import { type Context, type Meaning, sure, unsure } from '../reading.js';
import { AFTER_PLACE, redirectIn } from './destinations.js';
import { onReferences, removal } from './items.js';
import { readRedirect, sentElsewhere } from './redirects.js';
import { findReference, likeliest } from './references.js';
import { readOutside, readScope, readScopeLabel, SCOPE_LABEL } from './scope.js';
import {
  AFTER_TOPIC,
  AVOID,
  BEFORE_TOPIC,
  DECLINE,
  FOR_TOPIC,
  NO,
  OFF_LIMITS,
  REFUSE,
  TALK,
  TOPIC_MARK,
} from './topic-words.js';
import { boundariesFrom, partsOf, splitAtBan } from './topics.js';

/** “It may discuss contract terms after all” lifts the boundary. */
function readLifting({ body, isNegated, actor }: Clause, context: Context): Meaning | undefined {
  const allowed = body.after(TALK)?.skip(BEFORE_TOPIC).skipEnd(AFTER_TOPIC, AFTER_PLACE);
  if (!allowed || isNegated || actor !== 'agent') return undefined;
  const lifted = findReference(allowed, context, 'boundaries');
  const list = likeliest(lifted)[0]?.list;
  const isBarred = list === 'decline' || list === 'refuse';
  if (!isBarred || !lifted.isSure || lifted.isPronoun) return undefined;
  return { ...onReferences([lifted], removal), isSure: list === 'decline' };
}

/** “About salaries it must not speak” */
function readTopicFirst({ before, after }: Split, context: Context): Meaning | undefined {
  const topic = before.skip(FOR_TOPIC);
  const note = partsOf(after).redirect;
  return note ? sentElsewhere(topic, note, context) : boundariesFrom(topic);
}

const IN_ANSWERS = terms('in its|the? answers|replies');

/** “Salaries are off limits, send them to HR” */
function readOffLimits({ before, match, after }: Split): Meaning | undefined {
  if (before.isEmpty || before.firstKey === 'make' || after.has(IN_ANSWERS)) return undefined;
  const meaning = boundariesFrom(before, /refus|block|reject/.test(match.text) ? 'refuse' : 'decline');
  const note = redirectIn(after);
  if (!meaning || !note) return meaning;
  return sure(...meaning.choices.flat().map((command) => ({ ...command, note })));
}

/** “Never answer from memory” is a rule, and names no topic. */
const NOT_A_TOPIC = terms(
  'it any, from, without, in, if, unless, when, with, using, until, before, more, like, too, down, as, i, it, that is, further',
);
const GIVE = terms('give|giving|offer|offering|provide|providing|dispense out? any?');
const ADVICE = terms('advice, opinions, opinion, guidance, recommendations, diagnosis, diagnoses');
const DISCLOSE = terms(
  'share, sharing, reveal, revealing, disclose, disclosing, give|giving|hand out|away, leak, expose, divulge',
);

/** “Do not discuss pay”, “never give legal advice”, “do not share salaries” */
function readProhibition({ body, actor }: Clause, { asks }: Context): Meaning | undefined {
  const talked = body.after(TALK);
  if (talked && !talked.startsWith(NOT_A_TOPIC)) return boundariesFrom(talked);
  const given = body.after(GIVE);
  if (given?.has(ADVICE)) return boundariesFrom(given);
  const isOwnStep = asks === 'boundaries';
  const isAct = body.startsWith(DISCLOSE) || (isOwnStep && body.length > 1 && startsWithVerb(body));
  if (isAct) return boundariesFrom(body, 'refuse', asGerund);
  return isOwnStep && actor === 'unnamed' ? boundariesFrom(body) : undefined;
}

/** “Decline pay questions”, “refuse to approve expenses” */
function readRefusal(declined: Phrase, { body, actor }: Clause, { asks }: Context): Meaning | undefined {
  const kind = body.startsWith(REFUSE) ? 'refuse' : 'decline';
  const act = declined.after(TO);
  if (act) {
    const topic = act.after(TALK, GIVE);
    return topic ? boundariesFrom(topic, kind) : boundariesFrom(act, kind, asGerund);
  }
  const meaning = boundariesFrom(declined.skip(), kind);
  // “Decline meeting invitations” is a task.
  const mayBeTask =
    asks === 'tasks' && !declined.has(TOPIC_MARK) && partsOf(declined).topic.length === declined.length;
  if (!meaning || !mayBeTask) return meaning;
  return actor === 'agent' && kind === 'refuse' ? unsure(...meaning.choices) : undefined;
}

/** “No legal questions” */
function readDenial({ body, actor }: Clause, { asks }: Context): Meaning | undefined {
  const denied = body.after(NO);
  if (!denied || actor !== 'unnamed') return undefined;
  if (denied.startsWith(NOT_A_TOPIC) || isTagged(denied.first, 'PUNCT')) return undefined;
  return asks === 'boundaries' || denied.has(TOPIC_MARK) ? boundariesFrom(denied) : undefined;
}

/** A boundary whose verb comes before its topic. */
function readOrder(clause: Clause, context: Context): Meaning | undefined {
  if (clause.isNegated) return readProhibition(clause, context);
  // “Stay away from politics”
  const avoided = clause.body.after(AVOID);
  if (avoided) return boundariesFrom(avoided.skip(TALK, GIVE));
  const declined = clause.body.after(REFUSE, DECLINE);
  return declined ? readRefusal(declined, clause, context) : readDenial(clause, context);
}

const INTERNAL_LABEL = terms('internal only, internal-only');
const BANNED_LABEL = terms('off-limits, off limits, out of scope, no-go, forbidden');
const NO_LONGER = terms('no longer, not, never');

/** A boundary with a label or its topic at the start, and failing that an order. */
function readBan(clause: Clause, context: Context): Meaning | undefined {
  const { whole } = clause;
  // “Internal only: pricing”
  const internal = whole.after(INTERNAL_LABEL);
  if (internal) return boundariesFrom(internal.skip(), 'internalOnly');
  const fronted = splitAtBan(whole);
  if (fronted && !isStatement(fronted.before.skip(FOR_TOPIC))) return readTopicFirst(fronted, context);
  const scope = readScopeLabel(clause);
  if (scope) return scope;
  // “Off limits: pay”
  const labelled = whole.after(BANNED_LABEL);
  if (labelled) return boundariesFrom(labelled.skip());
  const banned = whole.split(OFF_LIMITS);
  if (banned?.before.has(NO_LONGER)) return undefined;
  return (banned && readOffLimits(banned)) ?? readOrder(clause, context);
}

export function readBoundary(clause: Clause, context: Context): Meaning | undefined {
  const limit = clause.whole.startsWith(SCOPE_LABEL)
    ? undefined
    : (readScope(clause, context) ?? readRedirect(clause, context));
  return limit ?? readLifting(clause, context) ?? readOutside(clause) ?? readBan(clause, context);
}
