import { attempt, invalid, NO_RUN } from './faults.js';
import { approximate, divide } from './numbers.js';
import type { Moment, NumberValue } from './values.js';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Unlike `Date.UTC`, takes the years before 100 as they are. Months and days may overflow. */
export function dayStart(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}

/** Day zero, from which a date counts as a number. */
export const EPOCH = dayStart(1899, 12, 30);
const FIRST = dayStart(1, 1, 1);
const END = dayStart(10_000, 1, 1);

/** From a reading of the wall clock. A date keeps a time of day that is added to it, and a time its days. */
export function moment(kind: Moment['kind'], clock: number): Moment {
  if (!(clock >= FIRST && clock < END)) invalid('The date or time is out of range.');
  return { kind, ms: kind === 'time' ? clock - EPOCH : clock };
}

/** The reading of the wall clock. A time falls on day zero. */
export function clockOf({ kind, ms }: Moment): number {
  return kind === 'time' ? ms + EPOCH : ms;
}

export function midnight(clock: number): number {
  return Math.floor(clock / DAY) * DAY;
}

export function asKind(kind: Moment['kind'], clock: number): Moment {
  return moment(kind, kind === 'date' ? midnight(clock) : clock);
}

export function serialOf(value: Moment): NumberValue {
  return divide(clockOf(value) - EPOCH, DAY);
}

export function daysInMs(days: NumberValue): number {
  return Math.round(approximate(days) * DAY);
}

export interface Parts {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Sunday is 0. */
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

export function partsOf(clock: number): Parts {
  const date = new Date(Math.floor(clock));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    weekday: date.getUTCDay(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** The 31st becomes the last day of a shorter month. */
export function addMonths(clock: number, months: number): number {
  const { year, month, day } = partsOf(clock);
  const start = Math.min(dayStart(year, month + months, day), dayStart(year, month + months + 1, 0));
  return start + clock - midnight(clock);
}

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** How far the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  let format = zoneFormats.get(timeZone);
  if (!format) {
    try {
      format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    } catch {
      return invalid(`There is no time zone named ${timeZone}.`);
    }
    zoneFormats.set(timeZone, format);
  }
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}

export function isTimeZone(name: string): boolean {
  return typeof attempt(NO_RUN, () => offsetAt(0, name)) === 'number';
}

export function clockAt(instant: number, timeZone: string): number {
  return instant + offsetAt(instant, timeZone);
}

export function dateTimeAt(instant: number, timeZone: string): Moment {
  return { kind: 'dateTime', ms: clockAt(instant, timeZone) };
}

export function instantOf(clock: number, timeZone: string): number {
  return clock - offsetAt(clock - offsetAt(clock, timeZone), timeZone);
}

/** `2024-03-08`, `13:50:00.000` or `2024-03-08T13:50:00.000Z`. */
export function isoText(value: Moment, timeZone: string): string {
  const clock = Math.floor(clockOf(value));
  if (value.kind === 'dateTime') return new Date(instantOf(clock, timeZone)).toISOString();
  const text = new Date(clock).toISOString();
  return value.kind === 'date' ? text.slice(0, 10) : text.slice(11, -1);
}

/** As US English writes it. */
export function momentText(value: Moment): string {
  const { year, month, day, hour, minute } = partsOf(clockOf(value));
  const date = `${month}/${day}/${String(year).padStart(4, '0')}`;
  const time = `${hour % 12 || 12}:${String(minute).padStart(2, '0')} ${hour < 12 ? 'AM' : 'PM'}`;
  return { date, time, dateTime: `${date} ${time}` }[value.kind];
}
