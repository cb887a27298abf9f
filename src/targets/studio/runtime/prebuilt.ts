// Copilot Studio's prebuilt entities, approximated. A plain answer is read here, and the libraries load for the rest.
import { createRequire } from 'node:module';
import type * as Recognizers from '@microsoft/recognizers-text-suite';
import type * as Chrono from 'chrono-node';
import type { Value } from '../../../power-fx/index.js';
import { wordsKey } from './likeness.js';

/** A value, and the words of the text that gave it. */
export interface Found {
  value: Value;
  literal: string;
  /** Copilot Studio can hardly read it otherwise. */
  isPlain?: boolean;
}

export interface Reading {
  language: string;
  now: Date;
  /** The text answers a question for this entity, so a number needs no unit. */
  isAnswer: boolean;
}

type Reader = (text: string, reading: Reading) => Found[];
type Recognize = Extract<keyof typeof Recognizers, `recognize${string}`>;

/** The libraries' patterns slow down sharply on long texts. */
const READ_LENGTH = 400;
const CULTURES: Partial<Record<string, string>> = {
  es: 'es-es',
  fr: 'fr-fr',
  pt: 'pt-br',
  zh: 'zh-cn',
  ja: 'ja-jp',
};

const require = createRequire(import.meta.url);
/** These have a package of their own, which loads in a fraction of the time. */
const OF_NUMBERS = new Set<Recognize>(['recognizeNumber', 'recognizeOrdinal', 'recognizePercentage']);

function recognized(method: Recognize, text: string, language = 'en'): { value: unknown; literal: string }[] {
  const library = (
    OF_NUMBERS.has(method)
      ? require('@microsoft/recognizers-text-number')
      : require('@microsoft/recognizers-text-suite')
  ) as typeof Recognizers;
  return library[method](text.slice(0, READ_LENGTH), CULTURES[language] ?? 'en-us').map((result) => {
    // A result is in lower case.
    const start = text.toLowerCase().indexOf(result.text);
    const literal = start < 0 ? result.text : text.slice(start, start + result.text.length);
    return { value: (result.resolution as { value?: unknown } | null)?.value, literal };
  });
}

function numbers(method: Recognize, text: string, language: string): Found[] {
  return recognized(method, text, language)
    .map(({ value, literal }) => ({ value: parseFloat(String(value).replace(',', '.')), literal }))
    .filter(({ value }) => Number.isFinite(value));
}

const NUMERAL = /^-?\d{1,15}(?:\.\d{1,12})?$/;
const NUMBER_WORD =
  /\b(?:zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w{3,5}(?:teen|ty)|hundred|thousand|\w{1,2}illion|dozens?|half|quarter|[kmb])\b/i;

/** The numbers of a text that has them as bare digits alone. Undefined for any other. */
function numerals(text: string, language: string): Found[] | undefined {
  if (language in CULTURES ? /\p{L}/u.test(text) : NUMBER_WORD.test(text)) return undefined;
  const hasDecimalComma = !['en', 'zh', 'ja'].includes(language);
  const found = text
    .split(/\s+/)
    .filter((word) => /\d/.test(word))
    .map((word) => {
      const literal = word.replace(/[.,!?]$/, '');
      const digits = hasDecimalComma ? literal.replace(/\.(?=\d{3})/g, '').replace(',', '.') : literal;
      return { value: NUMERAL.test(digits) ? Number(digits) : NaN, literal, isPlain: literal === text };
    });
  return found.some(({ value }) => Number.isNaN(value)) ? undefined : found;
}

const numberWith =
  (unit?: Recognize): Reader =>
  (text, { language, isAnswer }) => {
    const takesBare = isAnswer || !unit;
    const bare = numerals(text, language);
    if (bare && takesBare && (!unit || bare[0]?.isPlain)) return bare;
    if (bare?.length === 0 && unit !== 'recognizeOrdinal') return [];
    const withUnit = unit ? numbers(unit, text, language) : [];
    if (withUnit.length > 0 || !takesBare) return withUnit;
    const found = numbers(
      'recognizeNumber',
      isAnswer ? text.replace(/(?<=\b\d{1,15})(?=[a-z]{2})/gi, ' ') : text,
      language,
    );
    // Outside an answer, “one” is seldom a number.
    return found.filter(({ literal }) => isAnswer || literal.toLowerCase() !== 'one');
  };

const yesOrNo = (value: boolean, words: string): [string, boolean][] =>
  words.split(' ').map((word) => [word, value]);
const YES_OR_NO = new Map([
  ...yesOrNo(
    true,
    'yes y yeah yep yup sure ok okay true correct confirm absolutely definitely certainly ja oui sí si sì sim kyllä да',
  ),
  ...yesOrNo(false, 'no n nope nah false nein non não nee nej ei нет'),
]);

const boolean: Reader = (text) => {
  const key = wordsKey(text);
  const [first = ''] = key.split(' ');
  const isUnsure = /\b(?:not (?:\w+ )?sure|no idea|dont know)\b/.test(key);
  const value = isUnsure
    ? undefined
    : (YES_OR_NO.get(first) ?? recognized('recognizeBoolean', text)[0]?.value);
  return typeof value === 'boolean' ? [{ value, literal: text, isPlain: first === key }] : [];
};

const DAY = 86_400_000;

const moment =
  (kind: 'date' | 'dateTime'): Reader =>
  (text, { language, now }) => {
    const iso = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
    if (!Number.isNaN(iso) && new Date(iso).toISOString().startsWith(text))
      return [{ value: { kind, ms: iso }, literal: text, isPlain: true }];
    const chrono = require(`chrono-node/${language}`) as typeof Chrono;
    return chrono
      .parse(text.slice(0, READ_LENGTH), { instant: now, timezone: 0 })
      .flatMap(({ start, text: literal }) => {
        const hasDay = start.isCertain('day') || start.isCertain('weekday');
        if (kind === 'date' && !hasDay && !start.isCertain('month')) return [];
        const day = Date.UTC(start.get('year') ?? 0, (start.get('month') ?? 1) - 1, start.get('day') ?? 1);
        // The library takes a bare weekday for the nearest one, and people mean the next.
        const isPast =
          !start.isCertain('day') && /^(?:on )?\w+day\b/i.test(literal) && day + DAY <= now.getTime();
        const ms = kind === 'dateTime' && start.isCertain('hour') ? start.date().getTime() : day;
        return { value: { kind, ms: isPast ? ms + 7 * DAY : ms }, literal };
      });
  };

const sequence =
  (method: Recognize, hint: RegExp, plain: RegExp): Reader =>
  (text, { isAnswer }) => {
    if (isAnswer && text.length <= READ_LENGTH && plain.test(text))
      return [{ value: text, literal: text, isPlain: true }];
    return hint.test(text)
      ? recognized(method, text).map(({ literal }) => ({ value: literal.replace(/[.,;:!?]$/, ''), literal }))
      : [];
  };

const zipCode: Reader = (text) =>
  Array.from(text.matchAll(/\b\d{5}(?:-\d{4})?\b/g), ([literal]) => ({
    value: literal,
    literal,
    isPlain: literal === text,
  }));

const READERS = new Map<string, Reader>([
  ['Boolean', boolean],
  ['Number', numberWith()],
  ['Age', numberWith('recognizeAge')],
  ['Money', numberWith('recognizeCurrency')],
  ['Ordinal', numberWith('recognizeOrdinal')],
  ['Percentage', numberWith('recognizePercentage')],
  ['Speed', numberWith('recognizeDimension')],
  ['Weight', numberWith('recognizeDimension')],
  ['Temperature', numberWith('recognizeTemperature')],
  ['Date', moment('date')],
  ['DateTime', moment('dateTime')],
  ['DateTimeNoTimeZone', moment('dateTime')],
  ['Email', sequence('recognizeEmail', /@/, /^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$/)],
  ['PhoneNumber', sequence('recognizePhoneNumber', /\d{3}/, /^\+?(?:[ ()-]{0,2}\d){7,15}$/)],
  ['URL', sequence('recognizeURL', /\w\.\w/, /^https?:\/\/\S+$/)],
  ['ZipCode', zipCode],
]);

/** Undefined for an entity that only Microsoft's models can find, such as a city. */
export const prebuiltReader = (kind: string): Reader | undefined =>
  READERS.get(kind.replace('PrebuiltEntity', ''));

/** The text without its dates, whose numbers answer no other question. */
export function withoutDates(text: string, reading: Reading): string {
  if (!/\d/.test(text)) return text;
  return moment('dateTime')(text, reading).reduce(
    (rest, { literal }) => (/^(?:for )?\d+ \w+s$/.test(literal) ? rest : rest.replace(literal, ' ')),
    text,
  );
}
