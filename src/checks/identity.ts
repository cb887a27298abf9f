// A finding's id is made of its rule, its place and its subject. Waivers store ids, so their recipe never changes.
import { redactSecrets, withoutSecrets } from '../authoring/secrets.js';
import { digestOf } from '../base/digest.js';
import { oncePer } from '../base/once.js';
import { isList, isRecord, type Path, textOf, valueAt } from '../base/path.js';
import { oneLine } from '../base/text.js';

const NAMING_FIELDS = ['name', 'title', 'topic', 'question', 'id', 'schemaName', 'file', 'url', 'text'];

export function itemName(item: unknown): string {
  const names = isRecord(item) ? NAMING_FIELDS.map((field) => item[field]) : [item];
  return names.map((name) => oneLine(textOf(name))).find((name) => name !== '') ?? '';
}

/** An item goes by its name. With none, or with one that another item has too, it goes by all that it holds. */
const keysOf = oncePer((list: unknown[]): string[] => {
  const names = list.map((item) => redactSecrets(itemName(item)));
  const uses = new Map<string, number>();
  for (const name of names) uses.set(name, (uses.get(name) ?? 0) + 1);
  return names.map((name, at) =>
    name !== '' && (uses.get(name) === 1 || !isRecord(list[at]))
      ? name
      : digestOf(JSON.stringify(withoutSecrets(list[at] ?? null).clean, inKeyOrder)),
  );
});

function inKeyOrder(_key: string, value: unknown): unknown {
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A path that stays the same when items are added to its lists, removed or reordered. */
export function stablePath(root: unknown, path: Path): Path {
  let value = root;
  return path.map((key) => {
    const name = typeof key === 'number' && isList(value) ? keysOf(value)[key] : undefined;
    value = valueAt(value, [key]);
    return name ?? (typeof key === 'string' ? redactSecrets(key) : key);
  });
}

/** The letter keeps YAML from reading it as a number. */
export function findingId(rule: string, place: Path, subject: readonly string[]): string {
  return `f${digestOf(JSON.stringify([rule, place, subject])).slice(0, 15)}`;
}

/** Lenient, so that an id which was copied badly covers nothing, rather than its whole rule. */
export function isFindingId(value: unknown): value is string {
  return typeof value === 'string' && /^f[\da-f]{8,}(?:-\d+)?$/i.test(value);
}
