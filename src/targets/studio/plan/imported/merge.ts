import { isDeepStrictEqual } from 'node:util';
import { isList, isRecord, valueAt } from '../../../../base/path.js';

const nameOf = (item: unknown): unknown => valueAt(item, ['propertyName']);

/**
 * The original with the author's edits: what a build makes of the brief now (`edited`), wherever that differs from
 * what it made of the brief as imported (`base`). Gives the original itself when nothing was edited.
 */
export function withEdits(original: unknown, base: unknown, edited: unknown): unknown {
  if (isDeepStrictEqual(base, edited)) return original;
  if (isList(original) && isList(base) && isList(edited)) {
    const [originals, bases] = [original, base].map(
      (list) => new Map(list.map((item) => [nameOf(item), item])),
    );
    return edited.map(
      (item) => withEdits(originals?.get(nameOf(item)), bases?.get(nameOf(item)), item) ?? item,
    );
  }
  if (!isRecord(original) || !isRecord(base) || !isRecord(edited) || base.kind !== edited.kind) return edited;
  const keys = new Set([original, edited].flatMap(Object.keys));
  return Object.fromEntries([...keys].map((key) => [key, withEdits(original[key], base[key], edited[key])]));
}
