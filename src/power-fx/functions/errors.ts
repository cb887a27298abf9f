import { type Call, cellOf, type Frame, type Functions, type FxFunction, shapeOf } from '../binding/call.js';
import { type Bound, held, sharedType } from '../binding/expression.js';
import { accept, INTEGER, TEXT } from '../binding/signature.js';
import type { Run } from '../binding/run.js';
import { convert } from '../values/convert.js';
import { ERROR_KINDS, Raised, sound } from '../values/faults.js';
import { isShape, own, recordType, sameType, tableType, TYPES } from '../values/types.js';
import { type FxError, is, record, type RecordValue, type Row, table, type Value } from '../values/values.js';
import { isBlank } from './control.js';

const ERROR_FIELDS = {
  Kind: TYPES.decimal,
  Message: TYPES.text,
  Source: TYPES.text,
  Observed: TYPES.text,
  Details: recordType({ HttpResponse: TYPES.text, HttpStatusCode: TYPES.decimal }),
};

const CAUGHT: Frame = {
  type: recordType({
    FirstError: { ...recordType(ERROR_FIELDS), sealed: true },
    AllErrors: { ...tableType(ERROR_FIELDS), sealed: true },
  }),
  fieldsOnly: true,
};

function errorRecord({ kind, message }: FxError): RecordValue {
  const code = own<readonly [number, string]>(ERROR_KINDS, kind)?.[0] ?? Number(kind);
  return record({ Kind: code, Message: message, Source: null, Observed: null, Details: null });
}

function errorOf(row: Row, run: Run): FxError {
  const given = cellOf(row, 'Kind');
  const code = given === null ? ERROR_KINDS.Custom[0] : INTEGER.read(given, run);
  const known = Object.entries(ERROR_KINDS).find(([, [number]]) => number === code);
  const standard = known?.[1][1] ?? `${code > ERROR_KINDS.Custom[0] ? 'Custom' : 'Reserved'} error (${code})`;
  return { kind: known?.[0] ?? String(code), message: TEXT.read(cellOf(row, 'Message') ?? standard, run) };
}

function bindError(call: Call): Bound {
  const given = call.argument(0);
  if (isShape(given.type)) {
    const { fields, open } = shapeOf(given, 'record', 'table');
    const extra = Object.keys(fields).find((name) => !own(ERROR_FIELDS, name) && name !== 'Notify');
    if (extra !== undefined) call.refuse(0, `An error has no field named ${extra}.`);
    if (!open && !own(fields, 'Kind') && !own(fields, 'Message')) call.refuse(0, 'An error needs a Kind.');
    accept({ span: given.span, type: own(fields, 'Kind') ?? TYPES.blank }, INTEGER);
  } else accept(given, TEXT);
  return {
    type: TYPES.blank,
    evaluate: (run) => {
      const value = given.evaluate(run);
      if (value === null) return null;
      const rows = is(value, 'table')
        ? value.rows
        : [is(value, 'record') ? value : record({ Message: value })];
      run.spend(rows.length);
      const [first, ...others] = rows.map((row) => errorOf(row, run));
      if (!first) return null;
      throw new Raised({ kind: 'error', errors: [first, ...others] });
    },
  };
}

function bindIfError(call: Call): Bound {
  const steps = call.positions(0, 2).map((at) => ({
    value: call.argument(at),
    fallback: call.has(at + 1) ? call.perRow(at + 1, CAUGHT) : undefined,
  }));
  const type = sharedType([
    ...steps.slice(-1).map(({ value }) => value),
    ...steps.flatMap(({ fallback }) => fallback ?? []),
  ]);
  return {
    type,
    evaluate: (run) => {
      let result: Value = null;
      let found = type;
      for (const { value, fallback } of steps) {
        [result, found] = [held(value, run), value.type];
        if (fallback && is(result, 'error')) {
          run.spend(result.errors.length);
          const errors = result.errors.map(errorRecord);
          result = fallback.evaluate(
            run,
            record({ FirstError: errors[0] ?? null, AllErrors: table(errors) }),
          );
          found = fallback.type;
          break;
        }
        sound(result);
      }
      return sameType(found, type) ? result : convert(result, type, run);
    },
  };
}

function errorTest(otherwise: (value: Value) => boolean): FxFunction {
  return {
    arity: [1, 1],
    bind: (call) => {
      const tested = call.argument(0);
      return {
        type: TYPES.boolean,
        evaluate: (run) => {
          const value = held(tested, run);
          return is(value, 'error') || otherwise(sound(value));
        },
      };
    },
  };
}

export const ERRORS: Functions = {
  Error: { arity: [1, 1], bind: bindError },
  IfError: { arity: [2, Infinity], bind: bindIfError },
  IsError: errorTest(() => false),
  IsBlankOrError: errorTest(isBlank),
};
