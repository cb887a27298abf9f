import { termsOf } from '../../../authoring/routing/terms.js';
import { nameKey } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import type { Value } from '../../../power-fx/index.js';
import { wordsKey } from './likeness.js';
import type { Found } from './prebuilt.js';

export interface Option {
  label: string;
  synonyms: readonly string[];
  value: Value;
}

/** The options that a text names, in its order. With `forgiving`, part of a name or a slip of the keyboard counts too. */
export function optionsIn(text: string, options: readonly Option[], forgiving: boolean): Found[] {
  const names = options.flatMap(({ label, synonyms, value }) =>
    [label, ...synonyms].map((name) => ({ name, key: wordsKey(name), value })),
  );
  const key = wordsKey(text);
  // Punctuation is all that tells "C#" from "C++".
  const equal =
    names.find(({ name }) => nameKey(name) === nameKey(text)) ?? names.find((it) => it.key === key);
  if (equal) return [{ value: equal.value, literal: text, isPlain: true }];

  // The longest first, so that "extra large" is not also "large".
  let rest = ` ${key} `;
  const places = new Map<Value, [at: number, literal: string]>();
  for (const { key: literal, value } of names.toSorted((a, b) => b.key.length - a.key.length)) {
    const at = literal === '' ? -1 : rest.indexOf(` ${literal} `);
    if (at < 0) continue;
    rest = rest.replace(` ${literal} `, ' '.repeat(literal.length + 2));
    if (!places.has(value)) places.set(value, [at, literal]);
  }
  if (places.size > 0 || !forgiving)
    return [...places]
      .sort(([, a], [, b]) => a[0] - b[0])
      .map(([value, [, literal]]) => ({ value, literal }));

  const terms = [...termsOf(text).keys()];
  const partly = names.filter(
    ({ name }) => terms.length > 0 && terms.every((term) => termsOf(name).has(term)),
  );
  const [only, other] = new Set(partly.map(({ value }) => value));
  if (only !== undefined && other === undefined) return [{ value: only, literal: text }];

  // A wrong digit is another option, not a slip.
  const keys = names.map((it) => it.key).filter((it) => it.length > 3 && !/\d/.test(it));
  for (const literal of [key, ...key.split(' ', 20)]) {
    const meant = literal.length > 3 ? nearestSpelling(literal, keys) : undefined;
    const near = names.find((it) => it.key === meant);
    if (near) return [{ value: near.value, literal }];
  }
  return [];
}
