// Untyped data: reading and writing it as JSON text, and making it from values.
import { createScanner } from 'jsonc-parser';
import {
  allowDepth,
  allowText,
  type Context,
  fail,
  invalid,
  joinText,
  sound,
  spendOnText,
} from './faults.js';
import { LIMITS } from '../limits.js';
import { isoText } from './moments.js';
import { numberText } from './numbers.js';
import { mapFields, own } from './types.js';
import { fieldOf, is, isMoment, type UntypedData, type UntypedValue, type Value } from './values.js';

export function untyped(data: UntypedData | undefined): UntypedValue | null {
  return data === null || data === undefined ? null : { kind: 'untyped', data };
}

/** A field that is missing is blank. */
export function untypedField({ data }: UntypedValue, name: string): Value {
  return untyped(own(fieldsOf(data), name));
}

export function fieldsOf(data: UntypedData): Readonly<Record<string, UntypedData>> {
  return typeof data === 'object' && data?.kind === 'object'
    ? data.fields
    : invalid('The untyped value is not a record.');
}

export function itemsOf(data: UntypedData): readonly UntypedData[] {
  return typeof data === 'object' && data?.kind === 'list'
    ? data.items
    : invalid('The untyped value is not an array.');
}

/** Unlike `JSON.parse`, keeps every digit of a number. */
export function parseData(text: string, context: Context): UntypedData {
  try {
    JSON.parse(text);
  } catch {
    fail('InvalidJSON', 'The text is not valid JSON.');
  }
  const scanner = createScanner(text, true);
  const next = (): string => {
    context.spend(1);
    scanner.scan();
    return text.slice(scanner.getTokenOffset(), scanner.getPosition());
  };
  const read = (token: string, depth: number): UntypedData => {
    if (token !== '[' && token !== '{') {
      const scalar = JSON.parse(token) as string | number | boolean | null;
      return typeof scalar === 'number' && (String(scalar) !== token || token.includes('e'))
        ? { kind: 'decimal', digits: token }
        : scalar;
    }
    if (depth >= LIMITS.dataDepth)
      fail('InvalidJSON', `The JSON is nested more than ${LIMITS.dataDepth} deep.`);
    const entries: [string, UntypedData][] = [];
    for (let first = next(); first !== ']' && first !== '}'; first = next()) {
      if (first === ',') continue;
      if (token === '{') next();
      entries.push(
        token === '{' ? [JSON.parse(first) as string, read(next(), depth + 1)] : ['', read(first, depth + 1)],
      );
    }
    return token === '{'
      ? { kind: 'object', fields: Object.fromEntries(entries) }
      : { kind: 'list', items: entries.map(([, item]) => item) };
  };
  return read(next(), 0);
}

export interface DataStyle {
  /** Gives a table of just `Value` as the list of its values. */
  readonly flatten?: boolean;
  /** Sees each value first, and may give other data for it. */
  readonly replace?: (value: Value) => UntypedData | undefined;
}

/** Raises the first error or unknown value that it meets. */
export function toData(given: Value, context: Context, style: DataStyle = {}, depth = 0): UntypedData {
  allowDepth(depth);
  context.spend(1);
  const replaced = style.replace?.(given);
  if (replaced !== undefined) return replaced;
  const value = sound(given);
  if (typeof value !== 'object' || value === null) return value;
  if (isMoment(value)) return isoText(value, context.timeZone);
  const inner = (item: Value): UntypedData => toData(item, context, style, depth + 1);
  switch (value.kind) {
    case 'decimal':
      return value;
    case 'float':
      return value.value;
    case 'guid':
      return value.id;
    case 'color':
      return `#${value.rgba}`;
    case 'choice':
      return value.label;
    case 'untyped':
      return value.data;
    case 'record':
      return { kind: 'object', fields: mapFields(value.fields, inner) };
    case 'table': {
      const { rows } = value;
      const flat =
        style.flatten &&
        rows.every((row) => !is(row, 'record') || Object.keys(row.fields).join() === 'Value');
      return {
        kind: 'list',
        items: rows.map((row) => inner(flat && is(row, 'record') ? fieldOf(row, 'Value') : row)),
      };
    }
  }
}

/** With the escapes that .NET writes. */
function quoted(text: string): string {
  return JSON.stringify(text).replace(/\\u[\da-f]{4}|\\.|[\u007f-\u009f\u2028\u2029]/g, (found) => {
    if (found.length === 2) return found;
    const code = found.length === 1 ? found.charCodeAt(0).toString(16).padStart(4, '0') : found.slice(2);
    return `\\u${code.toUpperCase()}`;
  });
}

export function writeData(data: UntypedData, context: Context, indent = '', margin = ''): string {
  context.spend(1);
  spendOnText(context, data);
  if (typeof data === 'string') return quoted(data);
  if (typeof data === 'number') return Math.abs(data) < 1e29 ? numberText(data) : String(data);
  if (typeof data !== 'object' || data === null) return String(data);
  if (data.kind === 'decimal') return data.digits;
  let length = 0;
  const inner = (item: UntypedData, label = ''): string => {
    const text = label + writeData(item, context, indent, margin + indent);
    allowText((length += text.length));
    return text;
  };
  const lines =
    data.kind === 'list'
      ? data.items.map((item) => inner(item))
      : Object.entries(data.fields).map(([name, item]) => inner(item, `${quoted(name)}:${indent && ' '}`));
  const [opening, closing] = data.kind === 'list' ? (['[', ']'] as const) : (['{', '}'] as const);
  if (!indent || lines.length === 0) return opening + lines.join(',') + closing;
  return `${opening}\n${margin}${indent}${joinText(lines, `,\n${margin}${indent}`)}\n${margin}${closing}`;
}
