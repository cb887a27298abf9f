// Putting a task or a source off until later, and bringing it back.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import type { Context, Meaning } from '../reading.js';
import type { Item } from './draft-items.js';
import { notFound, onReferences, referencesIn } from './items.js';
import { sectionIn } from './parts.js';
import { likeliest, type Reference } from './references.js';
import { WE_NEED_NOT } from './removal.js';
import { LATER, withoutLater } from './tasks.js';

function timing(when: 'now' | 'later'): (item: Item) => Command {
  return ({ list, name }) =>
    list === 'sources' ? { action: 'change_item', list, name, when } : { action: 'change_task', name, when };
}

function canWait(reference: Reference): boolean {
  const items = likeliest(reference);
  return items.length > 0 && items.every(({ list }) => list === 'tasks' || list === 'sources');
}

/** The tasks or sources that are meant. Tasks come first, unless a section is named. */
const timedIn = (object: Phrase, context: Context): Reference[] =>
  referencesIn(object, sectionIn(object) ? context : { ...context, asks: 'tasks' }).filter(canWait);

const PUT = terms(
  'move, push, put, leave, keep, save, mark, make, set, do, shift, bump, flag, skip, drop, add, tackle',
);
const BEFORE_TIME = terms(
  'for, in, to, until, till, into, on, as, is, are, can, be, should, will, come, go, goes, wait, a, back, out, off, only, done, more of, needed, but, really, moved',
);

/** What is put off, whether “later” stands before it or after it. */
function deferredIn({ whole, body }: Clause, ordered: Phrase | undefined): Phrase {
  const isLaterFirst = whole.split(LATER)?.before.skip(PUT, BEFORE_TIME).isEmpty;
  const words = ordered ?? (isLaterFirst ? withoutLater(body) : body.split(LATER)?.before) ?? body;
  return (words.split(LATER)?.before ?? words).skip(PUT, WE_NEED_NOT).skipEnd(BEFORE_TIME, CLOSERS);
}

/** “I will do that later” is about the step. */
const OF_THE_STEP = terms('do, add, skip, leave, keep');

/** “Defer the booking task”, “parking can wait”. `ordered` is what follows a verb such as “defer”. */
function readDeferral(clause: Clause, ordered: Phrase | undefined, context: Context): Meaning | undefined {
  const { body, actor } = clause;
  const object = deferredIn(clause, ordered);
  if (object.isEmpty) return undefined;
  const isOwnStep = context.asks === 'tasks';
  const references = timedIn(object, context);
  const [first] = references;
  if (!first) return ordered && !isOwnStep ? notFound(object) : undefined;
  const meaning = onReferences(references, timing('later'));
  if (first.isPronoun) {
    const isOrder = ordered !== undefined || body.startsWith(PUT);
    return isOwnStep && isOrder && !body.startsWith(OF_THE_STEP) ? { ...meaning, isSure: true } : undefined;
  }
  // “Book desks later” may be a new task.
  const isLoose = !ordered && !first.isSure && !first.isPointed;
  return isLoose && (actor === 'agent' || isOwnStep) ? undefined : meaning;
}

const UNDEFER = terms('bring|move|pull back|forward, undefer, un-defer, reinstate, activate');
const BRING = terms('bring, i|we do? need|want, include');
const NOW = terms(
  'now, right away, from the start|beginning, day one, the? first version|release|phase, phase 1|one, v1, the? mvp, launch, back, forward',
);

/** “Bring back the booking task”, “we need parking from the start” */
function readAdvance({ body, whole, isNegated }: Clause, context: Context): Meaning | undefined {
  const wanted = body.after(UNDEFER) ?? whole.split(NOW)?.before;
  if (!wanted || isNegated) return undefined;
  const references = timedIn(wanted.skip(PUT, BRING).skipEnd(BEFORE_TIME, NOW), context);
  const isWaiting = references.every(
    (reference) => reference.isSure && likeliest(reference).every(({ isDeferred }) => isDeferred),
  );
  return references.length > 0 && isWaiting ? onReferences(references, timing('now')) : undefined;
}

const DEFER = terms(
  'defer, postpone, park, shelve, delay, deprioritise, deprioritize, hold off on|with?, put off, push back',
);

const NOT_LATER = terms('is|are not for? later, can not wait');

/** “Expenses is not for later” */
function readNotLater(subject: Phrase, context: Context): Meaning {
  const references = timedIn(subject, context);
  return {
    ...(references.length > 0 ? onReferences(references, timing('now')) : notFound(subject)),
    isFinal: true,
  };
}

export function readTiming(clause: Clause, context: Context): Meaning | undefined {
  const denied = clause.whole.split(NOT_LATER);
  if (denied) return readNotLater(denied.before, context);
  const ordered = clause.isNegated ? undefined : clause.body.after(DEFER);
  return ordered || clause.whole.has(LATER)
    ? readDeferral(clause, ordered, context)
    : readAdvance(clause, context);
}
