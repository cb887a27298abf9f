// What a name stands for: a field of an enclosing row, a variable of the caller's, or an item of a list.
import { someOf } from '../../base/text.js';
import { Refusal } from '../diagnostic.js';
import type { ChoiceSet } from '../scope.js';
import type { Identifier } from '../syntax/tree.js';
import { mismatch } from '../values/convert.js';
import { sound } from '../values/faults.js';
import { choiceType, describeType, fitsAll, isShape, own, TYPES } from '../values/types.js';
import { untypedField } from '../values/untyped.js';
import { choice, fieldOf, is, isFault, type Value } from '../values/values.js';
import type { Frame } from './call.js';
import { type Bound, literal } from './expression.js';

function readField(target: Value, name: string): Value {
  if (target === null) return null;
  if (is(target, 'untyped')) return untypedField(target, name);
  return is(target, 'record') ? sound(fieldOf(target, name)) : mismatch(target, 'record');
}

export function member({ type, evaluate }: Bound, field: Identifier): Bound {
  const { name } = field;
  const read: Bound['evaluate'] = (run) => readField(evaluate(run), name);
  if (fitsAll(type) || type.kind === 'untyped') return { type, evaluate: read };
  if (type.kind === 'table') {
    throw new Refusal(
      'incompatible-types',
      field,
      `This is a table. Take a row first, as in First(…).${name}, or use ShowColumns.`,
    );
  }
  if (!isShape(type))
    throw new Refusal(
      'unknown-field',
      field,
      `There is no field ${name}: this is ${describeType(type)}.`,
      name,
    );
  const found = own(type.fields, name) ?? (type.open ? TYPES.unknown : undefined);
  if (found) return { type: found, evaluate: read };
  const fields = Object.keys(type.fields);
  const hint = fields.length > 0 ? ` It has ${someOf(fields, 8)}.` : '';
  throw new Refusal('unknown-field', field, `The record has no field named ${name}.${hint}`, name);
}

export function itemOfSet({ set, items, open }: ChoiceSet, field: Identifier): Bound {
  const { name } = field;
  const item = items.find(({ id }) => id === name) ?? items.find(({ label }) => label === name);
  if (!item && !open) throw new Refusal('unknown-choice', field, `${name} is not in the list ${set}.`, name);
  return literal(choice(set, item?.id ?? name, item?.label), choiceType(set));
}

/** The innermost row that is known to give the name. */
export function inFrames(
  name: string,
  frames: readonly Frame[],
): { bound: Bound; depth: number } | undefined {
  for (const [depth, { type, alias, fieldsOnly }] of [...frames.entries()].reverse()) {
    if (!fieldsOnly && name === (alias ?? 'ThisRecord')) {
      return { depth, bound: { type, evaluate: (run) => sound(run.rows[depth] ?? null) } };
    }
    const field = alias === undefined && isShape(type) ? own(type.fields, name) : undefined;
    if (field)
      return { depth, bound: { type: field, evaluate: (run) => readField(run.rows[depth] ?? null, name) } };
  }
  return undefined;
}

/** A row whose columns are not known may have the name too, which shows only in the run. */
export function throughOpenFrames(
  name: string,
  frames: readonly Frame[],
  outer: Bound | undefined,
  outerDepth: number,
): Bound | undefined {
  const depths = frames.flatMap(({ type, alias }, depth) =>
    depth > outerDepth && alias === undefined && isShape(type) && type.open ? [depth] : [],
  );
  if (depths.length === 0) return outer;
  return {
    type: TYPES.unknown,
    evaluate: (run) => {
      const row = depths
        .map((depth) => run.rows[depth] ?? null)
        .findLast((each) =>
          is(each, 'record') ? Object.hasOwn(each.fields, name) : !outer && isFault(each),
        );
      return row === undefined ? (outer?.evaluate(run) ?? null) : readField(row, name);
    },
  };
}
