/** A place in a brief or any other JSON value. */
export type Path = readonly (string | number)[];

export type Json = Record<string, unknown>;

export function formatPath(path: Path): string {
  return path.map((key, at) => (typeof key === 'number' ? `[${key}]` : at === 0 ? key : `.${key}`)).join('');
}

export function isRecord(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>((value, key) => {
    if (isList(value)) return typeof key === 'number' ? value[key] : undefined;
    return isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  }, root);
}

export function textAt(root: unknown, path: Path): string | undefined {
  const value = valueAt(root, path);
  return typeof value === 'string' ? value : undefined;
}

/** What `textOf` makes of the value there, and undefined in place of an empty text. */
export function filledTextAt(root: unknown, path: Path): string | undefined {
  return textOf(valueAt(root, path)) || undefined;
}

export function isCommentKey(key: string | number): boolean {
  return typeof key === 'string' && key.startsWith('_');
}

/** Every string inside a value, with its place. */
export function* stringsIn(value: unknown, path: Path = []): Generator<[text: string, path: Path]> {
  if (typeof value === 'string') yield [value, path];
  else if (isList(value))
    for (const [index, item] of value.entries()) yield* stringsIn(item, [...path, index]);
  else if (isRecord(value))
    for (const [key, item] of Object.entries(value)) yield* stringsIn(item, [...path, key]);
}

/** A copy of a value with every string passed through `change`. */
export function mapStrings(value: unknown, change: (text: string) => string): unknown {
  if (typeof value === 'string') return change(value);
  if (isList(value)) return value.map((item) => mapStrings(item, change));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, change)]));
}

/** The items of a list, and none for any other value. */
export function itemsOf(value: unknown): unknown[] {
  return isList(value) ? value : [];
}

/** The fields of an object, and none for any other value. */
export function recordOf(value: unknown): Json {
  return isRecord(value) ? value : {};
}

/** A string, or a number that YAML made of one. Empty for any other value. */
export function textOf(value: unknown): string {
  return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
}
