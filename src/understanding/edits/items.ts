// Removing, deferring and rewording what the draft has.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { titleForStarter } from '../../authoring/starters.js';
import { capitalise, quote } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import type { Clause } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { impossible, type Meaning, type Context, sure, unsure } from '../reading.js';
import { isSection, SECTION_WORDS, sectionIn } from './parts.js';
import { type Item, itemsOf, stemsOf } from './draft-items.js';
import { positionsIn } from './positions.js';
import { findReference, type Reference } from './references.js';
import { LATER, withoutLater } from './tasks.js';

export const REMOVE = terms(
  `remove, delete, del, rm, drop, scrap, ditch, bin, lose, kill, cut out?, axe, erase, strike out?, scratch, nix, get rid, suppress, retire, away with, discard, forget about?, get rid of, take out|off|away,
  leave out|off, clear out?, wipe, chuck, dump, trash, throw out|away, eliminate, omit, cross out|off, do away with, live|do without, unlink, no need for|to|of, no more, minus`,
);
/** These are also plain tasks, so they remove only what is pointed at. */
const WEAK_REMOVE = terms('cancel, skip, undo, withdraw, pull, turn|switch off, disable');
const TAKE = terms('take, clear, leave, cut, throw, cross, strike, knock, pull');
const OUT = terms('out|off|away of|from? the? task|source|starter? list|agent|it?');
const NEED = terms('need, want, bother with|about?, require, like, keep');
const WE_NEED_NOT = terms(
  'i|we|it? really? do|does|will not really? need|want|like|require, i|we no longer need|want',
);
const UNWANTED = terms(
  `can|should|must|has_to|needs_to go, can|should|must be removed|deleted|dropped|scrapped, out, off, is|are? not really? needed|required|necessary|wanted|relevant any_more?,
  is|are no longer needed|required|relevant|used, is|are unnecessary|redundant|obsolete|pointless, is|are|was a duplicate|mistake, should not be on|in? there|here, can|should come off|out the|this? list?, is|are to be removed|deleted|dropped, need not be given|shown|there`,
);
const REASON = terms('but, because, since, as it|we|that|they, ,, -, (');
const INDEFINITE = terms('a, an, their, his, her, someone, people, users, any');
const AN = terms('a, an');
const DEFINITE = terms('the, that, this, those, these, my, our');
const AND = terms('and, ,');
const WHERE = terms('from|off|out_of the|my|our? list|agent|draft|bot');

const LISTED = {
  tasks: 'a task',
  sources: 'a source',
  boundaries: 'a boundary',
  starters: 'a starter',
  rules: 'a rule',
  instructions: 'a passage',
};

export const removal = ({ list, name }: Item): Command =>
  list === 'instructions' ? { action: 'edit_instructions', find: name } : { action: 'remove', list, name };

export function notFound(object: Phrase): Meaning {
  const section = sectionIn(object);
  return impossible(
    `I could not find ${section ? LISTED[section] : 'anything in the agent'} that ${quote(object.value)} could mean.`,
  );
}

/** A list such as “the first task and the expenses starter” points at several things. */
function referencesIn(object: Phrase, context: Context): Reference[] {
  const whole = findReference(object, context);
  const parts = object.parts(AND);
  if (
    parts.length < 2 ||
    (whole.isSure &&
      whole.candidates[0]?.length !== 1 &&
      new Set(parts.map(sectionIn).filter(Boolean)).size < 2)
  )
    return [whole];
  const each = parts.map((part) => {
    const own = findReference(part, context);
    return own.isSure && positionsIn(part).length === 0
      ? own
      : findReference(part, context, sectionIn(part) ?? sectionIn(object));
  });
  const isDistinct = new Set(each.map(({ candidates }) => candidates[0]?.[0]?.name)).size === each.length;
  return each.every(({ isSure }) => isSure) && isDistinct ? each : [whole];
}

export function onReferences(references: Reference[], command: (item: Item) => Command): Meaning {
  const [only] = references;
  if (references.length === 1 && only)
    return {
      choices: only.candidates.map((items) => items.map(command)),
      isSure: only.isSure,
      isAboutLast: only.isPronoun,
    };
  return sure(...references.flatMap(({ candidates: [items = []] }) => items.map(command)));
}

/** Whether the words could as well be a task that begins with the verb, such as “delete old tickets”. */
function mayBeContent({ actor }: Clause, object: Phrase, reference: Reference, { asks }: Context): boolean {
  const takesOrders =
    asks === 'tasks' || asks === 'starters' || asks === 'text' || asks === 'prompt' || asks === 'description';
  return (
    takesOrders &&
    actor !== 'us' &&
    !reference.isPointed &&
    !reference.isPronoun &&
    !(reference.isSure && (object.length === 1 || object.startsWith(DEFINITE)))
  );
}

function removedBy({
  body,
  whole,
  isNegated,
  isExcused,
  actor,
}: Clause): { object: Phrase; isWeak?: boolean; isStated?: boolean } | undefined {
  const unneeded = whole.after(WE_NEED_NOT);
  if (unneeded && actor !== 'agent') return { object: unneeded };
  if (isExcused) return { object: body };
  const judged = whole.split(UNWANTED);
  const isTerse = judged?.match.length === 1 && (whole.length > 4 || startsWithVerb(whole));
  if (
    judged &&
    !isTerse &&
    !judged.before.isEmpty &&
    judged.after.skip(CLOSERS, WHERE).isEmpty &&
    !/^(?:that|which|who)$/.test(judged.before.words.at(-1)?.key ?? '')
  )
    return { object: judged.before, isStated: true };
  if (isNegated) return body.startsWith(NEED) && actor !== 'agent' ? { object: body.skip(NEED) } : undefined;
  if (actor === 'agent' || actor === 'users') return undefined;
  const strong = body.after(REMOVE);
  const taken = body.after(TAKE)?.split(OUT);
  if (taken && !taken.before.isEmpty)
    return {
      object: taken.after.isEmpty ? taken.before : taken.before.plus(taken.match).plus(taken.after),
      isWeak: !taken.after.isEmpty,
    };
  if (strong) return { object: strong };
  const weak = body.after(WEAK_REMOVE);
  return weak && { object: weak, isWeak: true };
}

const KEEP_ONLY = terms('keep|leave only|just');
const KEEP_ALL_BUT = terms('keep|leave everything|all|them_all|all_of_them except|but|apart_from');

/** “Keep only the first two” removes the rest of their list, which is asked about. */
function readKept({ body, isOnly, isNegated }: Clause, context: Context): Meaning | undefined {
  const unwanted = body.after(KEEP_ALL_BUT);
  if (unwanted) return onReferences(referencesIn(unwanted, context), removal);
  const wanted = body.after(KEEP_ONLY) ?? (isOnly && body.first?.key === 'keep' ? body.slice(1) : undefined);
  const references = wanted && !isNegated ? referencesIn(wanted, context) : [];
  const kept = references.every(({ isSure }) => isSure)
    ? references.flatMap(({ candidates: [items = []] }) => items)
    : [];
  const rest = itemsOf(context.brief).filter(
    (item) => item.section === kept[0]?.section && !kept.some(({ name }) => name === item.name),
  );
  return rest.length > 0 ? unsure(rest.map(removal)) : undefined;
}

export function readRemoval(clause: Clause, context: Context): Meaning | undefined {
  const kept = readKept(clause, context);
  if (kept) return kept;
  const found = removedBy(clause);
  if (!found) return undefined;
  if (found.object.isEmpty && !context.earlier) return undefined;
  const reasoned = found.object.split(REASON);
  const isList = reasoned?.match.first?.key === ',' && referencesIn(found.object, context).length > 1;
  const object = (reasoned && !reasoned.before.isEmpty && !isList ? reasoned.before : found.object).skipEnd(
    WHERE,
    CLOSERS,
  );
  const references = referencesIn(object, context);
  const [first] = references;
  if (!first || (found.isWeak && !(first.isPointed && first.isSure))) return undefined;
  if (found.isStated && first.candidates.length === 0) return undefined;
  if (
    !found.isStated &&
    mayBeContent(clause, object, first, context) &&
    clause.whole.length === clause.body.length
  ) {
    const isKnown = first.isSure && !object.startsWith(INDEFINITE) && !object.has(AN);
    if (!isKnown) return undefined;
    // All that follows the verb is in the item's name, or it would not be sure.
    return {
      ...onReferences(references, removal),
      isSure: !/^(?:delete|clear|cut|wipe|erase)/.test(clause.body.first?.key ?? ''),
    };
  }
  if (first.candidates.length === 0) {
    const isTask =
      context.asks === 'tasks' &&
      clause.actor === 'unnamed' &&
      !object.startsWith(DEFINITE) &&
      !object.before(SECTION_WORDS.tasks);
    return clause.isExcused || isTask ? undefined : notFound(object);
  }
  const meaning = onReferences(references, removal);
  // On a list's own card, “that” is what was added last.
  return first.isPronoun &&
    sectionIn(object) === undefined &&
    isSection(context.asks) &&
    context.asks !== 'instructions'
    ? { ...meaning, isSure: true }
    : meaning;
}

const DEFER = terms(
  'defer, postpone, park, shelve, delay, deprioritise, deprioritize, hold off on|with?, put off, push back',
);
const PUT = terms(
  'move, push, put, leave, keep, save, mark, make, set, do, shift, bump, flag, skip, drop, add, tackle',
);
const AROUND = terms(
  'for, in, to, until, till, into, on, as, is, are, can, be, should, will, come, go, goes, wait, a, back, out, off, only, done, more of, needed, but, really, moved',
);
const UNDEFER = terms('bring|move|pull back|forward, undefer, un-defer, reinstate, activate');
const NOW = terms(
  'now, right away, from the start|beginning, day one, the? first version|release|phase, phase 1|one, v1, the? mvp, launch, back, forward',
);

function timing(when: 'now' | 'later'): (item: Item) => Command {
  return ({ list, name }) =>
    list === 'sources' ? { action: 'change_item', list, name, when } : { action: 'change_task', name, when };
}

const canWait = ({ candidates: [items = []] }: Reference): boolean =>
  items.length > 0 && items.every(({ list }) => list === 'tasks' || list === 'sources');

function timed(object: Phrase, context: Context): Reference[] {
  const tasksFirst = sectionIn(object) ? context : { ...context, asks: 'tasks' as const };
  return referencesIn(object, tasksFirst).filter(canWait);
}

export function readTiming({ body, whole, isNegated, actor }: Clause, context: Context): Meaning | undefined {
  const ordered = isNegated ? undefined : body.after(DEFER);
  const marked = whole.split(LATER);
  if (ordered ?? marked) {
    const words =
      ordered ??
      (marked?.before.skip(PUT, AROUND).isEmpty ? withoutLater(body) : body.split(LATER)?.before) ??
      body;
    const object = (words.split(LATER)?.before ?? words).skip(PUT, WE_NEED_NOT).skipEnd(AROUND, CLOSERS);
    const references = object.isEmpty ? [] : timed(object, context);
    const [first] = references;
    if (!first) return ordered && context.asks !== 'tasks' && !object.isEmpty ? notFound(object) : undefined;
    // “I will do that later” is about the step.
    if (first.isPronoun && !ordered && !body.startsWith(PUT)) return undefined;
    if (
      first.isPronoun &&
      (context.asks !== 'tasks' || /^(?:do|add|skip|leave|keep)$/.test(body.first?.key ?? ''))
    )
      return undefined;
    if (
      !first.isSure &&
      !first.isPointed &&
      !ordered &&
      (actor === 'agent' || context.asks === 'tasks') &&
      !first.isPronoun
    )
      return undefined;
    const meaning = onReferences(references, timing('later'));
    return first.isPronoun ? { ...meaning, isSure: true } : meaning;
  }
  const wanted = body.after(UNDEFER) ?? whole.split(NOW)?.before;
  const references = wanted && !isNegated ? timed(wanted.skip(PUT, BRING).skipEnd(AROUND, NOW), context) : [];
  const isDeferred = references.every(
    ({ isSure, candidates }) => isSure && candidates[0]?.every((item) => item.isDeferred),
  );
  return references.length > 0 && isDeferred ? onReferences(references, timing('now')) : undefined;
}

const BRING = terms('bring, i|we do? need|want, include');

/** The item with other words. */
export function reworded({ list, name, details }: Item, text: string, isTitle = false): Command {
  if (list === 'instructions') return { action: 'edit_instructions', find: name, text: capitalise(text) };
  if (list === 'tasks') return { action: 'change_task', name, newName: capitalise(text) };
  if (list !== 'starters' || isTitle || details === '')
    return { action: 'change_item', list, name, newName: text };
  // A title that no longer fits the question goes with it.
  const stems = stemsOf(text);
  const isFitting = stemsOf(name).every((stem) => stems.includes(stem));
  const note = capitalise(
    /^(?:how|what|where|when|why|who|which|can|is|do|does)\b.*\w$/i.test(text) ? `${text}?` : text,
  );
  return { action: 'change_item', list, name, note, ...(!isFitting && { newName: titleForStarter(text) }) };
}
