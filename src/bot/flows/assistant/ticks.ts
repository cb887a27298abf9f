import type { ListedItem } from '../../../understanding/requirements/listing.js';
import { significantWords } from '../../../authoring/prose/words.js';

const ORDER =
  /^(?:please )?(untick|uncheck|deselect|tick|check|select|keep|remove|delete|drop|leave out) (.+?)[.!]?$/i;
const NUMBERS = /^(?:(?:items?|rows?|numbers?|no\.?) )?#?\d{1,3}(?:(?:,? and |, ?| )\d{1,3})*$/i;

export interface Ticking {
  isTicked: boolean;
  /** Empty where the words name no row, or more than one. */
  positions: number[];
}

/** “Untick 4 and 5” or “untick the tone”. On this card a bare number is a row's, whatever the verb. */
export function tickingIn(text: string, items: readonly ListedItem[]): Ticking | undefined {
  const [, verb = '', which = ''] = ORDER.exec(text) ?? [];
  const isTicked = /^(?:tick|check|select|keep)$/i.test(verb);
  if (NUMBERS.test(which)) {
    const positions = (which.match(/\d+/g) ?? []).map((number) => Number(number) - 1);
    return { isTicked, positions: positions.every((position) => position in items) ? positions : [] };
  }
  if (!/tick$/i.test(verb)) return undefined;
  const words = significantWords(which);
  const positions = items.flatMap(({ change: { label, before, after = before } }, position) => {
    const own = significantWords(`${label} ${after ?? ''}`);
    return words.length > 0 && words.every((word) => own.includes(word)) ? [position] : [];
  });
  return { isTicked, positions: positions.length === 1 ? positions : [] };
}
