// Functions that change the columns of a table, or the fields of a record.
import { type Call, cellOf, type Frame, type Functions, rowsOf, shapeOf } from '../binding/call.js';
import { type Bound, converted, type Expression, sharedType } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { Refusal } from '../diagnostic.js';
import { mismatch } from '../values/convert.js';
import { attempt, invalid, sound, spendOnText } from '../values/faults.js';
import { clockOf } from '../values/moments.js';
import {
  type FieldTypes,
  type FxType,
  isShape,
  own,
  recordType,
  type ShapeType,
  tableType,
  TYPES,
} from '../values/types.js';
import {
  column,
  fieldOf,
  type Fields,
  is,
  isMoment,
  record,
  type RecordValue,
  type Row,
  table,
  type Value,
} from '../values/values.js';

const EITHER = ['table', 'record'] as const;

function reshaped(
  source: Expression,
  fields: FieldTypes,
  change: (row: RecordValue, run: Run) => Fields,
): Bound {
  const width = Object.keys(fields).length;
  const each = (row: Row, run: Run): Row => {
    run.spend(width + 1);
    return is(row, 'record') ? record(change(row, run)) : row;
  };
  return {
    type: isShape(source.type) ? { ...source.type, fields } : TYPES.unknown,
    evaluate: (run) => {
      const value = source.evaluate(run);
      if (value === null || is(value, 'record')) return each(value, run);
      return is(value, 'table') ? table(value.rows.map((row) => each(row, run))) : mismatch(value, 'table');
    },
  };
}

/** The columns named at these positions, each once. */
function existing(call: Call, positions: readonly number[], shape: ShapeType): Map<string, FxType> {
  const columns = new Map<string, FxType>();
  for (const at of positions) {
    const name = call.columnName(at);
    if (columns.has(name)) call.refuse(at, `The column ${name} is named twice.`);
    columns.set(name, call.columnType(at, shape));
  }
  return columns;
}

function omit<Item>(
  fields: Readonly<Record<string, Item>>,
  names: ReadonlyMap<string, unknown>,
): Record<string, Item> {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.has(name)));
}

/** The shape of a first argument that is to get columns of new names. */
function extensible(call: Call, source: Expression): ShapeType {
  const shape = shapeOf(source, ...EITHER);
  if (shape.sealed) call.refuse(0, 'A caught error cannot get other columns. Copy its fields to a record.');
  return shape;
}

function bindAdd(call: Call): Bound {
  const source = call.source();
  const types = new Map(Object.entries(extensible(call, source).fields));
  const added = call.positions(1, 2).map((at) => {
    const name = call.columnName(at);
    if (types.has(name)) call.refuse(at, `There already is a column named ${name}.`);
    const formula = call.perRow(at + 1, source.frame);
    types.set(name, formula.type);
    return { name, formula };
  });
  return reshaped(source, Object.fromEntries(types), (row, run) => ({
    ...row.fields,
    ...Object.fromEntries(
      added.map(({ name, formula }) => [name, attempt(run, () => formula.evaluate(run, row))]),
    ),
  }));
}

function bindDrop(call: Call): Bound {
  const source = call.argument(0);
  const shape = shapeOf(source, ...EITHER);
  const dropped = existing(call, call.positions(1), shape);
  return reshaped(source, omit(shape.fields, dropped), (row) => omit(row.fields, dropped));
}

function bindShow(call: Call): Bound {
  const source = call.argument(0);
  const shown = existing(call, call.positions(1), shapeOf(source, ...EITHER));
  return reshaped(source, Object.fromEntries(shown), (row) =>
    Object.fromEntries([...shown.keys()].map((name) => [name, fieldOf(row, name)])),
  );
}

function bindRename(call: Call): Bound {
  const source = call.argument(0);
  const shape = extensible(call, source);
  const positions = call.positions(1, 2);
  existing(call, positions, shape);
  const names = new Map<string, string>();
  for (const at of positions) {
    const [old, name] = [call.columnName(at), call.columnName(at + 1)];
    if ((name !== old && own(shape.fields, name)) || [...names.values()].includes(name)) {
      call.refuse(at + 1, `There already is a column named ${name}.`);
    }
    names.set(old, name);
  }
  const renamed = <Item>(fields: Readonly<Record<string, Item>>): Record<string, Item> =>
    Object.fromEntries(Object.entries(fields).map(([name, item]) => [names.get(name) ?? name, item]));
  return reshaped(source, renamed(shape.fields), (row) => renamed(row.fields));
}

/** Merges records. The forms that change a data source have no use in a topic's formula. */
function bindPatch(call: Call): Bound {
  const args = call.arguments();
  if (args[0]?.type.kind === 'table')
    throw new Refusal('unsupported', call.span, 'Patch can merge records here, but not change a table.');
  const type = sharedType(
    args.map((each) => ({
      span: each.span,
      type: each.type.kind === 'blank' ? each.type : shapeOf(each, 'record'),
    })),
  );
  const parts = args.map((each) => {
    if (!isShape(each.type) || !isShape(type)) return each;
    const given = Object.entries(type.fields).filter(
      ([name]) => isShape(each.type) && own(each.type.fields, name),
    );
    return converted(each, recordType(Object.fromEntries(given), each.type.open));
  });
  return {
    type,
    evaluate: (run) => {
      const records = parts.map((part) => part.evaluate(run)).filter((value) => value !== null);
      const entries = records.flatMap((value) =>
        Object.entries((is(value, 'record') ? value : mismatch(value, 'record')).fields),
      );
      run.spend(entries.length);
      return records.length === 0 ? null : record(Object.fromEntries(entries));
    },
  };
}

/** The same text for values that are equal. */
function keyOf(value: Value, run: Run): string {
  if (is(value, 'record') || is(value, 'table') || is(value, 'untyped'))
    invalid('Only single values can be compared.');
  spendOnText(run, value);
  return JSON.stringify(isMoment(value) ? clockOf(value) : value);
}

function bindDistinct(call: Call): Bound {
  const source = call.source();
  shapeOf(source, 'table');
  const formula = call.perRow(1, source.frame);
  return {
    type: tableType({ Value: formula.type }),
    evaluate: (run) => {
      const values = rowsOf(source.evaluate(run))?.map((row) => formula.evaluate(run, row));
      return values ? column([...new Map(values.map((value) => [keyOf(value, run), value])).values()]) : null;
    },
  };
}

function bindSummarize(call: Call): Bound {
  const source = call.argument(0);
  const shape = shapeOf(source, 'table');
  const keys = existing(
    call,
    call.positions(1).filter((at) => call.node(at).kind !== 'as'),
    shape,
  );
  if (keys.size === 0) call.refuse(1, 'Summarize needs a column to group by.');
  const frame: Frame = {
    type: recordType({
      ...Object.fromEntries(keys),
      ThisGroup: tableType(omit(shape.fields, keys), shape.open),
    }),
  };
  const totals = call.nodes.flatMap((node) =>
    node.kind === 'as' ? [{ name: node.alias.name, formula: call.perRowOf(node.source, frame) }] : [],
  );
  return {
    type: tableType(
      Object.fromEntries([...keys, ...totals.map(({ name, formula }) => [name, formula.type] as const)]),
    ),
    evaluate: (run) => {
      const rows = rowsOf(source.evaluate(run));
      const groups = new Map<string, { shared: Fields; members: Row[] }>();
      for (const row of rows ?? []) {
        const fields = sound(row)?.fields ?? {};
        run.spend(Object.keys(fields).length + keys.size);
        const shared = Object.fromEntries([...keys.keys()].map((name) => [name, cellOf(row, name)]));
        const key = Object.values(shared)
          .map((value) => keyOf(value, run))
          .join();
        const group = groups.get(key) ?? { shared, members: [] };
        group.members.push(record(omit(fields, keys)));
        groups.set(key, group);
      }
      const summaries = [...groups.values()].map(({ shared, members }) => {
        const scope = record({ ...shared, ThisGroup: table(members) });
        return record({
          ...shared,
          ...Object.fromEntries(
            totals.map(({ name, formula }) => [name, attempt(run, () => formula.evaluate(run, scope))]),
          ),
        });
      });
      return rows && table(summaries);
    },
  };
}

export const COLUMNS: Functions = {
  AddColumns: { arity: [3, Infinity], bind: bindAdd },
  DropColumns: { arity: [2, Infinity], bind: bindDrop },
  ShowColumns: { arity: [2, Infinity], bind: bindShow },
  RenameColumns: { arity: [3, Infinity], bind: bindRename },
  Patch: { arity: [2, Infinity], bind: bindPatch },
  Distinct: { arity: [2, 2], bind: bindDistinct },
  Summarize: { arity: [2, Infinity], bind: bindSummarize },
};
