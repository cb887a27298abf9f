import { convert, toNumber, toTextValue } from './convert.js';
import { typeOfValue } from './coercion.js';
import { attempt, type Context, NO_RUN, spendOnText } from './faults.js';
import { clockOf } from './moments.js';
import { compareNumbers } from './numbers.js';
import { fieldOf, is, isMoment, isNumber, type Value } from './values.js';

/** An untyped value is read as the type of what it is compared with. */
function alike(value: Value, other: Value, context: Context): Value {
  return is(value, 'untyped') && !is(other, 'untyped') ? convert(value, typeOfValue(other), context) : value;
}

/** Orders numbers, dates and times. Blank is zero. */
export function order(left: Value, right: Value, context: Context): number {
  const one = alike(left, right, context);
  const other = alike(right, left, context);
  if (isMoment(one) && isMoment(other)) return Math.sign(clockOf(one) - clockOf(other));
  return compareNumbers(toNumber(one) ?? 0, toNumber(other) ?? 0);
}

/** As `=` has it: blank equals only blank. */
export function equal(left: Value, right: Value, context: Context): boolean {
  if (left === null || right === null) return left === right;
  const one = alike(left, right, context);
  const other = alike(right, left, context);
  spendOnText(context, one);
  if (is(one, 'choice') && is(other, 'choice')) return one.id === other.id;
  if (is(one, 'color') && is(other, 'color')) return one.rgba === other.rgba;
  if (is(one, 'guid') || is(other, 'guid'))
    return toTextValue(one)?.toLowerCase() === toTextValue(other)?.toLowerCase();
  if (is(one, 'record') && is(other, 'record')) {
    const names = Object.keys({ ...one.fields, ...other.fields });
    context.spend(names.length);
    return names.every((name) => equal(fieldOf(one, name), fieldOf(other, name), context));
  }
  if (is(one, 'table') && is(other, 'table')) {
    context.spend(one.rows.length);
    return (
      one.rows.length === other.rows.length &&
      one.rows.every((row, at) => equal(row, other.rows[at] ?? null, context))
    );
  }
  const counts = (value: Value): boolean => isNumber(value) || isMoment(value) || is(value, 'choice');
  return counts(one) && counts(other) ? order(one, other, context) === 0 : one === other;
}

/** As `=` has it, and false where that would be an error. */
export function equals(one: Value, other: Value): boolean {
  return attempt(NO_RUN, () => equal(one, other, NO_RUN)) === true;
}
