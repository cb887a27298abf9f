import { Refusal, type Span } from '../diagnostic.js';
import { canCoerce, unite } from '../values/coercion.js';
import { convert } from '../values/convert.js';
import { attempt } from '../values/faults.js';
import { describeType, type FxType, isShape, sameType, TYPES } from '../values/types.js';
import type { Value } from '../values/values.js';
import { Run } from './run.js';

/** A part of a formula that has passed the type check. */
export interface Bound {
  readonly type: FxType;
  /** Never returns an error or an unknown value: it raises them. */
  readonly evaluate: (run: Run) => Value;
  /** Made only of literals, as a regular expression must be. */
  readonly constant?: boolean;
}

export interface Expression extends Bound {
  readonly span: Span;
}

export function literal(value: Value, type: FxType): Bound {
  return { type, evaluate: () => value, constant: true };
}

/** The value, or the fault in its place. */
export function held(expression: Bound, run: Run): Value {
  return attempt(run, () => expression.evaluate(run));
}

export function constantOf(expression: Bound): Value | undefined {
  return expression.constant
    ? held(expression, new Run(() => null, { now: () => 0, random: () => 0 }))
    : undefined;
}

export function wrongType({ span, type }: Pick<Expression, 'span' | 'type'>, expected: string): Refusal {
  return new Refusal('incompatible-types', span, `Expected ${expected}, but this is ${describeType(type)}.`);
}

export function converted(expression: Expression, type: FxType): Expression {
  if (type.kind === 'unknown' || sameType(expression.type, type)) return expression;
  if (!canCoerce(expression.type, type)) throw wrongType(expression, describeType(type));
  return { ...expression, type, evaluate: (run) => convert(expression.evaluate(run), type, run) };
}

/** The type that branches or rows share. */
export function sharedType(expressions: readonly Pick<Expression, 'span' | 'type'>[]): FxType {
  return expressions.reduce<FxType>((shared, expression) => {
    const united = unite(shared, expression.type);
    if (united) return united;
    if (!isShape(shared) || shared.kind !== expression.type.kind) {
      throw wrongType(expression, `${describeType(shared)}, like the values before it`);
    }
    throw new Refusal(
      'incompatible-types',
      expression.span,
      'A field here has another type than in the values before it.',
    );
  }, TYPES.blank);
}
