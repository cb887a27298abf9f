// Judges a result against an expectation that is written as Microsoft's tests write it: as a Power Fx literal.
import { isDeepStrictEqual } from 'node:util';
import { Decimal } from 'decimal.js';
import colorNames from 'color-name';
import { evaluateFormula } from '../../src/index.js';
import { parse } from '../../src/power-fx/index.js';

const two = (number) => String(number).padStart(2, '0');
const day = (year, month, date) => `${String(year).padStart(4, '0')}-${two(month)}-${two(date)}`;
const time = (hour, minute, second, ms) =>
  `${two(hour)}:${two(minute)}:${two(second)}.${String(ms).padStart(3, '0')}`;

const CALLS = {
  Blank: () => null,
  Table: (...rows) => rows,
  Date: day,
  Time: time,
  DateTime: (year, month, date, hour, minute, second, ms) =>
    `${day(year, month, date)}T${time(hour, minute, second, ms)}Z`,
  Error: (errors) => ({ error: [errors].flat()[0].Kind }),
};

/** The JSON that a literal stands for, worked out without the evaluator. */
function jsonOf(node) {
  switch (node.kind) {
    case 'number':
      return Number(node.digits);
    case 'unary':
      return 0 - jsonOf(node.operand);
    case 'record':
      return Object.fromEntries(node.fields.map(({ key, value }) => [key.name, jsonOf(value)]));
    case 'call':
      return CALLS[node.callee.name](...node.args.map(jsonOf));
    case 'member':
      if (node.target.name !== 'Color') return node.field.name;
      return `#${Buffer.from(colorNames[node.field.name.toLowerCase()]).toString('hex')}ff`;
    default:
      return node.value;
  }
}

/** Leaves only the kind of each error. */
const withoutMessages = (json) =>
  JSON.parse(JSON.stringify(json), (key, value) => (key === 'error' ? value.split(':')[0] : value));

function isRight(formula, expected, result) {
  if (expected === 'Errors' || 'refused' in result) return expected === 'Errors' && 'refused' in result;
  const wanted = jsonOf(parse(expected).tree);
  const found = withoutMessages('error' in result ? result : result.value);
  if (typeof wanted !== 'number' || typeof found !== 'number') return isDeepStrictEqual(found, wanted);
  // Microsoft writes floats to eight places. A decimal must be right to its last digit, which only text shows.
  if (/Power\(|Sqrt\(|\^/.test(formula)) return Math.abs(found - wanted) < 1e-8;
  return new Decimal(evaluateFormula(`Text(${formula}\n)`).value).eq(expected);
}

/** `silent` is a wrong value, and `loud` a wrong error or refusal. */
export function judge({ formula, expected }) {
  const result = evaluateFormula(formula);
  if ('unsupported' in result) return { verdict: 'unsupported', result };
  if (isRight(formula, expected, result)) return { verdict: 'right', result };
  return { verdict: 'value' in result ? 'silent' : 'loud', result };
}
