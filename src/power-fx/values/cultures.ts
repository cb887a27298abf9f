import { fail, shown } from './faults.js';

/** How a language writes numbers and dates. */
export interface Culture {
  readonly tag: string;
  readonly point: string;
  readonly group: string;
  readonly dayFirst: boolean;
  readonly months: Names;
  /** From Sunday. */
  readonly weekdays: Names;
}

interface Names {
  readonly long: readonly string[];
  readonly short: readonly string[];
}

function englishNames(list: string): Names {
  const long = list.split(' ');
  return { long, short: long.map((name) => name.slice(0, 3)) };
}

/** Written out, because the first use of `Intl` takes longer than a whole conversation. */
export const US_ENGLISH: Culture = {
  tag: 'en-US',
  point: '.',
  group: ',',
  dayFirst: false,
  months: englishNames(
    'January February March April May June July August September October November December',
  ),
  weekdays: englishNames('Sunday Monday Tuesday Wednesday Thursday Friday Saturday'),
};

function describe(tag: string): Culture {
  const format = (options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat(tag, { ...options, timeZone: 'UTC', calendar: 'gregory' });
  const names = (field: 'month' | 'weekday', dates: readonly number[]): Names => {
    const inStyle = (style: string): string[] => {
      const formatter = format({ [field]: style });
      return dates.map((date) => formatter.format(date));
    };
    return { long: inStyle('long'), short: inStyle('short') };
  };
  const number = new Intl.NumberFormat(tag, { numberingSystem: 'latn' }).formatToParts(1_234_567.8);
  const order = format({})
    .formatToParts(0)
    .map(({ type }) => type);
  return {
    tag,
    point: number.find(({ type }) => type === 'decimal')?.value ?? '.',
    group: number.find(({ type }) => type === 'group')?.value ?? ',',
    dayFirst: order.indexOf('day') < order.indexOf('month'),
    months: names(
      'month',
      US_ENGLISH.months.long.map((_, month) => Date.UTC(2023, month)),
    ),
    weekdays: names(
      'weekday',
      US_ENGLISH.weekdays.long.map((_, day) => Date.UTC(2023, 0, day + 1)),
    ),
  };
}

const MOST_KEPT = 200;
const cultures = new Map<string, Culture>();

/** What it costs a run to name a language, which `Intl` may have to describe. */
export const STEPS_PER_CULTURE = 200;

export function cultureOf(language: string): Culture {
  const tag = language.toLowerCase();
  if (['', 'en', 'en-us'].includes(tag)) return US_ENGLISH;
  let culture = cultures.get(tag);
  if (!culture) {
    const wellFormed = /^[a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?$/.test(tag);
    if (!wellFormed || Intl.DateTimeFormat.supportedLocalesOf(tag).length === 0) {
      fail('BadLanguageCode', `${shown(language)} is not a language code.`);
    }
    if (cultures.size >= MOST_KEPT) cultures.clear();
    cultures.set(tag, (culture = describe(tag)));
  }
  return culture;
}
