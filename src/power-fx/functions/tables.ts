import {
  type Call,
  cellOf,
  type Functions,
  type FxFunction,
  type RowFormula,
  rowsOf,
  rowType,
  shapeOf,
  type Source,
  tableOrBlank,
} from '../binding/call.js';
import { type Bound, converted, type Expression, held, sharedType } from '../binding/expression.js';
import { tableOf } from '../binding/literals.js';
import type { Run } from '../binding/run.js';
import {
  accept,
  ANY,
  applied,
  BOOLEAN,
  INTEGER,
  NUMBER,
  optional,
  type Parameter,
  reader,
  strict,
  TEXT,
} from '../binding/signature.js';
import { mismatch } from '../values/convert.js';
import { allowRows, attempt, invalid, mapAll, Raised, sound, spendOnText } from '../values/faults.js';
import { LIMITS } from '../limits.js';
import { add, approximate, multiply } from '../values/numbers.js';
import { fitsAll, type FxType, isShape, tableType, TYPES } from '../values/types.js';
import { itemsOf, untyped } from '../values/untyped.js';
import { column, is, isFault, isUnknown, type Row, table, UNKNOWN, type Value } from '../values/values.js';
import { UNTYPED } from './json.js';
import { likeFirst } from './math.js';

/** A table, or an untyped array. */
const LIST: Parameter<Value> = {
  ...ANY,
  expected: 'a table',
  accepts: (type) => fitsAll(type) || type.kind === 'table' || type.kind === 'untyped',
};

function lengthOf(list: Value): number {
  return (is(list, 'untyped') ? itemsOf(list.data) : (rowsOf(list) ?? [])).length;
}

function itemAt(list: Value, at: number): Value {
  return is(list, 'untyped') ? untyped(itemsOf(list.data)[at]) : (rowsOf(list)?.[at] ?? null);
}

function slice(list: Value, start: number, end: number, run: Run): Value {
  run.spend(Math.max(0, Math.min(end, lengthOf(list)) - start));
  if (is(list, 'untyped')) return untyped({ kind: 'list', items: itemsOf(list.data).slice(start, end) });
  const rows = rowsOf(list);
  return rows && table(rows.slice(start, end));
}

const itemType = ([list = TYPES.unknown]: readonly FxType[]): FxType =>
  fitsAll(list) ? list : rowType(list);
const sameAsFirst = ([list = TYPES.unknown]: readonly FxType[]): FxType => list;

function bindTable(call: Call): Bound {
  const args = call.arguments();
  if (args.length === 1 && args[0]?.type.kind === 'untyped') {
    return applied(args, { takes: [UNTYPED], gives: tableType({ Value: TYPES.untyped }) }, ([data], run) => {
      if (data === null) return null;
      run.spend(itemsOf(data).length);
      return column(itemsOf(data).map(untyped));
    });
  }
  const row = sharedType(
    args.map((each) => ({
      span: each.span,
      type: each.type.kind === 'blank' ? each.type : rowType(shapeOf(each, 'record', 'table')),
    })),
  );
  const type = isShape(row) ? tableType(row.fields, row.open) : tableType({});
  const parts = args.map((each) =>
    isShape(each.type) ? converted(each, { ...type, kind: each.type.kind }) : each,
  );
  const rowsFrom = (part: Expression, run: Run): readonly Row[] => {
    const value = held(part, run);
    if (is(value, 'table')) return value.rows;
    if (isUnknown(value) && part.type.kind !== 'record') throw new Raised(value);
    if (value === null) return part.type.kind === 'table' ? [] : [null];
    if (is(value, 'untyped')) return column(itemsOf(value.data).map(untyped)).rows;
    return is(value, 'record') || isFault(value) ? [value] : mismatch(value, 'record');
  };
  return {
    type,
    evaluate: (run) => {
      const rows = parts.flatMap((part) => {
        const added = rowsFrom(part, run);
        run.spend(added.length);
        return added;
      });
      allowRows(rows.length);
      return table(rows);
    },
  };
}

function bindForAll(call: Call): Bound {
  const source = call.source();
  if (source.type.kind !== 'untyped') shapeOf(source, 'table');
  const formula = call.perRow(1, source.frame);
  const { type, make } = tableOf(formula.type);
  return {
    type,
    evaluate: (run) => {
      const list = source.evaluate(run);
      if (list === null) return null;
      const items = Array.from({ length: lengthOf(list) }, (_, at) => itemAt(list, at));
      return make(
        mapAll(run, items, (item) => {
          const value = attempt(run, () => formula.evaluate(run, item));
          return isUnknown(value) ? UNKNOWN : sound(value);
        }),
      );
    },
  };
}

function condition(call: Call, source: Source): RowFormula {
  shapeOf(source, 'table');
  const test = call.perRow(1, source.frame);
  accept(test, BOOLEAN);
  return test;
}

function bindFilter(call: Call): Bound {
  const source = call.source();
  const test = condition(call, source);
  return {
    type: source.type,
    evaluate: (run) => {
      const kept = rowsOf(source.evaluate(run))?.flatMap((row): Row[] => {
        const holds = attempt(run, () => BOOLEAN.read(test.evaluate(run, row), run));
        return is(holds, 'error') ? [holds] : sound(holds) ? [row] : [];
      });
      return kept ? table(kept) : null;
    },
  };
}

function bindLookUp(call: Call): Bound {
  const source = call.source();
  const test = condition(call, source);
  const result = call.has(2) ? call.perRow(2, source.frame) : undefined;
  return {
    type: result?.type ?? itemType([source.type]),
    evaluate: (run) => {
      const row = rowsOf(source.evaluate(run))?.find((each) => BOOLEAN.read(test.evaluate(run, each), run));
      if (row === undefined) return null;
      return result ? result.evaluate(run, row) : sound(row);
    },
  };
}

function bindSearch(call: Call): Bound {
  const source = call.argument(0);
  const shape = shapeOf(source, 'table');
  const sought = reader(call.argument(1), TEXT);
  const names = call.positions(2).map((at) => {
    const type = call.columnType(at, shape);
    return type.kind === 'text' || fitsAll(type)
      ? call.columnName(at)
      : call.refuse(at, 'Search looks only in columns of text.');
  });
  return {
    type: source.type,
    evaluate: (run) => {
      const rows = rowsOf(source.evaluate(run));
      const text = sought(run).toLowerCase();
      const holds = (row: Row, name: string): boolean => {
        const cell = TEXT.read(cellOf(row, name), run);
        run.spend(1);
        spendOnText(run, cell);
        return cell.toLowerCase().includes(text);
      };
      return rows && table(text === '' ? rows : rows.filter((row) => names.some((name) => holds(row, name))));
    },
  };
}

function bindShuffle(call: Call): Bound {
  const source = call.argument(0);
  return {
    type: tableOrBlank(source),
    evaluate: (run) => {
      const drawn = rowsOf(source.evaluate(run))?.map((row) => ({ row, lot: run.host.random() }));
      run.spend(drawn?.length ?? 0);
      return drawn ? table(drawn.sort((one, other) => one.lot - other.lot).map(({ row }) => row)) : null;
    },
  };
}

const sequence: FxFunction = strict(
  {
    takes: [NUMBER, optional(NUMBER, 1), optional(NUMBER, 1)],
    gives: (types) => tableType({ Value: likeFirst(types.slice(1)) }),
  },
  ([count, start, step], run) => {
    const length = Math.floor(approximate(count));
    if (length < 0 || length > LIMITS.tableRows)
      invalid(`Sequence makes from 0 to ${LIMITS.tableRows} rows.`);
    run.spend(length);
    return column(Array.from({ length }, (_, at) => attempt(run, () => add(start, multiply(step, at)))));
  },
);

export const TABLES: Functions = {
  Table: { arity: [0, Infinity], bind: bindTable },
  Sequence: sequence,
  ForAll: { arity: [2, 2], bind: bindForAll },
  Filter: { arity: [2, 2], bind: bindFilter },
  LookUp: { arity: [2, 3], bind: bindLookUp },
  Search: { arity: [3, Infinity], bind: bindSearch },
  Shuffle: { arity: [1, 1], bind: bindShuffle },
  First: strict({ takes: [LIST], gives: itemType }, ([list]) => sound(itemAt(list, 0))),
  Last: strict({ takes: [LIST], gives: itemType }, ([list]) => sound(itemAt(list, lengthOf(list) - 1))),
  Index: strict({ takes: [LIST, INTEGER], gives: itemType }, ([list, position]) => {
    if (list !== null && (position < 1 || position > lengthOf(list)))
      invalid(`There is no row ${position}: the table has ${lengthOf(list)}.`);
    return sound(itemAt(list, position - 1));
  }),
  FirstN: strict({ takes: [LIST, INTEGER], gives: sameAsFirst }, ([list, count], run) =>
    slice(list, 0, Math.max(count, 0), run),
  ),
  LastN: strict({ takes: [LIST, INTEGER], gives: sameAsFirst }, ([list, count], run) =>
    slice(list, Math.max(lengthOf(list) - count, 0), Infinity, run),
  ),
  IsEmpty: strict({ takes: [LIST], gives: TYPES.boolean }, ([list]) => lengthOf(list) === 0),
  CountRows: strict({ takes: [LIST], gives: TYPES.decimal }, ([list], run) => {
    run.spend(lengthOf(list) / 50);
    if (is(list, 'table')) sound(list.rows.find((row) => is(row, 'error')) ?? null);
    return lengthOf(list);
  }),
};
