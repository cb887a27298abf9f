// Decimals as .NET has them: 96 bits of digits, of which at most 28 follow the point.
import { Decimal } from 'decimal.js';
import { divisionByZero, fail } from './faults.js';
import { type FloatValue, is, type LongDecimal, type NumberValue } from './values.js';

/** Wide enough that a product or a remainder is exact before it is rounded to fit. */
export const Exact = Decimal.clone({
  precision: 64,
  rounding: Decimal.ROUND_HALF_EVEN,
  modulo: Decimal.ROUND_FLOOR,
});

const LARGEST = new Exact('79228162514264337593543950335');
const PLACES = 28;
/** What survives when .NET turns a float into a decimal. */
export const FLOAT_DIGITS = 15;

export type DecimalValue = number | LongDecimal;

export function exact(value: NumberValue): Decimal {
  return new Exact(typeof value === 'number' ? value : value.kind === 'float' ? value.value : value.digits);
}

/** The nearest JavaScript number. */
export function approximate(value: NumberValue): number {
  return typeof value === 'number' ? value : value.kind === 'float' ? value.value : Number(value.digits);
}

/** The nearest decimal, or nothing if the number is too large for one. */
export function fitDecimal(number: Decimal): DecimalValue | undefined {
  if (!number.isFinite() || number.e > PLACES) return undefined;
  if (number.precision(true) <= FLOAT_DIGITS && number.decimalPlaces() <= PLACES)
    return number.toNumber() + 0;
  const places = Math.min(PLACES, PLACES - number.e);
  let fitted = number.toDecimalPlaces(places);
  if (fitted.precision(true) > PLACES && fitted.abs().times(`1e${places}`).gt(LARGEST)) {
    if (places === 0) return undefined;
    fitted = number.toDecimalPlaces(places - 1);
  }
  const near = fitted.toNumber() + 0;
  return fitted.eq(near) ? near : { kind: 'decimal', digits: fitted.toFixed() };
}

export function decimal(number: Decimal): DecimalValue {
  return fitDecimal(number) ?? fail('Numeric', 'The number is too large.');
}

export function float(value: number): FloatValue {
  if (!Number.isFinite(value)) fail('Numeric', 'The result is not a number, or is too large.');
  return { kind: 'float', value: value + 0 };
}

function operation(
  onFloats: (one: number, other: number) => number,
  onDecimals: (one: Decimal, other: Decimal) => Decimal,
  divides = false,
): (one: NumberValue, other: NumberValue) => NumberValue {
  return (one, other) => {
    if (divides && approximate(other) === 0) divisionByZero();
    if (is(one, 'float') || is(other, 'float')) return float(onFloats(approximate(one), approximate(other)));
    if (!divides && Number.isSafeInteger(one) && Number.isSafeInteger(other)) {
      const result = onFloats(approximate(one), approximate(other));
      if (Number.isSafeInteger(result)) return result + 0;
    }
    return decimal(onDecimals(exact(one), exact(other)));
  };
}

export const add = operation(
  (a, b) => a + b,
  (a, b) => a.plus(b),
);
export const subtract = operation(
  (a, b) => a - b,
  (a, b) => a.minus(b),
);
export const multiply = operation(
  (a, b) => a * b,
  (a, b) => a.times(b),
);
export const divide = operation(
  (a, b) => a / b,
  (a, b) => a.div(b),
  true,
);
/** Takes the sign of the divisor. */
export const modulo = operation(
  (a, b) => a - b * Math.floor(a / b),
  (a, b) => a.mod(b),
  true,
);

export function power(base: number, exponent: number): FloatValue {
  if (base === 0 && exponent < 0) divisionByZero();
  const result = float(base ** exponent);
  // JavaScript's power can be off in its last digit, which shows in a large whole number.
  const isLargeWhole =
    Number.isSafeInteger(base) &&
    Number.isInteger(exponent) &&
    Math.abs(result.value) > Number.MAX_SAFE_INTEGER;
  return isLargeWhole ? float(Number(BigInt(base) ** BigInt(exponent))) : result;
}

export function compareNumbers(one: NumberValue, other: NumberValue): number {
  const long = is(one, 'decimal') || is(other, 'decimal');
  if (long && !is(one, 'float') && !is(other, 'float')) return exact(one).cmp(exact(other));
  return Math.sign(approximate(one) - approximate(other));
}

/** Rounds to `places` after the point, or before it where they are negative. A float stays one. */
export function round(value: NumberValue, places: number, mode: Decimal.Rounding): NumberValue {
  const isFloat = is(value, 'float');
  const reach = isFloat ? 308 : PLACES;
  if (places > reach) return value;
  if (places < -reach) return isFloat ? float(0) : 0;
  const rounded = exact(value).times(`1e${places}`).toDecimalPlaces(0, mode).times(`1e${-places}`);
  return isFloat ? float(rounded.toNumber()) : decimal(rounded);
}

export function numberText(value: NumberValue): string {
  if (is(value, 'float'))
    return String(value.value).replace(
      /e([+-])(\d+)/,
      (_, sign: string, digits: string) => `E${sign}${digits.padStart(2, '0')}`,
    );
  return Number.isSafeInteger(value) ? approximate(value).toString() : exact(value).toFixed();
}
