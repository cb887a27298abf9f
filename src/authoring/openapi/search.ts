import { oncePer } from '../../base/once.js';
import { itemsOf, textOf } from '../../base/path.js';
import { wordsOf } from '../routing/terms.js';
import type { Api, Operation } from './reading.js';

const searchTextsOf = oncePer((api: Api): string[] =>
  api.operations.map(({ id, method, path, summary, definition }) => {
    const text = [id, method, path, summary.slice(0, 500), ...itemsOf(definition.tags).map(textOf)].join(' ');
    return ` ${id.toLowerCase()} ${wordsOf(text).join(' ')}`;
  }),
);

/** The operations that have a word starting with each word typed, in the description's order. */
export function searchOperations(api: Api, query = ''): Operation[] {
  const words = wordsOf(query);
  if (words.length === 0) return api.operations;
  const texts = searchTextsOf(api);
  return api.operations.filter((_, index) => words.every((word) => texts[index]?.includes(` ${word}`)));
}
