import type { Decimal } from 'decimal.js';
import type { Culture } from '../values/cultures.js';
import { Exact, exact, FLOAT_DIGITS } from '../values/numbers.js';
import { is, type NumberValue } from '../values/values.js';
import type { Piece } from './pieces.js';

/** One of the parts between semicolons: for positive numbers, for negative ones and for zero. */
interface Section {
  readonly whole: readonly Piece[];
  readonly fraction: readonly Piece[];
  readonly exponent?: {
    readonly letter: string;
    readonly sign: string;
    readonly digits: number;
    readonly after: readonly Piece[];
  };
  readonly grouped: boolean;
  /** The power of ten that percent signs and trailing commas stand for. */
  readonly scale: number;
}

const isCode = (piece: Piece, codes: string): boolean => !piece.literal && codes.includes(piece.text);
const isPlace = (piece: Piece): boolean => isCode(piece, '0#');
const codesOf = (pieces: readonly Piece[]): string =>
  pieces.map(({ text, literal }) => (literal || text.length > 1 ? ' ' : text)).join('');
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function sectionOf(pieces: readonly Piece[]): Section {
  const codes = codesOf(pieces);
  const power = /(e)([+-]?)(0+)/i.exec(codes);
  const end = power?.index ?? pieces.length;
  const point = codes.slice(0, end).includes('.') ? codes.indexOf('.') : end;
  const places = codes
    .slice(0, point)
    .replace(/[^0#,]/g, '')
    .replace(/^,+/, '');
  // Commas that follow the last decimal place scale the number, like those that end the whole part.
  const lastCommas = /[0#](,+)(?:[^0#,][^0#]*)?$/.exec(codes.slice(point, end))?.[1]?.length ?? 0;
  const lastPlace = Math.max(places.lastIndexOf('0'), places.lastIndexOf('#'));
  const shown = (from: number, to?: number): Piece[] =>
    pieces.slice(from, to).filter((piece) => !isCode(piece, ',.'));
  return {
    whole: shown(0, point),
    fraction: shown(point, end),
    ...(power && {
      exponent: {
        letter: power[1] ?? '',
        sign: power[2] ?? '',
        digits: power[3]?.length ?? 0,
        after: shown(end + power[0].length),
      },
    }),
    grouped: places.slice(0, lastPlace + 1).includes(','),
    scale: 2 * count(codes, /%/g) + 3 * count(codes, /‰/g) - 3 * (places.length - lastPlace - 1 + lastCommas),
  };
}

function writeWhole(digits: string, { whole, grouped }: Section, group: string): string {
  const places = whole.filter(isPlace);
  const firstZero = places.findIndex(({ text }) => text === '0');
  const padded = digits.padStart(firstZero < 0 ? 0 : places.length - firstZero, '0');
  const marked = padded
    .split('')
    .map((digit, at) =>
      grouped && at < padded.length - 1 && (padded.length - at) % 3 === 1 ? digit + group : digit,
    );
  let left = places.length;
  // Each place takes one digit, and the first takes all that are over.
  const text = whole.map((piece) =>
    isPlace(piece) ? marked.splice(0, Math.max(0, marked.length - --left)).join('') : piece.text,
  );
  return text.join('') + marked.join('');
}

function write(size: Decimal, section: Section, culture: Culture): { text: string; isZero: boolean } {
  const { whole, fraction, exponent, scale } = section;
  const places = fraction.filter(isPlace);
  const wholePlaces = whole.filter(isPlace).length;
  if (wholePlaces + places.length === 0)
    return { text: [...whole, ...fraction].map(({ text }) => text).join(''), isZero: size.isZero() };
  let number = size.times(`1e${scale}`);
  let power = 0;
  if (exponent && !number.isZero()) {
    number = number.toSignificantDigits(wholePlaces + places.length, Exact.ROUND_HALF_UP);
    power = number.e + 1 - wholePlaces;
    number = number.times(`1e${-power}`);
  }
  const [before = '', after = ''] = number.toFixed(places.length, Exact.ROUND_HALF_UP).split('.');
  const needed =
    Math.max(
      places.findLastIndex(({ text }) => text === '0'),
      after.split('').findLastIndex((digit) => digit !== '0'),
    ) + 1;
  let next = 0;
  const decimals = fraction
    .map((piece) => (isPlace(piece) ? after.slice(0, needed).charAt(next++) : piece.text))
    .join('');
  let text =
    writeWhole(before === '0' ? '' : before, section, culture.group) +
    (needed > 0 ? culture.point : '') +
    decimals;
  if (exponent) {
    const sign = power < 0 ? '-' : exponent.sign.replace('-', '');
    text +=
      exponent.letter +
      sign +
      String(Math.abs(power)).padStart(exponent.digits, '0') +
      exponent.after.map((piece) => piece.text).join('');
  }
  return { text, isZero: !/[1-9]/.test(before + after) };
}

export function formatNumber(value: NumberValue, pieces: readonly Piece[], culture: Culture): string {
  const sections: Piece[][] = [[]];
  for (const piece of pieces) {
    if (isCode(piece, ';')) sections.push([]);
    else sections.at(-1)?.push(piece);
  }
  const [positive = [], negative = [], zero = []] = sections;
  const number = is(value, 'float') ? exact(value).toSignificantDigits(FLOAT_DIGITS) : exact(value);
  const ownSection = number.isNegative() && negative.length > 0;
  const { text, isZero } = write(number.abs(), sectionOf(ownSection ? negative : positive), culture);
  if (isZero) return write(new Exact(0), sectionOf(zero.length > 0 ? zero : positive), culture).text;
  return number.isNegative() && !ownSection && text !== '' ? `-${text}` : text;
}
