import type { Decimal } from 'decimal.js';
import type { Functions, FxFunction } from '../binding/call.js';
import { FLOAT, INTEGER, NUMBER, optional, type Parameter, strict, TEXT } from '../binding/signature.js';
import { toDecimal } from '../values/convert.js';
import { divisionByZero, fail } from '../values/faults.js';
import { approximate, decimal, Exact, float, modulo, power, round, subtract } from '../values/numbers.js';
import { type FxType, TYPES } from '../values/types.js';

/** A float gives a float, and anything else a decimal. */
export function likeFirst([first]: readonly FxType[]): FxType {
  return first?.kind === 'float' ? first : TYPES.decimal;
}

function rounding(mode: Decimal.Rounding, places: Parameter<number> = INTEGER): FxFunction {
  return strict({ takes: [NUMBER, places], gives: likeFirst, columns: true }, ([value, count]) =>
    round(value, count, mode),
  );
}

function ofFloat(work: (value: number) => number): FxFunction {
  return strict({ takes: [FLOAT], gives: TYPES.float, columns: true }, ([value]) => float(work(value)));
}

/** Hexadecimal numbers have ten digits, and negative ones are in two's complement. */
const HEX_DIGITS = 10;
const HEX_RANGE = 16 ** HEX_DIGITS;

function toHex(value: number, places: number | undefined): string {
  if (value < -HEX_RANGE / 2 || value >= HEX_RANGE / 2) fail('Numeric', 'The number is out of range.');
  const digits = (value < 0 ? value + HEX_RANGE : value).toString(16).toUpperCase();
  if (places === undefined || value < 0) return digits;
  if (places < digits.length || places > HEX_DIGITS)
    fail('Numeric', `The number does not fit ${places} places.`);
  return digits.padStart(places, '0');
}

function fromHex(text: string): number {
  if (!/^[\da-f]{0,10}$/i.test(text))
    fail('Numeric', 'The text is not a hexadecimal number of up to ten digits.');
  const value = parseInt(text || '0', 16);
  return value >= HEX_RANGE / 2 ? value - HEX_RANGE : value;
}

export const MATH: Functions = {
  Abs: strict({ takes: [NUMBER], gives: likeFirst, columns: true }, ([value]) =>
    approximate(value) < 0 ? subtract(0, value) : value,
  ),
  Int: strict({ takes: [NUMBER], gives: likeFirst, columns: true }, ([value]) =>
    round(value, 0, Exact.ROUND_FLOOR),
  ),
  Round: rounding(Exact.ROUND_HALF_UP),
  RoundUp: rounding(Exact.ROUND_UP),
  RoundDown: rounding(Exact.ROUND_DOWN),
  Trunc: rounding(Exact.ROUND_DOWN, optional(INTEGER, 0)),
  Mod: strict(
    {
      takes: [NUMBER, NUMBER],
      gives: (types) => types.find(({ kind }) => kind === 'float') ?? TYPES.decimal,
      columns: true,
    },
    ([value, divisor]) => modulo(value, divisor),
  ),
  Power: strict({ takes: [FLOAT, FLOAT], gives: TYPES.float, columns: true }, ([base, exponent]) =>
    power(base, exponent),
  ),
  Sqrt: ofFloat(Math.sqrt),
  Exp: ofFloat(Math.exp),
  Ln: ofFloat(Math.log),
  Log: strict({ takes: [FLOAT, optional(FLOAT, 10)], gives: TYPES.float, columns: true }, ([value, base]) => {
    if (base === 1) divisionByZero();
    return float(base === 10 ? Math.log10(value) : base > 0 ? Math.log(value) / Math.log(base) : NaN);
  }),
  Pi: strict({ takes: [], gives: TYPES.float }, () => float(Math.PI)),
  Sin: ofFloat(Math.sin),
  Cos: ofFloat(Math.cos),
  Tan: ofFloat(Math.tan),
  Cot: ofFloat((angle) => (angle === 0 ? divisionByZero() : 1 / Math.tan(angle))),
  Asin: ofFloat(Math.asin),
  Acos: ofFloat(Math.acos),
  Atan: ofFloat(Math.atan),
  Acot: ofFloat((value) => Math.PI / 2 - Math.atan(value)),
  Atan2: strict({ takes: [FLOAT, FLOAT], gives: TYPES.float }, ([x, y]) =>
    x === 0 && y === 0 ? divisionByZero() : float(Math.atan2(y, x)),
  ),
  Degrees: ofFloat((radians) => (radians * 180) / Math.PI),
  Radians: ofFloat((degrees) => (degrees * Math.PI) / 180),
  Rand: strict({ takes: [], gives: TYPES.decimal }, (_, run) => toDecimal(float(run.host.random()))),
  RandBetween: strict({ takes: [FLOAT, FLOAT], gives: TYPES.decimal }, ([bottom, top], run) => {
    if (bottom > top) fail('Numeric', 'The lower bound is above the upper one.');
    const least = Math.ceil(bottom);
    return decimal(new Exact(least + Math.floor(run.host.random() * (Math.floor(top) - least + 1))));
  }),
  Dec2Hex: strict(
    { takes: [FLOAT, optional(INTEGER, undefined)], gives: TYPES.text, columns: true },
    ([value, places]) => toHex(Math.floor(value), places),
  ),
  Hex2Dec: strict({ takes: [TEXT], gives: TYPES.decimal, columns: true }, ([text]) => fromHex(text)),
};
