import { Refusal } from '../diagnostic.js';
import type { BinaryOperator, Ordering } from '../syntax/tree.js';
import { canCoerce, isErrorKind, unite } from '../values/coercion.js';
import { equal, order } from '../values/compare.js';
import { convert, toTextValue } from '../values/convert.js';
import { attempt, joinText, sound, spendOnText } from '../values/faults.js';
import {
  describeType,
  fitsAll,
  type FxType,
  isNumeric,
  isShape,
  isTemporal,
  TYPES,
} from '../values/types.js';
import { choice, is, isUnknown, UNKNOWN, type Value } from '../values/values.js';
import { arithmetic } from './arithmetic.js';
import { onlyCell, onlyColumn, rowType } from './call.js';
import { JOINABLE } from './enums.js';
import { type Bound, type Expression, wrongType } from './expression.js';
import type { Run } from './run.js';
import { accept, ANY, applied, BOOLEAN, itemOf, type Parameter, reader, TEXT } from './signature.js';

type Typed = Pick<Expression, 'type' | 'span'>;

function counts(type: FxType): boolean {
  return isNumeric(type) || isTemporal(type) || isErrorKind(type);
}

function incomparable(left: Typed, right: Typed): Refusal {
  const span = {
    start: Math.min(left.span.start, right.span.start),
    end: Math.max(left.span.end, right.span.end),
  };
  const kinds = [left.type.kind, right.type.kind];
  if (kinds.includes('choice') && kinds.includes('text')) {
    return new Refusal(
      'choice-with-text',
      span,
      'A choice cannot be compared with text. Compare it with an item of its list, or put it in Text().',
    );
  }
  const message = kinds.every((kind) => kind === 'choice')
    ? 'These choices are from different lists.'
    : `This compares ${describeType(left.type)} with ${describeType(right.type)}.`;
  return new Refusal('incompatible-types', span, message);
}

function equatable(one: FxType, other: FxType): boolean {
  if (fitsAll(one) || fitsAll(other)) return true;
  if (isShape(one) || isShape(other)) return false;
  if (one.kind === 'untyped') return other.kind !== 'untyped' && other.kind !== 'choice';
  if (other.kind === 'untyped') return equatable(other, one);
  if (counts(one) && counts(other)) return true;
  if (one.kind === 'choice') return canCoerce(other, one);
  return one.kind === other.kind || [one.kind, other.kind].sort().join() === 'guid,text';
}

/** `=` converts nothing, except untyped values. */
export function requireEquatable(left: Typed, right: Typed): void {
  if (!equatable(left.type, right.type)) throw incomparable(left, right);
}

const ORDERED: Parameter<Value> = {
  ...ANY,
  expected: 'a number, a date or a time',
  accepts: (type) => fitsAll(type) || counts(type) || type.kind === 'untyped',
};

const HOLDS: Record<Ordering, (sign: number) => boolean> = {
  '<': (sign) => sign < 0,
  '<=': (sign) => sign <= 0,
  '>': (sign) => sign > 0,
  '>=': (sign) => sign >= 0,
};

function test(
  left: Expression,
  right: Expression,
  each: Parameter<Value>,
  work: (one: Value, other: Value, run: Run) => boolean,
): Bound {
  return applied(
    [left, right],
    { takes: [each, each], gives: TYPES.boolean },
    ([one, other]: [Value, Value], run) => work(one, other, run),
  );
}

function membership(left: Expression, right: Expression, heedsCase: boolean): Bound {
  const fold = (value: Value): Value =>
    typeof value === 'string' && !heedsCase ? value.toLowerCase() : value;
  let type: FxType = TYPES.unknown;
  if (right.type.kind === 'table') {
    const item = left.type.kind === 'record' ? rowType(right.type) : onlyColumn(right);
    if (left.type.kind === 'table') throw wrongType(left, 'a single value');
    const shared = unite(item, left.type) ?? unite(left.type, item);
    if (!shared) throw incomparable(left, { type: item, span: right.span });
    type = shared;
  } else if (right.type.kind !== 'unknown') {
    accept(left, TEXT);
    accept(right, TEXT);
  }
  return test(left, right, ANY, (sought, within, run) => {
    if (!is(within, 'table')) {
      if (right.type.kind === 'table') return false;
      const [part = '', whole = ''] = [sought, within].map(
        (value) => toTextValue(fold(toTextValue(value))) ?? '',
      );
      return whole.includes(part);
    }
    const wanted = fold(convert(sought, type, run));
    const matches = within.rows.map((row) =>
      attempt(run, () => {
        if (row === null && left.type.kind !== 'record') return false;
        const cell = convert(is(sought, 'record') ? row : onlyCell(row), type, run);
        spendOnText(run, cell);
        return equal(wanted, fold(cell), run);
      }),
    );
    return matches.includes(true) || sound(matches.find(isUnknown) ?? false);
  });
}

export function concatenation(parts: readonly Expression[], columns = false): Bound {
  const [first] = parts;
  const set = first?.type.kind === 'choice' ? first.type.set : '';
  if (first && JOINABLE.has(set) && parts.every(({ type }) => canCoerce(type, first.type))) {
    return applied(parts, { takes: [itemOf(set)], gives: first.type, constant: true }, (ids: string[]) =>
      choice(set, ids.join('')),
    );
  }
  return applied(
    parts,
    { takes: parts.map(() => TEXT), gives: TYPES.text, constant: true, columns },
    (texts: string[]) => joinText(texts),
  );
}

/** Stops at the first operand that settles it, even after one that is unknown. */
export function logic(operator: 'And' | 'Or', operands: readonly Expression[]): Bound {
  const settling = operator === 'Or';
  const readers = operands.map((operand) => reader(operand, BOOLEAN));
  return {
    type: TYPES.boolean,
    evaluate: (run) => {
      let result: Value = !settling;
      for (const read of readers) {
        const value = attempt(run, () => read(run));
        if (value === settling) return settling;
        if (is(value, 'error') && !isUnknown(result)) sound(value);
        if (typeof value !== 'boolean') result = UNKNOWN;
      }
      return sound(result);
    },
  };
}

export function inversion(operand: Expression): Bound {
  const read = reader(operand, BOOLEAN);
  return { type: TYPES.boolean, evaluate: (run) => !read(run) };
}

export function binary(operator: BinaryOperator, left: Expression, right: Expression): Bound {
  switch (operator) {
    case 'And':
    case 'Or':
      return logic(operator, [left, right]);
    case '&':
      return concatenation([left, right]);
    case 'in':
    case 'exactin':
      return membership(left, right, operator === 'exactin');
    case '=':
    case '<>':
      requireEquatable(left, right);
      return test(left, right, ANY, (one, other, run) => equal(one, other, run) === (operator === '='));
    case '<':
    case '<=':
    case '>':
    case '>=':
      if (left.type.kind === 'untyped' && right.type.kind === 'untyped') throw incomparable(left, right);
      return test(left, right, ORDERED, (one, other, run) => HOLDS[operator](order(one, other, run)));
    default:
      return arithmetic(operator, left, right);
  }
}
