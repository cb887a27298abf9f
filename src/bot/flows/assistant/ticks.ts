import type { Command } from '../../../authoring/proposals/vocabulary.js';
import { significantWords } from '../../../authoring/prose/words.js';
import { LAST, NEXT_TO_LAST, numberOf, positionsIn, TOP } from '../../../understanding/edits/positions.js';
import type { Phrase } from '../../../understanding/english/phrase.js';
import { sentencesOf } from '../../../understanding/english/sentences.js';
import { type Terms, terms } from '../../../understanding/english/terms.js';
import { CLOSERS, OPENERS } from '../../../understanding/grammar/chat.js';
import type { ListedItem } from '../../../understanding/requirements/listing.js';

const UNTICK = terms('untick, uncheck, deselect, unselect');
const TICK = terms('tick, retick');
const OFF = terms(
  'remove, delete, drop, lose, cut, skip, scrap, ditch, exclude, without, get rid of, out, off, not, wrong, do not need|want|keep|include',
);
const ON = terms('check, select, keep, include, restore, back');
const AROUND = terms(
  `can|could|would you, i, we, let us, the, and, also, please, item|items, row|rows, line|lines, number|numbers, no, no., nr, one|ones,
  is, are, take, leave, put, bring, add, in, again, of, both, needed, from the list|proposal|draft`,
);
const ALL = terms('all, every, everything');
const TESTS = terms('test|example question|questions?, tests, examples');

const KINDS: [words: Terms, actions: Command['action'][]][] = [
  [TESTS, ['add_test']],
  [terms('task, tasks'), ['add_task']],
  [terms('source, sources, link, links, site, sites'), ['add_source']],
  [terms('boundary, boundaries'), ['add_boundary']],
  [terms('rule, rules'), ['add_rule']],
  [terms('starter, starters'), ['add_starter']],
];

const LONGEST = 200;
const NEXT_ORDER = /(?:[,;.]| and| but) (?=(?:un)?(?:tick|check)\b|(?:remove|delete|drop|keep)\b)/i;

/** “#2”, “2,4” and “2-4” as numbers that stand alone. */
function withPlainNumbers(text: string): string {
  return text
    .replace(
      /(\d{1,3}) ?(?:[-–]|to|through) ?(\d{1,3})\b/g,
      (range, from: string, to: string) =>
        Array.from({ length: +to - +from + 1 }, (_, at) => +from + at).join(' and ') || range,
    )
    .replace(/(?:#|\bno\. ?)(?=\d)/gi, '')
    .replace(/(?<=\d) ?[,&] ?(?=\d)/g, ' and ');
}

/** Rows by their numbers, or by their place among those of a kind. Undefined where the words say more than that. */
function rowsByPlace(phrase: Phrase, items: readonly ListedItem[]): number[] | undefined {
  const [kind = terms(), actions] = KINDS.find(([words]) => phrase.has(words)) ?? [];
  const left = phrase.except(UNTICK, TICK, OFF, ON, AROUND, ALL, LAST, NEXT_TO_LAST, TOP, kind);
  if (!left.every(numberOf)) return undefined;
  const rows = items.flatMap(({ command }, row) => (actions?.includes(command.action) === false ? [] : row));
  const places = positionsIn(phrase);
  if (places.length === 0) {
    const isPlural = actions && phrase.split(kind)?.match.text.endsWith('s');
    return phrase.has(ALL) || isPlural || (actions && rows.length === 1) ? rows : undefined;
  }
  // “Task 5” is the row that shows that number, if it is a task.
  const isAsShown = left.length === places.length && left.every((word) => !numberOf(word)?.isOrdinal);
  if (isAsShown && !phrase.has(LAST) && places.every((place) => rows.includes(place))) return places;
  const found = places.flatMap((place) => rows.at(place) ?? []);
  return found.length === places.length ? found : [];
}

function rowByWords(phrase: Phrase, items: readonly ListedItem[]): number[] {
  const said = phrase.except(UNTICK, TICK, OFF, ON, AROUND, terms('about, question'));
  const words = significantWords(said.map(({ key }) => key).join(' '));
  const rows = items.flatMap(({ change: { label, before, after = before } }, row) => {
    const own = significantWords(`${label} ${after ?? ''}`);
    return words.length > 0 && words.every((word) => own.includes(word)) ? [row] : [];
  });
  return rows.length === 1 ? rows : [];
}

function orderIn(text: string, items: readonly ListedItem[]): [number, boolean][] | undefined {
  const [sentence, another] = sentencesOf(withPlainNumbers(text));
  const phrase = sentence?.phrase.skip(OPENERS, terms('can|could|would you')).skipEnd(CLOSERS);
  if (!phrase || another) return undefined;
  const orders = phrase.splits(OFF).length + phrase.splits(UNTICK).length;
  const isTicked = orders === 0;
  const isOfTicks = phrase.startsWith(UNTICK) || phrase.startsWith(TICK);
  // “Do not remove 5” is no order to remove it, and “do not tick 5” none to tick it.
  const isPlain = isTicked
    ? phrase.has(ON)
    : phrase.except(OFF).every((word) => !ON.has(word.key) && !TICK.has(word.key));
  if (!isOfTicks && (!isPlain || (orders > 1 && phrase.has(terms('not'))))) return undefined;
  // Other items are known to the reader of changes by their words. A test is not.
  const mayBeWorded = isOfTicks || (phrase.startsWith(OFF) && phrase.slice(0, 4).has(TESTS));
  const rows = rowsByPlace(phrase, items) ?? (mayBeWorded ? rowByWords(phrase, items) : undefined);
  return rows?.map((row) => [row, phrase.startsWith(TICK) || (isTicked && !isOfTicks)]);
}

/**
 * Whether each row that is meant is to be ticked: “drop 2 and 4”, “put 5 back”, “remove the second test”.
 * Empty where an order names no row, or is in doubt between several.
 */
export function ticksIn(text: string, items: readonly ListedItem[]): Map<number, boolean> | undefined {
  if (text.length > LONGEST) return undefined;
  const orders = text.split(NEXT_ORDER).flatMap((part, at) => {
    const isOpener = at === 0 && sentencesOf(part)[0]?.phrase.isOnly(OPENERS, terms('no'));
    return isOpener ? [] : [orderIn(part, items)];
  });
  if (orders.length === 0 || !orders.every((order) => order !== undefined)) return undefined;
  return new Map(orders.some((order) => order.length === 0) ? [] : orders.flat());
}
