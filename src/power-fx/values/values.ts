// Values are plain JSON data, so a caller can store them as they are. Nothing changes one in place.
import { own } from './types.js';

/** A decimal with more digits than a JavaScript number holds. Any other decimal is a plain number. */
export interface LongDecimal {
  readonly kind: 'decimal';
  readonly digits: string;
}

export interface FloatValue {
  readonly kind: 'float';
  readonly value: number;
}

/** `ms` is the reading of the wall clock, counted from 1970 as if in UTC. A time counts from midnight. */
export interface Moment {
  readonly kind: 'date' | 'time' | 'dateTime';
  readonly ms: number;
}

export interface GuidValue {
  readonly kind: 'guid';
  readonly id: string;
}

export interface ColorValue {
  readonly kind: 'color';
  /** Eight hex digits: red, green, blue and alpha. */
  readonly rgba: string;
}

/** Compares by `id`, and prints as `label`. */
export interface ChoiceValue {
  readonly kind: 'choice';
  readonly set: string;
  readonly id: string;
  readonly label: string;
}

export type Fields = Readonly<Record<string, Value>>;

/** A field that is missing is blank. */
export interface RecordValue {
  readonly kind: 'record';
  readonly fields: Fields;
}

export type Row = RecordValue | Fault | null;

export interface TableValue {
  readonly kind: 'table';
  readonly rows: readonly Row[];
}

/** JSON whose objects are wrapped, to tell them from the numbers that keep their digits. */
export type UntypedData =
  | null
  | boolean
  | string
  | number
  | LongDecimal
  | { readonly kind: 'list'; readonly items: readonly UntypedData[] }
  | { readonly kind: 'object'; readonly fields: Readonly<Record<string, UntypedData>> };

export interface UntypedValue {
  readonly kind: 'untyped';
  readonly data: NonNullable<UntypedData>;
}

export interface FxError {
  /** A member of `ErrorKind`, such as `Div0`, or the number of a formula's own kind. */
  readonly kind: string;
  readonly message: string;
}

export interface ErrorValue {
  readonly kind: 'error';
  readonly errors: readonly [FxError, ...FxError[]];
}

/** The result of something that was not simulated. Whatever depends on it is unknown too. */
export interface UnknownValue {
  readonly kind: 'unknown';
}

/** What stands in the place of a value, and spreads to whatever reads it. */
export type Fault = ErrorValue | UnknownValue;

export type NumberValue = number | LongDecimal | FloatValue;

type Tagged =
  | LongDecimal
  | FloatValue
  | Moment
  | GuidValue
  | ColorValue
  | ChoiceValue
  | RecordValue
  | TableValue
  | UntypedValue
  | Fault;

/** Blank is `null`. */
export type Value = null | boolean | string | number | Tagged;

export const UNKNOWN: UnknownValue = { kind: 'unknown' };

export function record(fields: Fields): RecordValue {
  return { kind: 'record', fields };
}

export function table(rows: readonly Row[]): TableValue {
  return { kind: 'table', rows };
}

/** A table with the one column `Value`. */
export function column(values: readonly Value[]): TableValue {
  return table(values.map((Value) => record({ Value })));
}

export function choice(set: string, id: string, label = id): ChoiceValue {
  return { kind: 'choice', set, id, label };
}

export function fieldOf({ fields }: RecordValue, name: string): Value {
  return own(fields, name) ?? null;
}

export function kindOf(value: Value): Tagged['kind'] | 'blank' | 'boolean' | 'text' {
  if (value === null) return 'blank';
  if (typeof value === 'object') return value.kind;
  return typeof value === 'string' ? 'text' : typeof value === 'number' ? 'decimal' : 'boolean';
}

export function is<Kind extends Tagged['kind']>(
  value: Value | undefined,
  kind: Kind,
): value is Tagged & { kind: Kind } {
  return typeof value === 'object' && value?.kind === kind;
}

export function isUnknown(value: Value | undefined): value is UnknownValue {
  return is(value, 'unknown');
}

export function isFault(value: Value | undefined): value is Fault {
  return is(value, 'error') || is(value, 'unknown');
}

export function isMoment(value: Value): value is Moment {
  return is(value, 'date') || is(value, 'dateTime') || is(value, 'time');
}

export function isNumber(value: Value): value is NumberValue {
  return typeof value === 'number' || is(value, 'decimal') || is(value, 'float');
}
