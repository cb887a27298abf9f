// Taking items out of the draft.
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { CLOSERS } from '../grammar/chat.js';
import { type Clause, isForUs } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import { AN, COMMA, KEEP } from '../grammar/words.js';
import { type Context, type Meaning, type OpenQuestion, unsure } from '../reading.js';
import { itemsOf } from './draft-items.js';
import { notFound, onReferences, referencesIn, removal } from './items.js';
import { isSection, SECTION_WORDS, sectionIn } from './parts.js';
import { likeliest, type Reference } from './references.js';

interface Unwanted {
  object: Phrase;
  /** Its verb also begins tasks, so it removes only what is pointed at. */
  isWeak?: boolean;
  /** It is called unwanted, and no order is given. */
  isStated?: boolean;
}

const UNWANTED = terms(
  `can|should|must|has_to|needs_to go, can|should|must be removed|deleted|dropped|scrapped, out, off, is|are? not really? needed|required|necessary|wanted|relevant any_more?,
  is|are no longer needed|required|relevant|used, is|are unnecessary|redundant|obsolete|pointless, is|are|was a duplicate|mistake, should not be on|in? there|here, can|should come off|out the|this? list?, is|are to be removed|deleted|dropped, need not be given|shown|there`,
);
const FROM_THE_DRAFT = terms('from|off|out_of the|my|our? list|agent|draft|bot');
const RELATIVE = terms('that, which, who');

/** “The blog can go”, “parking out” */
function calledUnwanted(whole: Phrase): Unwanted | undefined {
  const judged = whole.split(UNWANTED);
  if (!judged?.before.nonEmpty || judged.before.endsWith(RELATIVE)) return undefined;
  // The last word of “book time off” is no verdict.
  const isParticle = judged.match.length === 1 && (whole.length > 4 || startsWithVerb(whole));
  const isAtEnd = judged.after.skip(CLOSERS, FROM_THE_DRAFT).isEmpty;
  return isAtEnd && !isParticle ? { object: judged.before, isStated: true } : undefined;
}

export const REMOVE = terms(
  `remove, delete, del, rm, drop, scrap, ditch, bin, lose, kill, cut out?, axe, erase, strike out?, scratch, nix, get rid, suppress, retire, away with, discard, forget about?, get rid of, take out|off|away,
  leave out|off, clear out?, wipe, chuck, dump, trash, throw out|away, eliminate, omit, cross out|off, do away with, live|do without, unlink, no need for|to|of, no more, minus`,
);
const WEAK_REMOVE = terms('cancel, skip, undo, withdraw, pull, turn|switch off, disable');
const TAKE = terms('take, clear, leave, cut, throw, cross, strike, knock, pull');
const OUT = terms('out|off|away of|from? the? task|source|starter? list|agent|it?');

/** “Remove the blog”, “take the blog off the list” */
function orderedOut(body: Phrase): Unwanted | undefined {
  const taken = body.after(TAKE)?.split(OUT);
  if (taken?.before.nonEmpty) {
    const { before, match, after } = taken;
    return after.isEmpty ? { object: before } : { object: before.plus(match, after), isWeak: true };
  }
  const object = body.after(REMOVE, WEAK_REMOVE);
  return object && { object, isWeak: !body.startsWith(REMOVE) };
}

export const WE_NEED_NOT = terms(
  'i|we|it? really? do|does|will not really? need|want|like|require, i|we no longer need|want',
);
const NEED = terms('need, want, bother with|about?, require, like, keep');

function unwantedIn(clause: Clause): Unwanted | undefined {
  const { body, whole, isNegated, isExcused, actor } = clause;
  // “We do not need the blog”
  const unneeded = whole.after(WE_NEED_NOT);
  if (unneeded && actor !== 'agent') return { object: unneeded };
  if (isExcused) return { object: body };
  const stated = calledUnwanted(whole);
  if (stated) return stated;
  // “Do not bother with the blog”
  if (isNegated) return body.startsWith(NEED) && actor !== 'agent' ? { object: body.skip(NEED) } : undefined;
  return isForUs(clause) ? orderedOut(body) : undefined;
}

const REASON = terms('but, because, since, as it|we|that|they, ,, -, (');

/** “The blog, because nobody reads it” without its reason. A comma may also part a list. */
function withoutReason(object: Phrase, context: Context): Phrase {
  const reasoned = object.split(REASON);
  if (!reasoned?.before.nonEmpty) return object;
  const isList = reasoned.match.startsWith(COMMA) && referencesIn(object, context).length > 1;
  return isList ? object : reasoned.before;
}

const TAKING_ORDERS: OpenQuestion[] = ['tasks', 'starters', 'text', 'prompt', 'description'];
const DEFINITE = terms('the, that, this, those, these, my, our');

/** Whether the words could as well be a task that begins with the verb, such as “delete old tickets”. */
function mayBeContent(
  { actor, whole, body }: Clause,
  object: Phrase,
  reference: Reference,
  { asks }: Context,
): boolean {
  const isBareOrder = actor !== 'us' && whole.length === body.length;
  const isNamed = reference.isSure && (object.length === 1 || object.startsWith(DEFINITE));
  const isAboutDraft = reference.isPointed || reference.isPronoun || isNamed;
  return TAKING_ORDERS.includes(asks) && isBareOrder && !isAboutDraft;
}

/** “Remove inactive accounts” is a task where tasks are asked for, unless the draft has such an item. */
const isNewTask = ({ actor }: Clause, object: Phrase, { asks }: Context): boolean =>
  asks === 'tasks' &&
  actor === 'unnamed' &&
  !object.startsWith(DEFINITE) &&
  !object.endsWith(SECTION_WORDS.tasks);

/** On a list's own card, “that” is what was added last. */
const isLastAdded = (object: Phrase, { isPronoun }: Reference, { asks }: Context): boolean =>
  isPronoun && sectionIn(object) === undefined && isSection(asks) && asks !== 'instructions';

const INDEFINITE = terms('a, an, their, his, her, someone, people, users, any');
/** An agent may well be asked to do these. */
const ERASE = terms('delete, clear, cut, wipe, erase');

function readUnwanted(found: Unwanted, clause: Clause, context: Context): Meaning | undefined {
  const object = withoutReason(found.object, context).skipEnd(FROM_THE_DRAFT, CLOSERS);
  const references = referencesIn(object, context);
  const [first] = references;
  if (!first || (found.isWeak && !(first.isPointed && first.isSure))) return undefined;
  const meaning = onReferences(references, removal);
  if (!found.isStated && mayBeContent(clause, object, first, context)) {
    const isKnown = first.isSure && !object.startsWith(INDEFINITE) && !object.has(AN);
    return isKnown ? { ...meaning, isSure: !clause.body.startsWith(ERASE) } : undefined;
  }
  if (first.candidates.length > 0)
    return isLastAdded(object, first, context) ? { ...meaning, isSure: true } : meaning;
  return found.isStated || clause.isExcused || isNewTask(clause, object, context)
    ? undefined
    : notFound(object);
}

const KEEP_ONLY = terms('keep|leave only|just');
const KEEP_ALL_BUT = terms('keep|leave everything|all|them_all|all_of_them except|but|apart_from');

function readKept({ body, isOnly, isNegated }: Clause, context: Context): Meaning | undefined {
  // “Keep everything except the blog”
  const unwanted = body.after(KEEP_ALL_BUT);
  if (unwanted) return onReferences(referencesIn(unwanted, context), removal);
  // “Keep only the first two” removes the rest of their list, which is asked about.
  const wanted = body.after(KEEP_ONLY) ?? (isOnly ? body.after(KEEP) : undefined);
  if (!wanted || isNegated) return undefined;
  const references = referencesIn(wanted, context);
  if (!references.every(({ isSure }) => isSure)) return undefined;
  const kept = references.flatMap(likeliest);
  const rest = itemsOf(context.brief).filter(
    (item) => item.section === kept[0]?.section && !kept.some(({ name }) => name === item.name),
  );
  return rest.length > 0 ? unsure(rest.map(removal)) : undefined;
}

export function readRemoval(clause: Clause, context: Context): Meaning | undefined {
  const kept = readKept(clause, context);
  if (kept) return kept;
  const found = unwantedIn(clause);
  if (!found || (found.object.isEmpty && !context.earlier)) return undefined;
  return readUnwanted(found, clause, context);
}
