import { itemsOf, textOf } from '../../base/path.js';
import { wordsOf } from '../routing/terms.js';
import type { Api, Operation } from './reading.js';

const searchTexts = new WeakMap<Api, string[]>();

/** The operations that have a word starting with each word typed, in the description's order. */
export function searchOperations(api: Api, query = ''): Operation[] {
  const words = wordsOf(query);
  if (words.length === 0) return api.operations;
  const texts =
    searchTexts.get(api) ??
    api.operations.map(({ id, method, path, summary, definition }) => {
      const text = [id, method, path, summary.slice(0, 500), ...itemsOf(definition.tags).map(textOf)].join(
        ' ',
      );
      return ` ${id.toLowerCase()} ${wordsOf(text).join(' ')}`;
    });
  searchTexts.set(api, texts);
  return api.operations.filter((_, index) => words.every((word) => texts[index]?.includes(` ${word}`)));
}
