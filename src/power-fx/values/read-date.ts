// Reading dates and times from text, in the forms that .NET's general parser takes.
import { type Culture, US_ENGLISH } from './cultures.js';
import type { Context } from './faults.js';
import { clockAt, DAY, dayStart, HOUR, midnight, MINUTE, partsOf, SECOND } from './moments.js';

const LONGEST = 100;
const TIME =
  /(?<![\d:])(?<hour>\d\d?)(?::(?<minute>\d\d?)(?::(?<second>\d\d?)(?<fraction>\.\d{1,20})?)?|(?= ?[ap]m\b))(?: ?(?<half>[ap])m\b)?(?: ?(?<zone>z\b|gmt\b|[+-]\d\d?(?::?\d\d)?))?/;
/** With its point. A reading of the clock holds no more than microseconds. */
const FRACTION_LENGTH = 7;
const TWO_DIGIT_YEARS_END = 50;

export const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d{1,7})?(?:Z|[+-]\d\d:\d\d)?)?$/;
export const ISO_TIME = /^\d\d:\d\d:\d\d(?:\.\d{1,7})?$/;

function timeOfDay(found: Partial<Record<string, string>>): number | undefined {
  const [hour = 0, minute = 0, second = 0] = [found.hour, found.minute, found.second].map((part) =>
    Number(part ?? 0),
  );
  if (hour > (found.half === 'a' ? 12 : 23) || minute > 59 || second > 59) return undefined;
  const hours = found.half ? (hour % 12) + (found.half === 'p' ? 12 : 0) : hour;
  return (
    hours * HOUR +
    minute * MINUTE +
    second * SECOND +
    Number(`0${found.fraction?.slice(0, FRACTION_LENGTH) ?? ''}e3`)
  );
}

function zoneOffset(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /^([+-])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

function positionIn(names: 'months' | 'weekdays', word: string, culture: Culture): number {
  const lists = [culture, US_ENGLISH].flatMap((each) => [each[names].long, each[names].short]);
  const positions = lists.map((list) =>
    list.findIndex((name) => name.toLowerCase().replace('.', '') === word),
  );
  return positions.find((position) => position >= 0) ?? -1;
}

/** Year, month and day from the numbers as they were written. A missing year is left empty. */
function arrange(
  numbers: readonly string[],
  month: string | undefined,
  dayFirst: boolean,
): (string | undefined)[] {
  const [first = '', second = '', third] = numbers;
  const isYear = (number: string): boolean => number.length > 2;
  if (month) {
    if (numbers.length === 1) return isYear(first) ? [first, month, '1'] : ['', month, first];
    if (numbers.length !== 2) return [];
    return isYear(first) ? [first, month, second] : [second, month, first];
  }
  if (numbers.length < 2 || numbers.length > 3) return [];
  if (isYear(first)) return [first, second, third ?? '1'];
  if (third === undefined && isYear(second)) return [second, first, '1'];
  return dayFirst ? [third ?? '', second, first] : [third ?? '', first, second];
}

function readDay(text: string, culture: Culture, context: Context): number | undefined {
  const words = text.match(/\d+|[\p{L}\p{M}]+|[^\s,./-]/gu) ?? [];
  const numbers = words.filter((word) => /^\d{1,4}$/.test(word));
  const [month, weekday] = (['months', 'weekdays'] as const).map((names) =>
    words.map((word) => positionIn(names, word, culture)).find((position) => position >= 0),
  );
  if (numbers.length + Number(month !== undefined) + Number(weekday !== undefined) !== words.length)
    return undefined;
  const [written, ...rest] = arrange(
    numbers,
    month === undefined ? month : String(month + 1),
    culture.dayFirst,
  );
  if (written === undefined) return undefined;
  const century = written.length > 2 ? 0 : Number(written) < TWO_DIGIT_YEARS_END ? 2000 : 1900;
  const year = written === '' ? partsOf(context.now()).year : century + Number(written);
  const start = dayStart(year, Number(rest[0]), Number(rest[1]));
  const parts = partsOf(start);
  const real = year > 0 && parts.year === year && parts.month === Number(rest[0]);
  return real && (weekday ?? parts.weekday) === parts.weekday ? start : undefined;
}

/** The reading of the wall clock that the text names. A time alone is today's. */
export function readDateTime(written: string, culture: Culture, context: Context): number | undefined {
  const text = written
    .trim()
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/(?<=\d)t(?=\d\d:)/, ' ');
  if (text.length > LONGEST) return undefined;
  context.spend(text.length);
  const found = TIME.exec(text);
  const rest = found ? text.replace(found[0], ' ').trim() : text;
  const day = found && rest === '' ? midnight(context.now()) : readDay(rest, culture, context);
  const time = timeOfDay(found?.groups ?? {});
  if (day === undefined || time === undefined) return undefined;
  const zone = found?.groups?.zone;
  return zone ? clockAt(day + time - zoneOffset(zone), context.timeZone) : day + time;
}

/** Milliseconds since midnight. Hours past 23 wrap around. */
export function readTime(written: string, culture: Culture, context: Context): number | undefined {
  const wrapped = written
    .trim()
    .replace(/^\d\d(?=:\d\d:\d\d)/, (hours) => String(Number(hours) % (DAY / HOUR)).padStart(2, '0'));
  const clock = readDateTime(wrapped, culture, context);
  return clock === undefined ? undefined : clock - midnight(clock);
}
