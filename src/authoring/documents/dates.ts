import { oneLine } from '../../base/text.js';
import { yearsIn } from './years.js';

export interface DocumentDate {
  /** As the document spells it. */
  text: string;
  /** The latest day that the spelling can mean, counted from 1 January 1970. */
  day: number;
}

export interface TextDates {
  newest?: DocumentDate;
  /** Years that stand outside any date that could be read, as in `2026 edition`, `FY27` or `1/3/26`. */
  looseYears: number[];
}

const DAY_MS = 86_400_000;

export function dayOf(time: number): number {
  return Math.floor(time / DAY_MS);
}

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH =
  '(?<name>jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\.?';
const DAY = '(?<day>\\d{1,2})(?:st|nd|rd|th|\\.)?';
const YEAR = '(?<year>20\\d\\d)';

const SPELLINGS = [
  `${YEAR}(?<mark>[-/.])(?<month>\\d{1,2})\\k<mark>(?<day>\\d{1,2})`,
  `${YEAR} ?年 ?(?<month>\\d{1,2}) ?月(?: ?(?<day>\\d{1,2}) ?日)?`,
  `(?<month>\\d{1,2})(?<mark>[-/.])(?<day>\\d{1,2})\\k<mark>(?<either>)${YEAR}`,
  `${DAY}(?: of |[ -])${MONTH},?[ -]${YEAR}`,
  `${MONTH} ${DAY},? ${YEAR}`,
  `${MONTH},? ${YEAR}`,
  // Not when it is part of a longer number, a version or a reference such as INV-2021-03-04.
].map((spelling) => new RegExp(`(?<![a-z\\d]|[a-z\\d][-./])${spelling}(?!\\d)`, 'gi'));

/** The last two digits of a year in FY26, 2025/26, 1/3/26 or 1-Mar-26. */
const SHORT_YEAR =
  /(?<=\bFY ?(?:20)?|\b20\d\d[-–/](?:20)?|\b\d{1,2}[-/.](?:\d{1,2}|[a-z]{3})[-/.](?:20)?)\d\d(?!\d)/gi;

function validDay(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? dayOf(date.getTime()) : undefined;
}

/** A month counts as its last day, and 03/04/2026 as the later of its two readings. */
function latestReading(parts: Partial<Record<string, string>>): number | undefined {
  const year = Number(parts.year);
  const month = parts.name ? MONTHS.indexOf(parts.name.slice(0, 3).toLowerCase()) + 1 : Number(parts.month);
  const day = parts.day ? Number(parts.day) : new Date(Date.UTC(year, month, 0)).getUTCDate();
  const readings = [
    validDay(year, month, day),
    parts.either === undefined ? undefined : validDay(year, day, month),
  ];
  return readings.some(Boolean) ? Math.max(...readings.map((reading) => reading ?? 0)) : undefined;
}

export function findDates(text: string): TextDates {
  let newest: DocumentDate | undefined;
  let rest = oneLine(text.normalize('NFKC')).replace(/[\u2010\u2011]/g, '-');
  for (const spelling of SPELLINGS) {
    rest = rest.replace(spelling, (match: string, ...details: unknown[]) => {
      const day = latestReading(details.at(-1) as Record<string, string>);
      if (day === undefined) return match;
      if (!newest || day > newest.day) newest = { text: match, day };
      return '|';
    });
  }
  const years = [
    ...Array.from(rest.matchAll(SHORT_YEAR), ([digits]) => 2000 + Number(digits)),
    ...yearsIn(text.normalize('NFKC'), rest),
  ];
  return { ...(newest && { newest }), looseYears: [...new Set(years)] };
}

/**
 * The date that a document's age is judged by. A loose year, up to next year, counts as its last day: that can
 * only make a document younger, so a date in a spelling that we do not know raises no false alarm.
 */
export function newestDate({ newest, looseYears }: TextDates, today: number): DocumentDate | undefined {
  if (!newest) return undefined;
  const nextYear = new Date(today * DAY_MS).getUTCFullYear() + 1;
  return looseYears
    .filter((year) => year <= nextYear)
    .map((year) => ({ text: String(year), day: dayOf(Date.UTC(year, 11, 31)) }))
    .reduce((later, date) => (date.day > later.day ? date : later), newest);
}
