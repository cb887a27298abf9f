import { oncePer } from './once.js';
import { isList, isRecord } from './path.js';

/** Freezes a JSON value to its leaves. Fields that hold undefined go, as they would in its text. */
export function deepFreeze<Value>(value: Value): Value {
  if (Object.isFrozen(value)) return value;
  if (isList(value)) value.forEach(deepFreeze);
  else if (isRecord(value))
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) Reflect.deleteProperty(value, key);
      else deepFreeze(item);
    }
  return Object.freeze(value);
}

const isFrozenObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && Object.isFrozen(value);

/**
 * Works a result out once for a frozen value, and every time for any other. A stored brief is frozen, and its
 * revisions share the sections that they have in common, so an edit pays only for those that it changed.
 */
export function onceIfFrozen<Value, Result>(work: (value: Value) => Result): (value: Value) => Result {
  const once = oncePer((value: Value & object) => work(value));
  return (value) => (isFrozenObject(value) ? once(value) : work(value));
}

/** The same, for a result that depends on the section's name too. */
export function oncePerSection<Result>(
  work: (name: string, section: unknown) => Result,
): (name: string, section: unknown) => Result {
  const resultsOf = onceIfFrozen<unknown, Map<string, Result>>(() => new Map());
  return (name, section) => {
    if (!isFrozenObject(section)) return work(name, section);
    const results = resultsOf(section);
    if (!results.has(name)) results.set(name, work(name, section));
    return results.get(name) as Result;
  };
}
