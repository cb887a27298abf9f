import type { Call, Functions, FxFunction } from '../binding/call.js';
import { constantOf } from '../binding/expression.js';
import type { Run } from '../binding/run.js';
import { accept, applied, itemOf, TEXT } from '../binding/signature.js';
import { type Found, search } from '../patterns/matcher.js';
import { BadPattern, type Pattern, readPattern } from '../patterns/reader.js';
import { compile, type Program } from '../patterns/program.js';
import { allowRows, Unsupported } from '../values/faults.js';
import { type FieldTypes, type FxType, recordType, tableType, TYPES } from '../values/types.js';
import { column, is, record, type RecordValue, table, type Value } from '../values/values.js';

/** The pattern decides the fields of the result, so it must be known before the formula runs. */
function patternOf(call: Call): Pattern | undefined {
  const [written, options] = call.arguments(1).map((argument, at) => {
    if (at === 1) accept(argument, itemOf('MatchOptions'));
    if (argument.type.kind === 'unknown') return undefined;
    const value = constantOf(argument);
    if (at === 0 && typeof value === 'string') return value;
    if (at === 1 && is(value, 'choice')) return value.id;
    return call.refuse(
      at + 1,
      at === 0 ? 'The pattern must be constant text.' : 'The options must be constant.',
    );
  });
  if (written === undefined || (call.has(2) && options === undefined)) return undefined;
  try {
    return readPattern(written, new Set(options?.split(' ')));
  } catch (error) {
    if (error instanceof BadPattern) call.refuse(1, error.message);
    throw error;
  }
}

function fieldsOf({ names, numbered }: Pattern): FieldTypes {
  const groups = numbered
    ? { SubMatches: tableType({ Value: TYPES.text }) }
    : Object.fromEntries(names.map((name) => [name, TYPES.text]));
  return { FullMatch: TYPES.text, StartMatch: TYPES.decimal, ...groups };
}

function matchRecord({ start, text, groups }: Found, { names, numbered }: Pattern): RecordValue {
  const captured = numbered
    ? { SubMatches: column(groups) }
    : Object.fromEntries(names.map((name, at) => [name, groups[at] ?? null]));
  return record({ FullMatch: text, StartMatch: start + 1, ...captured });
}

function matcher(
  typeOf: (fields: FieldTypes, open: boolean) => FxType,
  work: (text: string, program: Program, pattern: Pattern, run: Run) => Value,
): FxFunction {
  return {
    arity: [2, 3],
    bind: (call) => {
      const subject = call.argument(0);
      const pattern = patternOf(call);
      const program = pattern && compile(pattern);
      const gives = typeOf(pattern ? fieldsOf(pattern) : {}, !pattern);
      return applied([subject], { takes: [TEXT], gives }, ([text], run) => {
        if (!pattern || !program) throw new Unsupported('The pattern is not known before the formula runs.');
        return work(text, program, pattern, run);
      });
    },
  };
}

export const MATCHING: Functions = {
  IsMatch: matcher(
    () => TYPES.boolean,
    (text, program, _, run) => search(program, text, 0, run) !== undefined,
  ),
  Match: matcher(recordType, (text, program, pattern, run) => {
    const found = search(program, text, 0, run);
    return found ? matchRecord(found, pattern) : null;
  }),
  MatchAll: matcher(tableType, (text, program, pattern, run) => {
    const rows: RecordValue[] = [];
    for (let found = search(program, text, 0, run); found; found = search(program, text, found.next, run)) {
      allowRows(rows.push(matchRecord(found, pattern)));
    }
    return table(rows);
  }),
};
