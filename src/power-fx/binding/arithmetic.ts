import { Refusal } from '../diagnostic.js';
import type { Arithmetic } from '../syntax/tree.js';
import { toFloat } from '../values/convert.js';
import { fail } from '../values/faults.js';
import { clockOf, DAY, daysInMs, EPOCH, moment } from '../values/moments.js';
import { add, divide, float, multiply, power, subtract } from '../values/numbers.js';
import { describeType, type FxType, isTemporal, TYPES } from '../values/types.js';
import { isMoment, type Moment, type NumberValue, type Value } from '../values/values.js';
import type { Bound, Expression } from './expression.js';
import { applied, FLOAT, MOMENT, NUMBER, type Parameter } from './signature.js';

type Operand = NumberValue | Moment;
type Kind = Moment['kind'] | 'number';

const AS_FLOAT: Parameter<NumberValue> = { ...FLOAT, read: (value) => toFloat(value) ?? float(0) };
const NO_DATE: Parameter<number> = { ...FLOAT, accepts: (type) => !isTemporal(type) && FLOAT.accepts(type) };

/** One float makes the whole operation a float's. */
function numeric(...operands: Expression[]): { number: Parameter<NumberValue>; type: FxType } {
  const floats = operands.some(({ type }) => type.kind === 'float');
  return floats ? { number: AS_FLOAT, type: TYPES.float } : { number: NUMBER, type: TYPES.decimal };
}

/** Dates and times stay what they are, and a blank one is day zero. */
function keepingMoments({ type }: Expression, number: Parameter<NumberValue>): Parameter<Operand> {
  return {
    ...number,
    read: (value, run) => {
      if (value === null && isTemporal(type)) return moment(type.kind, EPOCH);
      return isMoment(value) ? value : number.read(value, run);
    },
  };
}

/** What adding or subtracting gives, or nothing where it has no meaning, as for two dates added. */
function kindOfSum(operator: '+' | '-', left: Kind, right: Kind): Kind | undefined {
  if (left === 'number' || right === 'number') return left === 'number' ? right : left;
  if (left === 'time' && right === 'time') return operator === '+' ? 'time' : 'number';
  if (right === 'time') return 'dateTime';
  if (left === 'time') return operator === '+' ? 'dateTime' : undefined;
  return operator === '-' ? 'number' : undefined;
}

function sum(operator: '+' | '-', left: Operand, right: Operand): Value {
  if (!isMoment(left) && !isMoment(right)) return (operator === '+' ? add : subtract)(left, right);
  const kindOf = (operand: Operand): Kind => (isMoment(operand) ? operand.kind : 'number');
  const kind = kindOfSum(operator, kindOf(left), kindOf(right));
  if (!kind || (operator === '-' && !isMoment(left)))
    fail('NotSupported', 'A date or time cannot be used this way.');
  const sinceEpoch = (operand: Operand): number =>
    isMoment(operand) ? clockOf(operand) - EPOCH : daysInMs(operand);
  const ms = sinceEpoch(left) + (operator === '+' ? 1 : -1) * sinceEpoch(right);
  return kind === 'number' ? divide(ms, DAY) : moment(kind, EPOCH + ms);
}

export function arithmetic(operator: Arithmetic, left: Expression, right: Expression): Bound {
  const both = [left, right];
  if (operator === '^')
    return applied(both, { takes: [NO_DATE, NO_DATE], gives: TYPES.float }, (pair: [number, number]) =>
      power(...pair),
    );
  const { number, type } = numeric(left, right);
  if (operator === '*' || operator === '/') {
    const work = operator === '*' ? multiply : divide;
    return applied(both, { takes: [number, number], gives: type }, (pair: [NumberValue, NumberValue]) =>
      work(...pair),
    );
  }
  const kindOf = (operand: Expression): Kind => (isTemporal(operand.type) ? operand.type.kind : 'number');
  const kind = kindOfSum(operator, kindOf(left), kindOf(right));
  if (!kind) {
    const verb = operator === '+' ? 'added to' : 'taken from';
    const message = `This is ${describeType(right.type)}, which cannot be ${verb} ${describeType(left.type)}.`;
    throw new Refusal('incompatible-types', right.span, message);
  }
  const gives = both.some((operand) => operand.type.kind === 'unknown')
    ? TYPES.unknown
    : kind === 'number'
      ? type
      : TYPES[kind];
  if (
    operator === '-' &&
    kindOf(left) === 'number' &&
    kindOf(right) !== 'number' &&
    left.type.kind !== 'unknown'
  ) {
    // The engine lets this through its type check, and fails before it converts the left side.
    return applied(
      both,
      { takes: [{ ...number, read: () => 0 }, MOMENT], gives },
      (pair: [Operand, Operand]) => sum(operator, ...pair),
    );
  }
  return applied(
    both,
    { takes: [keepingMoments(left, number), keepingMoments(right, number)], gives },
    (pair: [Operand, Operand]) => sum(operator, ...pair),
  );
}

export function negation(operand: Expression): Bound {
  const { number, type } = numeric(operand);
  const gives = isTemporal(operand.type) ? operand.type : type;
  return applied([operand], { takes: [keepingMoments(operand, number)], gives }, ([value]: [Operand]) =>
    isMoment(value) ? moment(value.kind, 2 * EPOCH - clockOf(value)) : subtract(0, value),
  );
}

export function percentage(operand: Expression): Bound {
  const { number, type } = numeric(operand);
  return applied([operand], { takes: [number], gives: type }, ([value]: [NumberValue]) => divide(value, 100));
}
