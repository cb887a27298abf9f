import type { Culture } from '../values/cultures.js';
import { invalid, Unsupported } from '../values/faults.js';
import { partsOf, SECOND } from '../values/moments.js';
import type { Piece } from './pieces.js';

const CODE = /am\/pm|a\/p|(?<=s)\.0+|d+|m+|y+|h+|s+|./gisu;
const MOST_FRACTION_DIGITS = 7;

/** Joins the characters of each code, such as `yyyy`. */
function codesOf(pieces: readonly Piece[]): Piece[] {
  const codes: Piece[] = [];
  let stretch = '';
  for (const piece of [...pieces, { text: '', literal: true }]) {
    if (piece.literal) {
      for (const text of stretch.match(CODE) ?? [])
        codes.push({ text, literal: !/^(?:[dmyhs]|a.|\.0)/i.test(text) });
      codes.push(piece);
    }
    stretch = piece.literal ? '' : stretch + piece.text;
  }
  return codes;
}

function fraction(clock: number, digits: number): string {
  if (digits > MOST_FRACTION_DIGITS) invalid(`A second has at most ${MOST_FRACTION_DIGITS} decimal places.`);
  const ms = clock - Math.floor(clock / SECOND) * SECOND;
  if (!Number.isInteger(ms) && digits > 5)
    throw new Unsupported('Times are not kept to the microsecond here.');
  return `.${(ms / SECOND).toFixed(MOST_FRACTION_DIGITS).slice(2, 2 + digits)}`;
}

export function formatDate(clock: number, pieces: readonly Piece[], { months, weekdays }: Culture): string {
  const { year, month, day, weekday, hour, minute, second } = partsOf(clock);
  const codes = codesOf(pieces);
  const meaningful = codes.filter(({ literal }) => !literal);
  const letters = meaningful.map(({ text }) => text.charAt(0).toLowerCase());
  const twelveHours = letters.includes('a');
  const write = ({ text }: Piece, at: number): string => {
    const padded = (value: number): string => String(value).padStart(Math.min(text.length, 2), '0');
    const style = text.length === 3 ? 'short' : 'long';
    switch (letters[at]) {
      case 'y':
        return text.length > 2 ? String(year).padStart(4, '0') : String(year % 100).padStart(2, '0');
      case 'm':
        if (text.length > 2) return months[style][month - 1] ?? '';
        // Minutes follow hours or come before seconds. Any other m is the month.
        return padded(letters[at - 1] === 'h' || letters[at + 1] === 's' ? minute : month);
      case 'd':
        return text.length > 2 ? (weekdays[style][weekday] ?? '') : padded(day);
      case 'h':
        return padded(twelveHours ? hour % 12 || 12 : hour);
      case 's':
        return padded(second);
      case 'a':
        return text.length === 3 ? text.charAt(hour < 12 ? 0 : 2) : hour < 12 ? 'AM' : 'PM';
      default:
        return fraction(clock, text.length - 1);
    }
  };
  const written = new Map(meaningful.map((code, at) => [code, write(code, at)]));
  return codes.map((code) => written.get(code) ?? code.text).join('');
}
