import {
  type Call,
  type Functions,
  type FxFunction,
  onlyCell,
  onlyColumn,
  rowsOf,
  shapeOf,
} from '../binding/call.js';
import { type Bound, wrongType } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { accept, BOOLEAN, NUMBER, reader, TEXT } from '../binding/signature.js';
import { order } from '../values/compare.js';
import { convert, toFloat, toNumber } from '../values/convert.js';
import { divisionByZero, joinText, mapAll, spendOnText } from '../values/faults.js';
import { add, divide, float } from '../values/numbers.js';
import { fitsAll, type FxType, isNumeric, isShape, isTemporal, TYPES } from '../values/types.js';
import { is, isMoment, type NumberValue, type Value } from '../values/values.js';
import { likeFirst } from './math.js';

/** Takes values, or a table and a formula for each row. `work` gets those that are not blank. */
function aggregate(
  typeOf: (first: FxType) => FxType,
  work: (values: readonly Value[], run: Run) => Value,
): FxFunction {
  const bind = (call: Call): Bound => {
    const source = call.source();
    const tabular = source.type.kind === 'table';
    if (tabular && call.nodes.length !== 2)
      call.refuse(0, `With a table, ${call.name} takes one formula for its rows.`);
    if (source.type.kind === 'untyped') throw wrongType(source, 'a number or a table');
    const formula =
      tabular || (source.type.kind === 'unknown' && call.nodes.length === 2)
        ? call.perRow(1, source.frame)
        : undefined;
    const listed = formula ? [] : [source, ...call.arguments(1)];
    for (const each of formula ? [formula] : listed) accept(each, NUMBER);
    const type = typeOf(tabular && formula ? formula.type : source.type);
    const read = (value: Value, run: Run): Value =>
      type.kind === 'unknown' && !isMoment(value) ? toNumber(value) : convert(value, type, run);
    const valuesOf = (run: Run): Value[] | undefined => {
      if (!formula) return mapAll(run, listed, (each) => read(each.evaluate(run), run));
      const first = source.evaluate(run);
      if (is(first, 'table')) return first.rows.map((row) => read(formula.evaluate(run, row), run));
      return tabular ? undefined : [first, formula.evaluate(run, null)].map((value) => read(value, run));
    };
    return {
      type,
      evaluate: (run) => {
        const values = valuesOf(run);
        return values
          ? work(
              values.filter((value) => value !== null),
              run,
            )
          : null;
      },
    };
  };
  return { arity: [1, Infinity], bind };
}

function total(values: readonly Value[]): NumberValue {
  return values.reduce<NumberValue>((sum, value) => add(sum, toNumber(value) ?? 0), 0);
}

function variance(values: readonly Value[]): number {
  if (values.length === 0) divisionByZero();
  const numbers = values.map((value) => toFloat(value)?.value ?? 0);
  const mean = numbers.reduce((sum, number) => sum + number) / numbers.length;
  return numbers.reduce((sum, number) => sum + (number - mean) ** 2, 0) / numbers.length;
}

function extreme(sign: 1 | -1): FxFunction {
  return aggregate(
    (first) => (isTemporal(first) || first.kind === 'unknown' ? first : likeFirst([first])),
    (values, run) =>
      values.reduce((best, value) => (order(value, best, run) === sign ? value : best), values[0] ?? null),
  );
}

function counter(expected: string, accepts: (column: FxType) => boolean): FxFunction {
  const bind = (call: Call): Bound => {
    const source = call.argument(0);
    const type = source.type.kind === 'blank' ? source.type : onlyColumn(source);
    if (!fitsAll(type) && !accepts(type)) throw wrongType({ span: source.span, type }, expected);
    return {
      type: TYPES.decimal,
      evaluate: (run) => {
        const rows = rowsOf(source.evaluate(run)) ?? [];
        run.spend(rows.length);
        return rows.filter((row) => onlyCell(row) !== null).length;
      },
    };
  };
  return { arity: [1, 1], bind };
}

function bindCountIf(call: Call): Bound {
  const source = call.source();
  shapeOf(source, 'table');
  const conditions = call.positions(1).map((at) => call.perRow(at, source.frame));
  for (const test of conditions) accept(test, BOOLEAN);
  return {
    type: TYPES.decimal,
    evaluate: (run) =>
      (rowsOf(source.evaluate(run)) ?? []).filter((row) =>
        conditions.every((test) => BOOLEAN.read(test.evaluate(run, row), run)),
      ).length,
  };
}

function bindConcat(call: Call): Bound {
  const source = call.source();
  shapeOf(source, 'table');
  const piece = call.perRow(1, source.frame);
  accept(piece, TEXT);
  const separator = call.has(2) ? reader(call.argument(2), TEXT) : (): string => '';
  return {
    type: TYPES.text,
    evaluate: (run) => {
      const rows = rowsOf(source.evaluate(run));
      const text =
        rows &&
        joinText(
          rows.map((row) => TEXT.read(piece.evaluate(run, row), run)),
          separator(run),
        );
      spendOnText(run, text);
      return text;
    },
  };
}

const numberLike = (first: FxType): FxType => likeFirst([first]);

export const AGGREGATES: Functions = {
  Sum: aggregate(numberLike, (values) => (values.length === 0 ? null : total(values))),
  Average: aggregate(numberLike, (values) => divide(total(values), values.length)),
  Max: extreme(1),
  Min: extreme(-1),
  VarP: aggregate(
    () => TYPES.float,
    (values) => float(variance(values)),
  ),
  StdevP: aggregate(
    () => TYPES.float,
    (values) => float(Math.sqrt(variance(values))),
  ),
  Count: counter('a column of numbers', isNumeric),
  CountA: counter('a column of single values', (type) => !isShape(type)),
  CountIf: { arity: [2, Infinity], bind: bindCountIf },
  Concat: { arity: [2, 3], bind: bindConcat },
};
