import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../base/errors.js';
import { formatPath, isList, type Path, recordOf, valueAt } from '../base/path.js';
import { parseBrief } from './parse.js';
import type { Brief } from './schema/brief.js';

export type Edit =
  | { op: 'set'; path: Path; value: unknown }
  | { op: 'append'; path: Path; value: unknown }
  | { op: 'remove'; path: Path };

/** Sets a field, or removes it when the value is undefined. */
export function set(path: Path, value: unknown): Edit {
  return value === undefined ? remove(path) : { op: 'set', path, value };
}

export function append(path: Path, value: unknown): Edit {
  return { op: 'append', path, value };
}

export function remove(path: Path): Edit {
  return { op: 'remove', path };
}

function editAt(node: unknown, [key, ...rest]: Path, edit: Edit): unknown {
  if (key === undefined) {
    if (edit.op === 'remove') return undefined;
    return edit.op === 'set' ? edit.value : [...(isList(node) ? node : []), edit.value ?? null];
  }
  if (typeof key === 'number') {
    if (!isList(node) || key >= node.length) {
      throw new UserError('conflict', `${formatPath(edit.path)} is no longer in the brief.`);
    }
    const item = editAt(node[key], rest, edit);
    return item === undefined ? node.toSpliced(key, 1) : node.with(key, item);
  }
  const fields = recordOf(node);
  const value = editAt(valueAt(fields, [key]), rest, edit);
  const { [key]: removed, ...others } = fields;
  return value === undefined ? others : { ...fields, [key]: value };
}

const throughJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

/** A new brief with the edits applied in order. The one given is left as it was. */
export function applyEdits(brief: Brief, edits: readonly Edit[]): Brief {
  // What is new goes through JSON, so that the result is what a store would hand back. A frozen brief came from one.
  const start = Object.isFrozen(brief) ? brief : throughJson(brief);
  const edited = throughJson(edits).reduce<unknown>((node, edit) => editAt(node, edit.path, edit), start);
  return parseBrief(edited, 'The brief', brief);
}

/** What an edit relies on. A position in a list means the same item only while the whole list is unchanged. */
function footprint({ path }: Edit): Path {
  const firstIndex = path.findIndex((key) => typeof key === 'number');
  return firstIndex < 0 ? path : path.slice(0, firstIndex);
}

/**
 * Carries edits made against `base` over to the newer `head`. Leaves out those that `head` already holds,
 * and gives undefined when one would overwrite newer work.
 */
export function rebaseEdits(edits: readonly Edit[], base: Brief, head: Brief): Edit[] | undefined {
  const intended = applyEdits(base, edits);
  const kept: Edit[] = [];
  for (const edit of edits) {
    const place = footprint(edit);
    const current = valueAt(head, place);
    if (isDeepStrictEqual(current, valueAt(base, place))) kept.push(edit);
    else if (isDeepStrictEqual(current, valueAt(intended, place))) continue;
    else if (edit.op === 'append' && place === edit.path && isList(current)) {
      const added = valueAt(applyEdits(head, [edit]), [...place, current.length]);
      if (!current.some((item) => isDeepStrictEqual(item, added))) kept.push(edit);
    } else return undefined;
  }
  return kept;
}
