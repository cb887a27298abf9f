import type { Decimal } from 'decimal.js';
import type { Culture } from './cultures.js';
import { Exact } from './numbers.js';

const DIGITS = /(?:\d[\d,]*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;
/** What may stand around the digits, which are `n` here. */
const SURROUNDINGS = /^(?:[+-]?n|n[+-]|\(n\))$/;

/** In the form of US English: a point before the fraction, and commas between groups. */
function withUsSeparators(text: string, { point, group }: Culture): string {
  if (point === '.' && group === ',') return text;
  return text.replace(/./gsu, (character, at: number) => {
    if (character === point) return '.';
    const groups = /\s/.test(group)
      ? /\s/.test(character) && /\d/.test(text.charAt(at - 1))
      : character === group;
    return groups ? ',' : /[.,]/.test(character) ? '?' : character;
  });
}

/** Reads what a person would write: `1,200.5`, `-$3`, `(12)` or `15 %`. */
export function readNumber(written: string, culture: Culture): Decimal | undefined {
  const text = withUsSeparators(written.trim(), culture);
  const digits = DIGITS.exec(text)?.[0];
  if (digits === undefined || text.includes('n')) return undefined;
  const around = text.replace(digits, 'n').replace(/\s/g, '');
  const unit = (culture.tag === 'en-US' ? /[%$]/ : /[%\p{Sc}]/u).exec(around)?.[0] ?? '';
  if (!SURROUNDINGS.test(around.replace(unit, ''))) return undefined;
  const number = new Exact(digits.replaceAll(',', '')).times(/[-(]/.test(around) ? -1 : 1);
  return unit === '%' ? number.div(100) : number;
}
