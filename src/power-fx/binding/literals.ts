import { Refusal, type Span } from '../diagnostic.js';
import type { Identifier } from '../syntax/tree.js';
import { Exact, fitDecimal } from '../values/numbers.js';
import { type FxType, isShape, recordType, tableType, TYPES } from '../values/types.js';
import { column, is, isFault, record, type Row, table, type Value } from '../values/values.js';
import { type Bound, converted, type Expression, held, literal, sharedType } from './expression.js';

export function numberLiteral(digits: string, span: Span): Bound {
  const value = /^\d{1,15}$/.test(digits) ? Number(digits) : fitDecimal(new Exact(digits));
  if (value === undefined) throw new Refusal('syntax', span, 'This number is too large.');
  return literal(value, TYPES.decimal);
}

export function recordLiteral(fields: readonly (readonly [Identifier, Expression])[]): Bound {
  const types = new Map<string, FxType>();
  for (const [key, { type }] of fields) {
    if (types.has(key.name)) throw new Refusal('bad-argument', key, `The field ${key.name} is given twice.`);
    types.set(key.name, type);
  }
  return {
    type: recordType(Object.fromEntries(types)),
    evaluate: (run) =>
      record(Object.fromEntries(fields.map(([{ name }, value]) => [name, held(value, run)]))),
  };
}

/** Records are the rows of the table. Other values fill the column `Value`. */
export function tableOf(item: FxType): { type: FxType; make: (values: readonly Value[]) => Value } {
  const isRow = (value: Value): value is Row => value === null || isFault(value) || is(value, 'record');
  const make = (values: readonly Value[]): Value => {
    const records =
      item.kind === 'record' || (item.kind === 'unknown' && values.some((value) => is(value, 'record')));
    return records && values.every(isRow) ? table(values) : column(values);
  };
  if (item.kind === 'unknown') return { type: tableType({}, true), make };
  return {
    type:
      isShape(item) && item.kind === 'record'
        ? tableType(item.fields, item.open)
        : tableType({ Value: item }),
    make,
  };
}

export function tableLiteral(items: readonly Expression[]): Bound {
  if (items.length === 0) return { type: tableType({}), evaluate: () => table([]) };
  const shared = sharedType(items);
  const cells = items.map((item) => converted(item, shared));
  const { type, make } = tableOf(shared);
  return { type, evaluate: (run) => make(cells.map((cell) => held(cell, run))) };
}
