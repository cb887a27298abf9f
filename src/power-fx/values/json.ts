// Between values and a caller's ordinary JSON.
import { convert, mismatch, toTextValue } from './convert.js';
import { allowDepth, attempt, type Context, errorValue, invalid, NO_RUN, Unsupported } from './faults.js';
import { approximate, Exact, fitDecimal } from './numbers.js';
import {
  type FxType,
  isNumeric,
  isShape,
  isTemporal,
  mapFields,
  own,
  type ShapeType,
  TYPES,
} from './types.js';
import { type DataStyle, fieldsOf, itemsOf, toData, untyped } from './untyped.js';
import {
  column,
  is,
  isFault,
  isNumber,
  isUnknown,
  record,
  type Row,
  table,
  type UntypedData,
  type Value,
} from './values.js';

export type Json = null | boolean | number | string | Json[] | { [name: string]: Json };

function dataOf(json: unknown, depth: number): UntypedData {
  allowDepth(depth);
  if (typeof json === 'string' || typeof json === 'boolean') return json;
  if (typeof json === 'number') return Number.isFinite(json) ? json : null;
  if (typeof json === 'bigint') return { kind: 'decimal', digits: json.toString() };
  if (typeof json !== 'object' || json === null) return null;
  if (json instanceof Date) return json.toJSON();
  const inner = (item: unknown): UntypedData => dataOf(item, depth + 1);
  if (Array.isArray(json)) return { kind: 'list', items: Array.from(json, inner) };
  return { kind: 'object', fields: mapFields(json as Record<string, unknown>, inner) };
}

function isObject(data: UntypedData): boolean {
  return typeof data === 'object' && data?.kind === 'object';
}

function inferred(data: UntypedData): Value {
  if (typeof data === 'number' && !Number.isSafeInteger(data))
    return fitDecimal(new Exact(data)) ?? { kind: 'float', value: data };
  if (typeof data !== 'object' || data === null) return data;
  if (data.kind === 'decimal')
    return fitDecimal(new Exact(data.digits)) ?? { kind: 'float', value: Number(data.digits) };
  if (data.kind === 'object') return record(mapFields(data.fields, inferred));
  const values = data.items.map(inferred);
  const areRows =
    data.items.some(isObject) && values.every((value): value is Row => value === null || is(value, 'record'));
  return areRows ? table(values) : column(values);
}

/** `strict` is for `ParseJSON` with a type, which converts nothing: `"5"` is then no number. */
export function typedData(data: UntypedData, type: FxType, context: Context, strict: boolean): Value {
  context.spend(1);
  if (data === null) return null;
  if (type.kind === 'untyped') return untyped(data);
  if (type.kind === 'unknown' || type.kind === 'blank') return inferred(data);
  if (isShape(type)) {
    const row = (item: UntypedData): Row => typedRecord(item, type, context, strict);
    if (type.kind === 'record') return row(data);
    if (type.open && Object.keys(type.fields).length === 0 && itemsOf(data).length > 0) return inferred(data);
    return table(
      itemsOf(data).map((item) =>
        row(
          isObject(item) || !own(type.fields, 'Value') ? item : { kind: 'object', fields: { Value: item } },
        ),
      ),
    );
  }
  const value = inferred(data);
  const fits = isNumeric(type)
    ? isNumber(value)
    : typeof value === (type.kind === 'boolean' ? 'boolean' : 'string');
  if (strict && !fits) mismatch(value, type.kind);
  if (type.kind === 'choice' && typeof value === 'string')
    return { kind: 'choice', set: type.set, id: value, label: value };
  return convert(strict && isTemporal(type) ? untyped(data) : value, type, context);
}

function typedRecord(data: UntypedData, type: ShapeType, context: Context, strict: boolean): Row {
  if (data === null) return null;
  const given = fieldsOf(data);
  const extra = strict ? Object.keys(given).find((name) => !own(type.fields, name)) : undefined;
  if (extra !== undefined) invalid(`The type has no field named ${extra}.`);
  const fields = mapFields(type.fields, (field, name) =>
    typedData(own(given, name) ?? null, field, context, strict),
  );
  return record(type.open ? { ...mapFields(given, inferred), ...fields } : fields);
}

/**
 * Objects become records, and arrays tables. With a type, the data is converted to it, and fields that it lacks
 * are left out. Where that fails, the result is an error value.
 */
export function fromJson(json: unknown, type: FxType = TYPES.unknown): Value {
  try {
    return attempt(NO_RUN, () => typedData(dataOf(json, 0), type, NO_RUN, false));
  } catch (error) {
    if (error instanceof Unsupported) return errorValue('InvalidJSON', error.message);
    throw error;
  }
}

function plain(data: UntypedData): Json {
  if (typeof data !== 'object' || data === null) return data;
  if (data.kind === 'decimal') return approximate(data);
  return data.kind === 'list' ? data.items.map(plain) : mapFields(data.fields, plain);
}

/** Dates become ISO text, a choice its label, an unknown value `null`, and an error `{ error: "Kind: why" }`. */
export function toJson(value: Value, { flatten = false, timeZone = 'UTC' } = {}): Json {
  const replace: DataStyle['replace'] = (item) => {
    if (!is(item, 'error')) return isUnknown(item) ? null : undefined;
    return { kind: 'object', fields: { error: `${item.errors[0].kind}: ${item.errors[0].message}` } };
  };
  return plain(toData(value, { ...NO_RUN, timeZone }, { flatten, replace }));
}

/** As a message prints it. Records and tables print as JSON, and blank and unknown values as nothing. */
export function toText(value: Value): string {
  const text = attempt(NO_RUN, () => toTextValue(value));
  if (!isFault(text)) return text ?? '';
  const json = toJson(value) ?? '';
  return typeof json === 'string' ? json : JSON.stringify(json);
}

/** The values directly inside a record or table. */
export function contentsOf(value: Value): readonly Value[] {
  return is(value, 'record') ? Object.values(value.fields) : is(value, 'table') ? value.rows : [];
}

export function holdsUnknown(value: Value): boolean {
  return isUnknown(value) || contentsOf(value).some(holdsUnknown);
}
