const HOUR = 3_600_000;
const DAY = 24 * HOUR;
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

const placeIn = (names: string[], word = ''): number =>
  word.length < 3 ? -1 : names.findIndex((name) => name.startsWith(word));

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

/** Undefined for a day that the month does not have. */
function dayAt(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month, day));
  return date.getUTCMonth() === month && date.getUTCDate() === day ? date.getTime() : undefined;
}

/** The start of the day that the words name, on the asker's clock. `today` is on that clock too. */
function dayNamed(words: string, today: Date): number | undefined {
  const [year, month, day] = [today.getUTCFullYear(), today.getUTCMonth(), today.getUTCDate()];
  const back = (days: number): number => Date.UTC(year, month, day - days);
  const fixed = new Map([
    ['today', back(0)],
    ['yesterday', back(1)],
    ['this week', back((today.getUTCDay() + 6) % 7)],
    ['this month', Date.UTC(year, month)],
    ['this quarter', Date.UTC(year, month - (month % 3))],
    ['this year', Date.UTC(year, 0)],
  ]).get(words);
  if (fixed !== undefined) return fixed;
  const weekday = placeIn(WEEKDAYS, words.replace(/^last /, ''));
  if (weekday >= 0) return back((today.getUTCDay() + 7 - weekday) % 7 || (words.startsWith('last ') ? 7 : 0));
  const numbers = /^((?:19|20)\d\d)(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(words);
  if (numbers) return dayAt(Number(numbers[1]), Number(numbers[2] ?? 1) - 1, Number(numbers[3] ?? 1));
  const [, before, name, after, given] =
    /^(?:(\d\d?)(?:st|nd|rd|th)? )?([a-z]+)(?: (\d\d?)(?:st|nd|rd|th)?)?(?:,? (\d{4}))?$/.exec(words) ?? [];
  const [namedMonth, namedDay] = [placeIn(MONTHS, name), Number(before ?? after ?? 1)];
  const isToCome = Date.UTC(year, namedMonth, namedDay) > back(0);
  return dayAt(given ? Number(given) : year - Number(isToCome), namedMonth, namedDay);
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
  const day = dayNamed(clock ? date : words, new Date(now + offsetAt(now, timeZone)));
  if (day === undefined) {
    const span = spanNamed(words);
    return span === undefined ? undefined : span === 0 ? timeMeant('today', now, timeZone) : now - span;
  }
  if (!clock) return onClock(day);
  const time = Date.parse(`${date}T${clock}${zone?.toUpperCase() ?? 'Z'}`);
  if (Number.isNaN(time)) return undefined;
  return zone ? time : onClock(time);
}
