// The names that the language itself has, such as `TimeUnit.Days`.
import colorNames from 'color-name';
import { ERROR_KIND } from '../values/coercion.js';
import { ERROR_KINDS } from '../values/faults.js';
import { choiceType, mapFields, own, TYPES } from '../values/types.js';
import { choice, type ColorValue } from '../values/values.js';
import { type Bound, literal } from './expression.js';

function lowercased(names: string, suffix = ''): Record<string, string> {
  return Object.fromEntries(names.split(' ').map((name) => [name, name.toLowerCase() + suffix]));
}

/** Their items are joined with `&`. Each id ends in a space, so the joined one splits again. */
export const JOINABLE = new Set(['MatchOptions', 'JSONFormat']);

/** The id of each item, by its name. */
const CHOICES: Record<string, Record<string, string>> = {
  [ERROR_KIND]: mapFields(ERROR_KINDS, ([code]) => String(code)),
  TimeUnit: lowercased('Milliseconds Seconds Minutes Hours Days Months Quarters Years'),
  SortOrder: lowercased('Ascending Descending'),
  StartOfWeek: lowercased('Sunday Monday MondayZero Tuesday Wednesday Thursday Friday Saturday'),
  DateTimeFormat: lowercased(
    'LongDate LongDateTime LongDateTime24 LongTime LongTime24 ShortDate ShortDateTime ShortDateTime24 ShortTime ShortTime24 UTC',
  ),
  MatchOptions: lowercased(
    'BeginsWith Complete Contains DotAll EndsWith FreeSpacing IgnoreCase Multiline NumberedSubMatches',
    ' ',
  ),
  JSONFormat: lowercased(
    'Compact FlattenValueTables IgnoreBinaryData IgnoreUnsupportedTypes IncludeBinaryData IndentFour',
    ' ',
  ),
  TraceSeverity: lowercased('Information Warning Error Critical'),
  TraceOptions: lowercased('None IgnoreUnsupportedTypes'),
};

const ADDRESS_CHARACTERS = String.raw`\p{L}\p{M}\p{N}\p{So}\u200d_\-`;

const PATTERNS: Record<string, string> = {
  Any: '.',
  Comma: ',',
  Digit: '\\d',
  Email: `(?:[${ADDRESS_CHARACTERS}.!#$%&'*+/=?^\`{|}~]+@[${ADDRESS_CHARACTERS}]+(?:\\.[${ADDRESS_CHARACTERS}]+)+)`,
  Hyphen: '\\-',
  LeftParen: '\\(',
  Letter: '\\p{L}',
  MultipleDigits: '\\d+',
  MultipleLetters: '\\p{L}+',
  MultipleNonSpaces: '\\S+',
  MultipleSpaces: '\\s+',
  NonSpace: '\\S',
  OptionalDigits: '\\d*',
  OptionalLetters: '\\p{L}*',
  OptionalNonSpaces: '\\S*',
  OptionalSpaces: '\\s*',
  Period: '\\.',
  RightParen: '\\)',
  Space: '\\s',
  Tab: '\\t',
};

/** From red, green, blue and alpha, each up to 255. */
export function color(channels: readonly number[]): ColorValue {
  return { kind: 'color', rgba: channels.map((channel) => channel.toString(16).padStart(2, '0')).join('') };
}

export function namedColor(name: string): ColorValue | undefined {
  if (name.toLowerCase() === 'transparent') return color([0, 0, 0, 0]);
  const channels = own<readonly number[]>(colorNames, name.toLowerCase());
  return channels && color([...channels, 255]);
}

export function isEnum(name: string): boolean {
  return name === 'Color' || name === 'Match' || Object.hasOwn(CHOICES, name);
}

export function enumItem(set: string, name: string): Bound | undefined {
  if (set === 'Color' || set === 'Match') {
    const value = set === 'Color' ? namedColor(name) : own(PATTERNS, name);
    return value === undefined ? undefined : literal(value, set === 'Color' ? TYPES.color : TYPES.text);
  }
  const id = own(own(CHOICES, set) ?? {}, name);
  return id === undefined ? undefined : literal(choice(set, id, name), choiceType(set));
}
