import { createRequire } from 'node:module';
import type * as English from 'chrono-node/en';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
/** Fixed lengths, where chrono would count calendar months and years. */
const SPANS: [unit: RegExp, length: number][] = [
  [/^h(?:ours?|rs?)?$/, HOUR],
  [/^(?:d|days?)$/, DAY],
  [/^w(?:eeks?|ks?)?$/, 7 * DAY],
  [/^fortnights?$/, 14 * DAY],
  [/^mo(?:nths?)?$/, 30 * DAY],
  [/^quarters?$/, 91 * DAY],
  [/^y(?:ears?)?$/, 365 * DAY],
];
const NUMBERS = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');
const WEEKDAYS = 'sunday monday tuesday wednesday thursday friday saturday'.split(' ');
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
const DAY_NAMES = ['today', 'yesterday', ...WEEKDAYS, ...MONTHS];
const SMALL_WORDS = 'last on the of at am pm st nd rd th'.split(' ');

/** Loaded for the first search that names a date. */
const chrono = (): typeof English => createRequire(import.meta.url)('chrono-node/en') as typeof English;

/** How far the zone's clocks are ahead of UTC at a time. A zone that this runtime does not know counts as UTC. */
function offsetAt(time: number, timeZone = 'UTC'): number {
  try {
    const shown = new Date(time).toLocaleString('en-GB', { timeZone, timeZoneName: 'longOffset' });
    const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(shown) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60) * HOUR;
  } catch {
    return 0;
  }
}

/** What the readers all take the whole text for. Times here and below are the asker's clock, written as UTC. */
function agreedTime(readers: English.Chrono[], text: string, today: Date): number | undefined {
  // chrono counts in the server's zone, so it is given the asker's date there and only its fields are read.
  const noon = new Date(today.getUTCFullYear(), today.getUTCMonth(), today.getUTCDate(), 12);
  const hasClock = /\d:\d\d|\d ?[ap]m\b/.test(text);
  const times = readers.map((reader) => {
    const [result] = reader.parse(text, noon);
    if (result?.text !== text || result.end || result.start.isCertain('hour') !== hasClock) return undefined;
    const field = (name: English.Component): number => result.start.get(name) ?? 0;
    const clock = hasClock ? [field('hour'), field('minute'), field('second')] : [];
    return Date.UTC(field('year'), field('month') - 1, field('day'), ...clock);
  });
  return times.every((time) => time === times[0]) ? times[0] : undefined;
}

/** chrono also reads “next”, “night”, ranges and zones. In a search box those are keywords, or would be dropped. */
function isOneDate(text: string): boolean {
  if (/^\d\d?[-/.]\d\d?[-/.]\d{4}$/.test(text)) return true;
  const [name = '', ...others] = text.match(/[a-z]+/g)?.filter((word) => !SMALL_WORDS.includes(word)) ?? [];
  return DAY_NAMES.includes(name) && others.length === 0 && !/[^a-z\d ,:]|^\d{4}| of$/.test(text);
}

function dateNamed(words: string, today: Date): number | undefined {
  const [, year, month = 1, day = 1] = /^((?:19|20)\d\d)(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(words) ?? [];
  if (year) return agreedTime([chrono().strict], `${year}-${month}-${day}`, today);
  const text = words.replace(
    /[a-z]{3,}/g,
    (word) => [...WEEKDAYS, ...MONTHS].find((name) => name.startsWith(word)) ?? word,
  );
  if (!isOneDate(text)) return undefined;
  // Month first and day first must agree, so 01/02/2026 is refused and 25/12/2026 is not.
  const read = (date: string): number | undefined => agreedTime([chrono().casual, chrono().GB], date, today);
  if (/\d{4}/.test(text)) return read(text);
  // With no year chrono takes the nearest such day, and a search means the latest that has begun.
  const hasBegun = (time: number | undefined): boolean =>
    time !== undefined && Math.floor(time / DAY) * DAY <= today.getTime();
  const thisYear = today.getUTCFullYear();
  const dates = MONTHS.some((name) => text.includes(name))
    ? [`${text} ${thisYear}`, `${text} ${thisYear - 1}`]
    : [text, `last ${text}`];
  return dates.map(read).find(hasBegun);
}

/** chrono starts a week on Sunday, and has no start for a quarter. */
function periodNamed(words: string, today: Date): number | undefined {
  const [year, month] = [today.getUTCFullYear(), today.getUTCMonth()];
  return new Map([
    ['this week', Date.UTC(year, month, today.getUTCDate() - ((today.getUTCDay() + 6) % 7))],
    ['this month', Date.UTC(year, month)],
    ['this quarter', Date.UTC(year, month - (month % 3))],
    ['this year', Date.UTC(year, 0)],
  ]).get(words);
}

function spanNamed(words: string): number | undefined {
  if (/^recent(?:ly)?$/.test(words)) return 7 * DAY;
  if (/^\d{1,4}$/.test(words)) return Number(words) * DAY;
  const [, digits, spelt, unit = ''] =
    /^(?:(?:last|past|previous|an?) )?(?:(\d{1,4}) ?|([a-z]+) )?([a-z]+)$/.exec(words.replace(/ ago$/, '')) ??
    [];
  const times = spelt === undefined ? Number(digits ?? 1) : NUMBERS.indexOf(spelt) + 1;
  const length = SPANS.find(([pattern]) => pattern.test(unit))?.[1];
  return length === undefined || times === 0 ? undefined : times * length;
}

/** The time that words such as “last week”, “14” or “2026-12-01” count from. Undefined where they name none. */
export function timeMeant(text: string, now: number, timeZone: string | undefined): number | undefined {
  const words = text
    .toLowerCase()
    .replace(/[\s_]+|(?<=[a-z])-|-(?=[a-z])/g, ' ')
    .trim()
    .replace(/^(?:(?:since|from|in|within|over|the) )+/, '');
  const onClock = (time: number): number => time - offsetAt(time - offsetAt(time, timeZone), timeZone);
  const [, date = '', clock, zone] =
    /^(\d{4}-\d\d-\d\d)[t ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(z|[+-]\d\d:\d\d)?$/.exec(words) ?? [];
  const today = new Date(now + offsetAt(now, timeZone));
  const day = periodNamed(words, today) ?? dateNamed(clock ? date : words, today);
  if (day === undefined) {
    const span = spanNamed(words);
    return span === undefined ? undefined : span === 0 ? timeMeant('today', now, timeZone) : now - span;
  }
  if (!clock) return onClock(day);
  const time = Date.parse(`${date}T${clock}${zone?.toUpperCase() ?? 'Z'}`);
  if (Number.isNaN(time)) return undefined;
  return zone ? time : onClock(time);
}
