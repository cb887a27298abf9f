// The second argument of Text(): a format for a number, or one for a date and time.
import { toMoment, toNumber } from '../values/convert.js';
import { type Culture, US_ENGLISH } from '../values/cultures.js';
import { type Context, Unsupported } from '../values/faults.js';
import { clockOf, EPOCH, isoText, moment } from '../values/moments.js';
import type { Moment, NumberValue } from '../values/values.js';
import { formatDate } from './dates.js';
import { formatNumber } from './numbers.js';
import { type Piece, piecesOf } from './pieces.js';

export interface Format {
  readonly kind: 'number' | 'date';
  readonly pieces: readonly Piece[];
  /** The language that the format itself is written in, from a leading `[$-fr-FR]`. */
  readonly language?: string;
}

/** Gives nothing for a format that is malformed, or that has places for both a number and a date. */
export function readFormat(written: string): Format | undefined {
  const [prefix = '', language] = /^\[\$-([\w-]+)\]/.exec(written) ?? [];
  const pieces = piecesOf(written.slice(prefix.length));
  const codes = pieces.flatMap(({ text, literal }) => (literal ? [' '] : [text])).join('');
  const isDate = /[dhmsy]|a\/p/i.test(codes);
  if (codes.includes('[$-') || (isDate && /[0#]/.test(codes.replace(/s\.0+/gi, '')))) return undefined;
  return { kind: isDate ? 'date' : 'number', pieces, ...(language && { language }) };
}

function clockFor(value: NumberValue | Moment, context: Context): number {
  const given = toMoment(value, 'dateTime', context);
  return given ? clockOf(given) : EPOCH;
}

export function formatValue(
  value: NumberValue | Moment,
  format: Format,
  culture: Culture,
  context: Context,
): string {
  if (format.kind === 'date') return formatDate(clockFor(value, context), format.pieces, culture);
  if (format.language && !/^en\b/i.test(format.language))
    throw new Unsupported(`A number format written in ${format.language} cannot be read here.`);
  return formatNumber(toNumber(value) ?? 0, format.pieces, culture);
}

const LONG_DATE = 'dddd, mmmm d, yyyy';
const SHORT_DATE = 'm/d/yyyy';

const NAMED: Partial<Record<string, string>> = {
  longdate: LONG_DATE,
  longdatetime: `${LONG_DATE} h:mm:ss AM/PM`,
  longdatetime24: `${LONG_DATE} hh:mm:ss`,
  longtime: 'h:mm:ss AM/PM',
  longtime24: 'hh:mm:ss',
  shortdate: SHORT_DATE,
  shortdatetime: `${SHORT_DATE} h:mm AM/PM`,
  shortdatetime24: `${SHORT_DATE} hh:mm`,
  shorttime: 'h:mm AM/PM',
  shorttime24: 'hh:mm',
};

/** `id` is that of an item of `DateTimeFormat`. */
export function namedFormat(
  value: NumberValue | Moment,
  id: string,
  culture: Culture,
  context: Context,
): string {
  const clock = clockFor(value, context);
  const format = NAMED[id];
  if (!format) return isoText(moment('dateTime', clock), context.timeZone);
  if (culture !== US_ENGLISH) throw new Unsupported('DateTimeFormat is known here only in US English.');
  return formatDate(clock, piecesOf(format), culture);
}
