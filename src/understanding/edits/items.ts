// The commands that act on the items which some words point at.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import { titleForStarter } from '../../authoring/starters.js';
import { capitalise, quote } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { type Context, impossible, type Meaning, sure } from '../reading.js';
import { type Item, stemsOf } from './draft-items.js';
import { type Section, sectionIn } from './parts.js';
import { positionsIn } from './positions.js';
import { findReference, likeliest, type Reference } from './references.js';

export const removal = ({ list, name }: Item): Command =>
  list === 'instructions' ? { action: 'edit_instructions', find: name } : { action: 'remove', list, name };

const UNMARKED_QUESTION = /^(?:how|what|where|when|why|who|which|can|is|do|does)\b.*\w$/i;

/** A title that no longer fits the question goes with it. */
function rewordedStarter(name: string, question: string): Command {
  const stems = stemsOf(question);
  const isFitting = stemsOf(name).every((stem) => stems.includes(stem));
  return {
    action: 'change_item',
    list: 'starters',
    name,
    note: capitalise(UNMARKED_QUESTION.test(question) ? `${question}?` : question),
    ...(!isFitting && { newName: titleForStarter(question) }),
  };
}

/** The item with other words. */
export function reworded({ list, name, details }: Item, text: string, isTitle = false): Command {
  if (list === 'instructions') return { action: 'edit_instructions', find: name, text: capitalise(text) };
  if (list === 'tasks') return { action: 'change_task', name, newName: capitalise(text) };
  if (list === 'starters' && !isTitle && details !== '') return rewordedStarter(name, text);
  return { action: 'change_item', list, name, newName: text };
}

const ITEM_OF: Record<Section, string> = {
  tasks: 'a task',
  sources: 'a source',
  boundaries: 'a boundary',
  starters: 'a starter',
  rules: 'a rule',
  instructions: 'a passage',
};

export function notFound(object: Phrase): Meaning {
  const section = sectionIn(object);
  const sought = section ? ITEM_OF[section] : 'anything in the agent';
  return impossible(`I could not find ${sought} that ${quote(object.value)} could mean.`);
}

const AND = terms('and, ,');

/** A list such as “the first task and the expenses starter” points at several things. */
export function referencesIn(object: Phrase, context: Context): Reference[] {
  const whole = findReference(object, context);
  const parts = object.parts(AND);
  if (parts.length < 2) return [whole];
  // “The first and third tasks” is one reference.
  const namesOneSection = new Set(parts.map(sectionIn).filter(Boolean)).size < 2;
  if (whole.isSure && likeliest(whole).length !== 1 && namesOneSection) return [whole];
  const each = parts.map((part) => {
    const own = findReference(part, context);
    const standsAlone = own.isSure && positionsIn(part).length === 0;
    return standsAlone ? own : findReference(part, context, sectionIn(part) ?? sectionIn(object));
  });
  const isDistinct = new Set(each.map((reference) => likeliest(reference)[0]?.name)).size === each.length;
  if (!isDistinct || each.some(({ candidates }) => candidates.length === 0)) return [whole];
  if (each.every(({ isSure }) => isSure)) return each;
  // “The pay one and the leave one” are two, even where one of them is in doubt.
  return each.every(({ isPointed }) => isPointed)
    ? [{ ...whole, candidates: [each.flatMap(likeliest)], isSure: false }]
    : [whole];
}

/** The command for each item that is meant. A single reference keeps its doubts. */
export function onReferences(references: Reference[], command: (item: Item) => Command): Meaning {
  const [only, another] = references;
  if (!only || another) return sure(...references.flatMap(likeliest).map(command));
  return {
    choices: only.candidates.map((items) => items.map(command)),
    isSure: only.isSure,
    isAboutLast: only.isPronoun,
  };
}
