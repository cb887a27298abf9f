import type { Call, Functions, FxFunction } from '../binding/call.js';
import { isEnum } from '../binding/enums.js';
import type { Bound } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { ANY, applied, itemOf, optional, type Parameter, strict, TEXT } from '../binding/signature.js';
import { Refusal } from '../diagnostic.js';
import type { Node } from '../syntax/tree.js';
import { ERROR_KIND } from '../values/coercion.js';
import { mismatch } from '../values/convert.js';
import { attempt, invalid } from '../values/faults.js';
import { typedData } from '../values/json.js';
import { fitsAll, type FxType, isShape, own, recordType, tableType, TYPES } from '../values/types.js';
import { fieldsOf, parseData, toData, untyped, writeData } from '../values/untyped.js';
import { column, is, type UntypedData, type Value } from '../values/values.js';

const TYPE_NAMES: Record<string, FxType> = {
  Boolean: TYPES.boolean,
  Date: TYPES.date,
  DateTime: TYPES.dateTime,
  Decimal: TYPES.decimal,
  Dynamic: TYPES.untyped,
  Float: TYPES.float,
  GUID: TYPES.guid,
  Hyperlink: TYPES.text,
  Number: TYPES.decimal,
  Text: TYPES.text,
  Time: TYPES.time,
  UntypedObject: TYPES.untyped,
};

/** Reads `Number`, or `Type({ name: Text, tags: [Text] })`. */
function typeFrom(node: Node, inLiteral = false): FxType {
  const named = node.kind === 'name' && own(TYPE_NAMES, node.name);
  if (named) return named;
  const [only, ...others] =
    node.kind === 'call' && node.callee.name === 'Type'
      ? node.args
      : node.kind === 'table' && inLiteral
        ? node.items
        : [];
  if (only && others.length === 0) {
    const inner = typeFrom(only, true);
    if (node.kind === 'call') return inner;
    return tableType(isShape(inner) && inner.kind === 'record' ? inner.fields : { Value: inner });
  }
  if (node.kind !== 'record' || !inLiteral)
    throw new Refusal('bad-argument', node, 'Expected a type, such as Number or Type({ name: Text }).');
  return recordType(
    Object.fromEntries(node.fields.map(({ key, value }) => [key.name, typeFrom(value, true)])),
  );
}

export const UNTYPED: Parameter<UntypedData> = {
  expected: 'an untyped value',
  accepts: (type) => fitsAll(type) || type.kind === 'untyped',
  read: (value) => (value === null ? null : is(value, 'untyped') ? value.data : mismatch(value, 'untyped')),
};

function bindParse(call: Call): Bound {
  const type = call.has(1) ? typeFrom(call.node(1)) : TYPES.untyped;
  return applied([call.argument(0)], { takes: [TEXT], gives: type }, ([text], run) =>
    text.trim() === '' ? null : typedData(parseData(text, run), type, run, true),
  );
}

function typeTest(
  gives: (type: FxType) => FxType,
  result: (read: () => Value, run: Run) => Value,
): FxFunction {
  const bind = (call: Call): Bound => {
    const type = typeFrom(call.node(1));
    return applied([call.argument(0)], { takes: [UNTYPED], gives: gives(type) }, ([data], run) =>
      result(() => typedData(data, type, run, true), run),
    );
  };
  return { arity: [2, 2], bind };
}

/** The engine writes no deeper untyped value. */
const DEEPEST_UNTYPED = 20;

function requireShallow(data: UntypedData, run: Run, depth = 0): void {
  run.spend(1);
  if (depth > DEEPEST_UNTYPED) invalid(`The untyped value is nested more than ${DEEPEST_UNTYPED} deep.`);
  if (typeof data !== 'object' || data === null || data.kind === 'decimal') return;
  for (const item of data.kind === 'list' ? data.items : Object.values(data.fields))
    requireShallow(item, run, depth + 1);
}

function writeJson(value: Value, format: string, run: Run): string {
  const flatten = format.includes('flattenvaluetables');
  const replace = (item: Value): UntypedData | undefined => {
    if (is(item, 'untyped')) requireShallow(item.data, run);
    if (is(item, 'choice') && isEnum(item.set)) return item.set === ERROR_KIND ? Number(item.id) : item.id;
    if (!is(item, 'record')) return undefined;
    const sorted = Object.entries(item.fields).sort(([one], [other]) => (one < other ? -1 : 1));
    return {
      kind: 'object',
      fields: Object.fromEntries(
        sorted.map(([name, field]) => [name, toData(field, run, { flatten, replace })]),
      ),
    };
  };
  return writeData(
    toData(value, run, { flatten, replace }),
    run,
    format.includes('indentfour') ? '    ' : '',
  );
}

export const JSON_FUNCTIONS: Functions = {
  ParseJSON: { arity: [1, 2], bind: bindParse },
  JSON: strict(
    { takes: [ANY, optional(itemOf('JSONFormat'), '')], gives: TYPES.text },
    ([value, format], run) => writeJson(value, format, run),
  ),
  AsType: typeTest(
    (type) => type,
    (read) => read(),
  ),
  IsType: typeTest(
    () => TYPES.boolean,
    (read, run) => !is(attempt(run, read), 'error'),
  ),
  Column: strict({ takes: [UNTYPED, TEXT], gives: TYPES.untyped }, ([data, name]) => {
    if (data === null) return null;
    const field = own(fieldsOf(data), name);
    return field === undefined ? invalid(`There is no column named ${name}.`) : untyped(field);
  }),
  ColumnNames: strict({ takes: [UNTYPED], gives: tableType({ Value: TYPES.text }) }, ([data], run) => {
    if (data === null) return null;
    const names = Object.keys(fieldsOf(data));
    run.spend(names.length);
    return column(names);
  }),
};
