import { type Call, cellOf, type Functions, onlyCell, onlyColumn, rowsOf, shapeOf } from '../binding/call.js';
import { type Bound, constantOf, type Expression, wrongType } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { itemOf, type Parameter, reader, TEXT } from '../binding/signature.js';
import { equals, order } from '../values/compare.js';
import { fail, invalid, spendOnText } from '../values/faults.js';
import { type FxType, isShape, own, type ShapeType } from '../values/types.js';
import { is, type Row, table, type Value } from '../values/values.js';

interface Key {
  readonly of: (row: Row) => Value;
  readonly sign: number;
}

const ORDER = itemOf('SortOrder');

const DIRECTION: Parameter<number> = {
  expected: ORDER.expected,
  accepts: (type) => ORDER.accepts(type) || type.kind === 'text',
  read: (value, run) => (TEXT.read(value, run).toLowerCase() === 'descending' ? -1 : 1),
};

let collator: Intl.Collator | undefined;

function compare(one: Value, other: Value, run: Run): number {
  run.spend(1);
  if (typeof one !== 'string' && !is(one, 'choice') && !is(one, 'guid')) return order(one, other, run);
  spendOnText(run, one);
  return (collator ??= new Intl.Collator('en-US')).compare(TEXT.read(one, run), TEXT.read(other, run));
}

/** Blanks come last in either direction, and equal rows keep their order. */
function sorted(rows: readonly Row[], keys: readonly Key[], run: Run): Value {
  run.spend(rows.length * keys.length);
  const keyed = rows.map((row) => ({ row, values: keys.map((key) => key.of(row)) }));
  keyed.sort((first, second) => {
    for (const [at, { sign }] of keys.entries()) {
      const [one = null, other = null] = [first.values[at], second.values[at]];
      const result =
        one === null || other === null
          ? Number(one === null) - Number(other === null)
          : sign * compare(one, other, run);
      if (result !== 0) return result;
    }
    return 0;
  });
  return table(keyed.map(({ row }) => row));
}

function requireSortable(key: Pick<Expression, 'span' | 'type'>): void {
  if (isShape(key.type) || key.type.kind === 'untyped' || key.type.kind === 'color')
    throw wrongType(key, 'a value that has an order');
}

function bindSort(call: Call): Bound {
  const source = call.source();
  shapeOf(source, 'table');
  const key = call.perRow(1, source.frame);
  requireSortable(key);
  const direction = call.has(2) ? reader(call.argument(2), DIRECTION) : (): number => 1;
  return {
    type: source.type,
    evaluate: (run) => {
      const rows = rowsOf(source.evaluate(run));
      const sign = direction(run);
      return rows && sorted(rows, [{ of: (row) => key.evaluate(run, row), sign }], run);
    },
  };
}

/** A column is named bare, in double quotes, or by any formula that gives its name. */
function columnAt(call: Call, at: number, shape: ShapeType): (run: Run) => string {
  const node = call.node(at);
  const known = (name: string): (() => string) => {
    const type: FxType = call.columnType(at, shape, name);
    requireSortable({ span: node, type });
    return () => name;
  };
  if (node.kind === 'name' && (shape.open === true || own(shape.fields, node.name))) return known(node.name);
  const argument = call.argument(at);
  const read = reader(argument, TEXT);
  const written = constantOf(argument);
  if (typeof written === 'string') return known(written);
  return (run) => {
    const name = read(run);
    return shape.open === true || own(shape.fields, name)
      ? name
      : fail('InvalidFunctionUsage', `There is no column named ${name}.`);
  };
}

/** Sorts by the place of each value in a list. What is not in it comes next, and blanks last. */
function rankIn(list: Value, name: string, run: Run): Key {
  const values = (rowsOf(list) ?? []).map(onlyCell);
  const rankOf = (value: Value): number => {
    run.spend(values.length);
    spendOnText(run, value);
    return values.findIndex((each) => equals(each, value));
  };
  if (values.some((value, at) => rankOf(value) !== at)) invalid('The order names a value twice.');
  const of = (row: Row): Value => {
    const cell = cellOf(row, name);
    return cell === null ? null : rankOf(cell) + 1 || values.length + 1;
  };
  return { of, sign: 1 };
}

function bindSortByColumns(call: Call): Bound {
  const source = call.argument(0);
  const shape = shapeOf(source, 'table');
  const keys = call.positions(1, 2).map((at): ((run: Run) => Key) => {
    const nameOf = columnAt(call, at, shape);
    const given = call.has(at + 1) ? call.argument(at + 1) : undefined;
    if (given?.type.kind === 'table' && call.nodes.length === 3) {
      onlyColumn(given);
      return (run) => rankIn(given.evaluate(run), nameOf(run), run);
    }
    const direction = given && reader(given, DIRECTION);
    return (run) => {
      const name = nameOf(run);
      return { of: (row) => cellOf(row, name), sign: direction?.(run) ?? 1 };
    };
  });
  return {
    type: source.type,
    evaluate: (run) => {
      const rows = rowsOf(source.evaluate(run));
      return (
        rows &&
        sorted(
          rows,
          keys.map((key) => key(run)),
          run,
        )
      );
    },
  };
}

export const SORTING: Functions = {
  Sort: { arity: [2, 3], bind: bindSort },
  SortByColumns: { arity: [2, Infinity], bind: bindSortByColumns },
};
