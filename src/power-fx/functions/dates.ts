import type { Functions, FxFunction } from '../binding/call.js';
import { FLOAT, INTEGER, itemOf, MOMENT, MOMENT_OR_BLANK, optional, strict } from '../binding/signature.js';
import { US_ENGLISH } from '../values/cultures.js';
import { invalid } from '../values/faults.js';
import {
  addMonths,
  asKind,
  clockOf,
  DAY,
  dayStart,
  EPOCH,
  HOUR,
  instantOf,
  midnight,
  MINUTE,
  moment,
  type Parts,
  partsOf,
  SECOND,
} from '../values/moments.js';
import { isTemporal, own, TYPES } from '../values/types.js';

const UNIT = optional(itemOf('TimeUnit'), 'days');
const FIRST_DAY = optional(itemOf('StartOfWeek'), 'sunday');
const MILLISECONDS = optional(INTEGER, 0);

const UNITS_IN_MS = { milliseconds: 1, seconds: SECOND, minutes: MINUTE, hours: HOUR, days: DAY };
const UNITS_IN_MONTHS = { months: 1, quarters: 3, years: 12 };

function startOfDate(year: number, month: number, day: number): number {
  return year < 1 || year > 9999 ? invalid('The year goes from 1 to 9999.') : dayStart(year, month, day);
}

function duration(hours: number, minutes: number, seconds: number, ms: number): number {
  return hours * HOUR + minutes * MINUTE + seconds * SECOND + ms;
}

/** `blank` is what the engine answers for no date, which is not a part of day zero. */
function part(name: keyof Parts, blank = 0): FxFunction {
  return strict({ takes: [MOMENT_OR_BLANK], gives: TYPES.decimal }, ([value]) =>
    value ? partsOf(clockOf(value))[name] : blank,
  );
}

/** How many whole units lie before the reading, so that a difference counts the boundaries crossed. */
function unitsBefore(clock: number, unit: string): number {
  const months = own(UNITS_IN_MONTHS, unit);
  if (!months) return Math.floor(clock / (own(UNITS_IN_MS, unit) ?? DAY));
  const { year, month } = partsOf(clock);
  return Math.floor((year * 12 + month - 1) / months);
}

/** From 0, on the first day of the week. */
function dayOfWeek(clock: number, firstDay: string): number {
  const first = US_ENGLISH.weekdays.long.findIndex((name) => firstDay.startsWith(name.toLowerCase()));
  return first < 0 ? invalid('The week needs a first day.') : (partsOf(clock).weekday - first + 7) % 7;
}

export const DATES: Functions = {
  Now: strict({ takes: [], gives: TYPES.dateTime }, (_, run) => moment('dateTime', run.now())),
  Today: strict({ takes: [], gives: TYPES.date }, (_, run) => asKind('date', run.now())),
  IsToday: strict(
    { takes: [MOMENT], gives: TYPES.boolean },
    ([value], run) => midnight(clockOf(value)) === midnight(run.now()),
  ),
  TimeZoneOffset: strict({ takes: [optional(MOMENT, undefined)], gives: TYPES.decimal }, ([value], run) => {
    const clock = value ? clockOf(value) : run.now();
    return Math.round((instantOf(clock, run.timeZone) - clock) / MINUTE);
  }),
  Date: strict({ takes: [INTEGER, INTEGER, INTEGER], gives: TYPES.date }, (parts) =>
    moment('date', startOfDate(...parts)),
  ),
  Time: strict({ takes: [INTEGER, INTEGER, INTEGER, MILLISECONDS], gives: TYPES.time }, (parts) =>
    moment('time', EPOCH + duration(...parts)),
  ),
  DateTime: strict(
    { takes: [INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, INTEGER, MILLISECONDS], gives: TYPES.dateTime },
    ([year, month, day, ...time]) => moment('dateTime', startOfDate(year, month, day) + duration(...time)),
  ),
  Year: part('year', 1900),
  Month: part('month', 1),
  Day: part('day'),
  Hour: part('hour'),
  Minute: part('minute'),
  Second: part('second'),
  Weekday: strict(
    { takes: [MOMENT, FIRST_DAY], gives: TYPES.decimal },
    ([value, firstDay]) => dayOfWeek(clockOf(value), firstDay) + (firstDay === 'mondayzero' ? 0 : 1),
  ),
  WeekNum: strict({ takes: [MOMENT, FIRST_DAY], gives: TYPES.decimal }, ([value, firstDay]) => {
    if (firstDay === 'mondayzero') invalid('WeekNum does not take StartOfWeek.MondayZero.');
    const day = midnight(clockOf(value));
    const newYear = dayStart(partsOf(day).year, 1, 1);
    return Math.floor(((day - newYear) / DAY + dayOfWeek(newYear, firstDay)) / 7) + 1;
  }),
  DateAdd: strict(
    {
      takes: [MOMENT, FLOAT, UNIT],
      gives: ([first]) => (first && (isTemporal(first) || first.kind === 'unknown') ? first : TYPES.dateTime),
    },
    ([value, amount, unit]) => {
      const months = own(UNITS_IN_MONTHS, unit);
      const clock = clockOf(value);
      return moment(
        value.kind,
        months
          ? addMonths(clock, Math.trunc(amount) * months)
          : clock + Math.round(amount * (own(UNITS_IN_MS, unit) ?? DAY)),
      );
    },
  ),
  DateDiff: strict(
    { takes: [MOMENT, MOMENT, UNIT], gives: TYPES.decimal },
    ([start, end, unit]) => unitsBefore(clockOf(end), unit) - unitsBefore(clockOf(start), unit),
  ),
  EDate: strict({ takes: [MOMENT, INTEGER], gives: TYPES.date }, ([value, months]) =>
    asKind('date', addMonths(clockOf(value), months)),
  ),
  EOMonth: strict({ takes: [MOMENT, INTEGER], gives: TYPES.date }, ([value, months]) => {
    const { year, month } = partsOf(clockOf(value));
    return moment('date', dayStart(year, month + months + 1, 0));
  }),
};
