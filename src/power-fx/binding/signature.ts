// Functions that convert all their arguments first, and pass on the errors of all of them.
import { canCoerce } from '../values/coercion.js';
import { mismatch, toBoolean, toFloat, toMoment, toNumber, toTextValue } from '../values/convert.js';
import { allowText, attempt, errorValue, mapAll, sound, spendOnText } from '../values/faults.js';
import { EPOCH, moment } from '../values/moments.js';
import { approximate } from '../values/numbers.js';
import { choiceType, describeType, type FxType, tableType, TYPES } from '../values/types.js';
import {
  is,
  isFault,
  isMoment,
  type Moment,
  type NumberValue,
  record,
  type Row,
  table,
  type Value,
} from '../values/values.js';
import { type FxFunction, onlyCell, onlyColumn, rowsOf } from './call.js';
import { type Bound, type Expression, held, wrongType } from './expression.js';
import type { Run } from './run.js';

export interface Parameter<Read> {
  readonly expected: string;
  readonly accepts: (type: FxType) => boolean;
  readonly read: (value: Value, run: Run) => Read;
  /** Makes it optional. */
  readonly absent?: { readonly value: Read };
}

export function parameter<Read>(type: FxType, read: Parameter<Read>['read']): Parameter<Read> {
  return { expected: describeType(type), accepts: (given) => canCoerce(given, type), read };
}

export function optional<Read, Absent>(required: Parameter<Read>, value: Absent): Parameter<Read | Absent> {
  return { ...required, absent: { value } };
}

// Blank reads as the empty value of each type.
export const ANY = parameter(TYPES.unknown, (value) => value);
export const TEXT = parameter(TYPES.text, (value) => toTextValue(value) ?? '');
export const BOOLEAN = parameter(TYPES.boolean, (value) => toBoolean(value) ?? false);
export const NUMBER = parameter(TYPES.decimal, (value): NumberValue => toNumber(value) ?? 0);
export const FLOAT = parameter(TYPES.float, (value) => toFloat(value)?.value ?? 0);
export const INTEGER = parameter(TYPES.decimal, (value) => Math.trunc(approximate(toNumber(value) ?? 0)));
export const MOMENT_OR_BLANK = parameter(TYPES.dateTime, (value, run) =>
  isMoment(value) ? value : toMoment(value, 'dateTime', run),
);
export const MOMENT = parameter(
  TYPES.dateTime,
  (value, run): Moment => MOMENT_OR_BLANK.read(value, run) ?? moment('dateTime', EPOCH),
);

/** Reads as the id of the item, and blank as empty text. */
export function itemOf(set: string): Parameter<string> {
  const read = (value: Value): string =>
    value === null ? '' : is(value, 'choice') ? value.id : mismatch(value, 'choice');
  return { ...parameter(choiceType(set), read), expected: `one of ${set}` };
}

export function accept(
  expression: Pick<Expression, 'span' | 'type'>,
  { accepts, expected }: Parameter<unknown>,
): void {
  if (!accepts(expression.type)) throw wrongType(expression, expected);
}

/** Checks an argument, and gives the way to read it. */
export function reader<Read>(expression: Expression, wanted: Parameter<Read>): (run: Run) => Read {
  accept(expression, wanted);
  return (run) => wanted.read(expression.evaluate(run), run);
}

export interface Signature<Args extends unknown[]> {
  readonly takes: { readonly [At in keyof Args]: Parameter<Args[At]> };
  readonly gives: FxType | ((types: readonly FxType[]) => FxType);
  /** The last parameter repeats. */
  readonly repeats?: boolean;
  /** Any argument may be a table of one column, which makes the result one. */
  readonly columns?: boolean;
  /** Constant arguments make a constant result. */
  readonly constant?: boolean;
}

type Apply = (cells: readonly (() => Value)[], run: Run) => Value;

function overColumns(args: readonly Expression[], apply: Apply, run: Run): Value {
  const inputs: ({ rows: readonly Row[] } | { value: Value })[] = [];
  for (const argument of args) {
    const rows = argument.type.kind === 'table' ? rowsOf(argument.evaluate(run)) : undefined;
    if (rows === null) return null;
    inputs.push(rows ? { rows } : { value: held(argument, run) });
  }
  const tables = inputs.flatMap((input) => ('rows' in input ? [input.rows] : []));
  const length = Math.max(...tables.map((rows) => rows.length));
  return table(
    Array.from({ length }, (_, at): Row => {
      run.spend(args.length);
      if (tables.some((rows) => at >= rows.length)) {
        return record({ Value: errorValue('NotApplicable', 'The tables are not of the same length.') });
      }
      const cells = inputs.map(
        (input) => () => ('rows' in input ? onlyCell(input.rows[at] ?? null) : sound(input.value)),
      );
      return (
        tables.map((rows) => rows[at]).find(isFault) ??
        record({ Value: attempt(run, () => apply(cells, run)) })
      );
    }),
  );
}

export function applied<Args extends unknown[]>(
  args: readonly Expression[],
  { takes, gives, columns, constant }: Signature<Args>,
  work: (args: Args, run: Run) => Value,
): Bound {
  const parameters: readonly Parameter<unknown>[] = takes;
  const parameterAt = (at: number): Parameter<unknown> =>
    parameters[Math.min(at, parameters.length - 1)] ?? ANY;
  const types = args.map((argument, at) => {
    const type = columns && argument.type.kind === 'table' ? onlyColumn(argument) : argument.type;
    accept({ span: argument.span, type }, parameterAt(at));
    return type;
  });
  const type = typeof gives === 'function' ? gives(types) : gives;
  const absent = parameters.slice(args.length).map((each) => each.absent?.value);
  const apply: Apply = (cells, run) => {
    const values = mapAll(run, cells, (cell, at) => {
      const value = cell();
      spendOnText(run, is(value, 'untyped') ? value.data : value);
      return parameterAt(at).read(value, run);
    });
    const result = work([...values, ...absent] as Args, run);
    if (typeof result === 'string') allowText(result.length);
    spendOnText(run, result);
    return result;
  };
  if (columns && args.some((argument) => argument.type.kind === 'table')) {
    return { type: tableType({ Value: type }), evaluate: (run) => overColumns(args, apply, run) };
  }
  return {
    type,
    evaluate: (run) =>
      apply(
        args.map((argument) => () => argument.evaluate(run)),
        run,
      ),
    constant: constant === true && args.every((argument) => argument.constant),
  };
}

export function strict<Args extends unknown[]>(
  signature: Signature<Args>,
  work: (args: Args, run: Run) => Value,
): FxFunction {
  const parameters: readonly Parameter<unknown>[] = signature.takes;
  return {
    arity: [
      parameters.filter(({ absent }) => !absent).length,
      signature.repeats ? Infinity : parameters.length,
    ],
    bind: (call) => applied(call.arguments(), signature, work),
  };
}
