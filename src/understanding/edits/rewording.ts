// What it comes to when some words are to become others: a field, an item, its note or a piece of its text.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { afterAgent, type Clause } from '../grammar/clause.js';
import { startsWithVerb } from '../grammar/verbs.js';
import type { Context, Meaning } from '../reading.js';
import { type Item, itemsOf } from './draft-items.js';
import { setField, setName, valueOf } from './fields.js';
import { onReferences, reworded } from './items.js';
import { MOST_CANDIDATES } from './likeness.js';
import { fieldNamed, sectionIn } from './parts.js';
import { findReference, likeliest, type Reference } from './references.js';

/** `object` is to become `given`. */
export interface Change {
  object: Phrase;
  given: Phrase;
}

/** Replaces some words wherever one item holds them. */
export function substitution(old: Phrase, value: string, items: Item[]): Meaning | undefined {
  const wanted = old.value.toLowerCase();
  const choices = items.flatMap((item): Command[][] => {
    const text = item.list === 'starters' ? item.details : item.name;
    const at = text.toLowerCase().indexOf(wanted);
    const isPart = at >= 0 && wanted.length > 1 && wanted.length < text.length - 1;
    return isPart ? [[reworded(item, text.slice(0, at) + value + text.slice(at + wanted.length))]] : [];
  });
  if (choices.length === 0) return undefined;
  return { choices: choices.slice(0, MOST_CANDIDATES), isSure: choices.length === 1 };
}

/** The “blog” of both “the title of the blog” and “the blog title”. */
const ownerIn = ({ before, after }: Split): Phrase => after.nonEmpty ?? before;

/** “Change the contact for payroll to Finance” */
function changeOfNote(owner: Phrase, note: string, context: Context): Meaning | undefined {
  const boundary = findReference(owner, context, 'boundaries');
  if (owner.isEmpty || boundary.candidates.length === 0) return undefined;
  return onReferences([boundary], ({ list, name }) => ({
    action: 'change_item',
    list: list === 'refuse' ? list : 'decline',
    name,
    note,
  }));
}

const WITHIN = terms('in, inside, within');

/** “Change holiday to leave in the first task”, “change holiday in the first task to leave” */
function changeWithin({ object, given }: Change, context: Context): Meaning | undefined {
  const afterValue = given.splits(WITHIN).at(-1);
  const place = afterValue ?? object.splits(WITHIN).at(-1);
  if (!place) return undefined;
  const holder = findReference(place.after, context);
  if (!holder.isPointed || !holder.isSure) return undefined;
  const [old, fresh] = afterValue ? [object, place.before] : [place.before, given];
  return substitution(old, valueOf(fresh).value, likeliest(holder));
}

/** “Change holiday to leave” swaps a few words, and leaves the rest of the item. */
function changeOfFragment(
  { object, given }: Change,
  reference: Reference,
  { brief }: Context,
): Meaning | undefined {
  const value = valueOf(given);
  const namesItem = sectionIn(object) !== undefined || (reference.isPointed && !object.hasKind('quotation'));
  const isWholeText = startsWithVerb(value) || value.length > object.length + 2;
  if (namesItem || isWholeText) return undefined;
  return substitution(object, value.value, reference.isSure ? likeliest(reference) : itemsOf(brief));
}

export const CHANGE = terms(
  'change, rename, reword, rephrase, rewrite, retitle, replace, swap out?, update, edit, set, switch, correct, fix, amend, alter, modify, make, turn, shorten',
);
/** These also begin tasks, such as “update a ticket to closed”. */
export const EVERYDAY = terms(
  'change, replace, swap, update, edit, set, switch, correct, fix, amend, modify, make, turn',
);
export const RENAME = terms('rename');
const TITLE = terms('title|label|heading|name of|for|on?');

/** “Change the second task to book desks” */
function changeOfItem(change: Change, { body, actor }: Clause, context: Context): Meaning | undefined {
  const { object, given } = change;
  const titled = object.split(TITLE);
  const pointer = titled ? ownerIn(titled) : object;
  const reference = findReference(pointer, context);
  if (pointer.firstKey === 'no' || (reference.isPronoun && !body.startsWith(CHANGE))) return undefined;
  const swapped = changeOfFragment(change, reference, context);
  const mayBeTask =
    body.startsWith(EVERYDAY) && context.asks === 'tasks' && actor !== 'us' && !reference.isPointed;
  const isVague = !reference.isPointed && (!reference.isSure || reference.isPronoun);
  if (isVague) return mayBeTask ? undefined : swapped;
  if (swapped) return mayBeTask ? { ...swapped, isSure: object.length === 1 } : swapped;
  if (reference.candidates.length === 0 || reference.isAll) return undefined;
  const value = valueOf(given);
  const isQuestion = value.text.includes('?') || given.text.endsWith('?');
  const isTitle = titled !== undefined || (body.startsWith(RENAME) && !isQuestion);
  const meaning = onReferences([reference], (item) => reworded(item, value.value, isTitle));
  return mayBeTask && object.length > 3 ? { ...meaning, isSure: false } : meaning;
}

const FROM = terms('from');
const NOTE = terms('redirect|contact|reason for|of|on?');

export function changeOf(change: Change, clause: Clause, context: Context): Meaning | undefined {
  const { object, given } = change;
  const value = valueOf(given);
  if (value.isEmpty || object.isEmpty) return undefined;
  // “Change the name from Max to Ada”
  const field = fieldNamed(object.split(FROM)?.before ?? object);
  if (field) return setField(field, given, context.brief);
  // “Rename it to Ada”
  const isAgent = afterAgent(object.plus(given), context.brief.agent.name)?.length === given.length;
  if (isAgent) return clause.body.startsWith(RENAME) ? setName(given) : undefined;
  const noted = object.split(NOTE);
  if (noted) return changeOfNote(ownerIn(noted), value.value, context);
  return changeWithin(change, context) ?? changeOfItem(change, clause, context);
}
