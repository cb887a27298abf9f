import { type Call, type Functions, shapeOf } from '../binding/call.js';
import { type Bound, converted, type Expression, literal, sharedType } from '../binding/expression.js';
import { inversion, logic, requireEquatable } from '../binding/operators.js';
import type { Run } from '../binding/run.js';
import { ANY, BOOLEAN, itemOf, optional, reader, strict, TEXT } from '../binding/signature.js';
import { equal } from '../values/compare.js';
import { TYPES } from '../values/types.js';
import { is, type Value } from '../values/values.js';

export function isBlank(value: Value): boolean {
  return value === null || value === '' || (is(value, 'untyped') && value.data === '');
}

/** Pairs of a test and its result, and perhaps a last result for when no test holds. */
function branches<Subject>(
  args: readonly Expression[],
  subjectOf: (run: Run) => Subject,
  testOf: (test: Expression) => (run: Run, subject: Subject) => boolean,
): Bound {
  const isTest = (at: number): boolean => at % 2 === 0 && at < args.length - 1;
  const tests = args.filter((_, at) => isTest(at)).map(testOf);
  const given = args.filter((_, at) => !isTest(at));
  const type = sharedType(given);
  const results = given.map((result) => converted(result, type));
  return {
    type,
    evaluate: (run) => {
      const subject = subjectOf(run);
      const taken = tests.findIndex((holds) => holds(run, subject));
      return results[taken < 0 ? tests.length : taken]?.evaluate(run) ?? null;
    },
  };
}

function bindSwitch(call: Call): Bound {
  const subject = call.argument(0);
  return branches(call.arguments(1), subject.evaluate, (test) => {
    requireEquatable(subject, test);
    return (run, value) => equal(value, test.evaluate(run), run);
  });
}

function bindCoalesce(call: Call): Bound {
  const args = call.arguments();
  const type = sharedType(args);
  const candidates = args.map((argument) => converted(argument, type));
  return {
    type,
    evaluate: (run) => {
      for (const candidate of candidates) {
        const value = candidate.evaluate(run);
        if (!isBlank(value)) return value;
      }
      return null;
    },
  };
}

function bindWith(call: Call): Bound {
  const source = call.source();
  if (source.type.kind !== 'blank') shapeOf(source, 'record');
  const body = call.perRow(1, source.frame);
  return {
    type: body.type,
    evaluate: (run) => {
      const fields = source.evaluate(run);
      return fields === null ? null : body.evaluate(run, fields);
    },
  };
}

export const CONTROL: Functions = {
  And: { arity: [0, Infinity], bind: (call) => logic('And', call.arguments()) },
  Or: { arity: [0, Infinity], bind: (call) => logic('Or', call.arguments()) },
  Not: { arity: [1, 1], bind: (call) => inversion(call.argument(0)) },
  If: {
    arity: [2, Infinity],
    bind: (call) =>
      branches(
        call.arguments(),
        () => null,
        (test) => reader(test, BOOLEAN),
      ),
  },
  Switch: { arity: [3, Infinity], bind: bindSwitch },
  Coalesce: { arity: [1, Infinity], bind: bindCoalesce },
  With: { arity: [2, 2], bind: bindWith },
  Blank: { arity: [0, 0], bind: () => ({ ...literal(null, TYPES.blank), constant: false }) },
  // There is no log to write to here.
  Trace: strict(
    {
      takes: [
        TEXT,
        optional(itemOf('TraceSeverity'), ''),
        optional(ANY, null),
        optional(itemOf('TraceOptions'), ''),
      ],
      gives: TYPES.boolean,
    },
    () => true,
  ),
  IsBlank: strict({ takes: [ANY], gives: TYPES.boolean }, ([value]) => isBlank(value)),
};
