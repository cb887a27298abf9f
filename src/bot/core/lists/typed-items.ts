import { countOf, nameKey, oneLine } from '../../../base/text.js';
import { done, type Notice } from '../steps/step.js';

/** The items of a typed list: one a line, without bullets or numbers. */
export function typedLines(text: string): string[] {
  return text
    .split('\n')
    .map((line) => oneLine(line).replace(/^(?:[-*•]|\d+[.)]) /, ''))
    .filter(Boolean);
}

export function sameText(left = '', right = ''): boolean {
  return nameKey(left) === nameKey(right);
}

/** The items whose key is neither among `known` nor that of an earlier item. */
export function newItems<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  known: readonly (string | undefined)[],
): Item[] {
  const seen = new Set(known.map(nameKey));
  return items.filter((item) => !seen.has(nameKey(keyOf(item))) && seen.add(nameKey(keyOf(item))));
}

export function addedNotice(count: number, noun: string, plural?: string): Notice {
  return done(
    count > 0
      ? `Added ${countOf(count, noun, plural)}. Type another, or “next”.`
      : 'That is on the list already.',
  );
}
