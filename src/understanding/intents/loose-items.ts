// Which item of the draft a message wants removed, deferred or reworded, where the grammar could not follow it.
import type { Command } from '../../authoring/proposals/vocabulary.js';
import type { Item } from '../edits/draft-items.js';
import { removal, reworded } from '../edits/items.js';
import { clearMention, mentionsIn } from '../edits/mentions.js';
import type { Phrase, Split } from '../english/phrase.js';
import { terms } from '../english/terms.js';
import { unwrapped } from '../grammar/chat.js';
import { hasQuestionForm } from '../grammar/questions.js';
import { type Context, type Meaning, sure, unsure } from '../reading.js';

export const PAUSE = terms(',, ., ;, but, -, !, ?, so');
export const COLON = terms(':, ->');
/** Words that point at a thing or ask for a change, and name neither. */
export const POINTING = terms('it, that, this, them, please, change, correct, update, fix');
const KEPT = terms('keep, stay, stays, stands, leave, is|are fine|good|ok');
const EXCEPT = terms('except, apart from, other than');
const LEADS_TO_VALUE = terms('should|must say|read|be, to say|read, i meant, say, read, reads, to, with');
/** A negation turns a guess at a removal or a deferral into its opposite. */
const DO_NOT_REMOVE = terms('not|never want_to|you_to? remove|delete|drop|defer|postpone|scrap|lose|get_rid');

/** Of “keep payroll but lose the travel one” and “all fine except travel”, the words about travel. */
const withoutKept = (message: Phrase): Phrase =>
  message.split(EXCEPT)?.after ??
  message
    .parts(PAUSE)
    .filter((part) => !part.has(KEPT) || part.has(POINTING))
    .reduce((whole, part) => whole.plus(part), message.slice(0, 0));

/** The command for the item that is clearly meant, or else a choice of those that share a word with the message. */
function onMentioned(
  message: Phrase,
  context: Context,
  commandFor: (item: Item) => Command | undefined,
): Meaning {
  const about = withoutKept(message);
  const clear = clearMention(about, context)?.flatMap((item) => commandFor(item) ?? []) ?? [];
  if (clear.length > 0) return sure(...clear);
  const possible = mentionsIn(about, context)
    .filter(({ score }) => score >= 1)
    .flatMap(({ item }) => commandFor(item) ?? []);
  return unsure(...possible.map((command) => [command]));
}

export const guessRemoval = (message: Phrase, context: Context): Meaning | undefined =>
  message.has(DO_NOT_REMOVE) ? undefined : onMentioned(message, context, removal);

function deferral({ list, name }: Item): Command | undefined {
  if (list === 'tasks') return { action: 'change_task', name, when: 'later' };
  return list === 'sources' ? { action: 'change_item', list, name, when: 'later' } : undefined;
}

export const guessDeferral = (message: Phrase, context: Context): Meaning | undefined =>
  message.has(DO_NOT_REMOVE) ? undefined : onMentioned(message, { ...context, asks: 'tasks' }, deferral);

/** The new words are the last quotation, or what follows a colon or “should say”. */
function cutAtValue(message: Phrase): Pick<Split, 'before' | 'after'> | undefined {
  const quoted = message.words.findLastIndex(({ kind }) => kind === 'quotation');
  if (quoted > 0) return { before: message.slice(0, quoted), after: message.slice(quoted, quoted + 1) };
  return message.split(COLON) ?? message.split(LEADS_TO_VALUE);
}

/** It is sure only of a single quotation of several words. */
export function guessRewording(message: Phrase, context: Context): Meaning | undefined {
  const cut = cutAtValue(message);
  if (!cut || cut.after.isEmpty) return undefined;
  const { before, after } = cut;
  const isQuoted = message.hasKind('quotation');
  const mark = !isQuoted && hasQuestionForm(after) ? '?' : '';
  const value = unwrapped(after.parts(PAUSE)[0] ?? after).value + mark;
  // “Pay questions should go to HR” changes where people are sent, and not the topic.
  const meaning = onMentioned(before, context, (item) =>
    item.list === 'decline' && !isQuoted
      ? { action: 'change_item', list: item.list, name: item.name, note: value }
      : reworded(item, value),
  );
  return {
    ...meaning,
    isSure: meaning.isSure && message.quotations.length === 1 && after.value.includes(' '),
  };
}
