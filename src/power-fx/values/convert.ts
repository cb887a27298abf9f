// Conversions go by the value, not by its declared type, which may be unknown. Blank stays blank.
import { ERROR_KIND } from './coercion.js';
import { US_ENGLISH } from './cultures.js';
import { attempt, type Context, invalid, shown, sound, spendOnText } from './faults.js';
import { asKind, clockOf, daysInMs, EPOCH, moment, momentText, serialOf } from './moments.js';
import {
  approximate,
  type DecimalValue,
  exact,
  fitDecimal,
  float,
  FLOAT_DIGITS,
  numberText,
} from './numbers.js';
import { ISO_DATE, ISO_TIME, readDateTime, readTime } from './read-date.js';
import { readNumber } from './read-number.js';
import { describeType, type FxType, mapFields, type ShapeType } from './types.js';
import { toData, untyped } from './untyped.js';
import {
  type ColorValue,
  fieldOf,
  type FloatValue,
  type GuidValue,
  is,
  isMoment,
  isNumber,
  kindOf,
  type Moment,
  type NumberValue,
  record,
  type RecordValue,
  table,
  type Value,
} from './values.js';

export function mismatch(value: Value, wanted: FxType['kind']): never {
  const kind = kindOf(sound(value)) as FxType['kind'];
  const found = typeof value === 'string' ? shown(value) : describeType({ kind });
  return invalid(`Expected ${describeType({ kind: wanted })}, but found ${found}.`);
}

/** What an untyped value holds, if that is text, a number or a Boolean. */
function unwrap(value: Value): Value {
  if (!is(value, 'untyped')) return value;
  const { data } = value;
  return typeof data === 'object' && data.kind !== 'decimal' ? value : data;
}

export function toTextValue(given: Value): string | null {
  const value = unwrap(given);
  if (value === null || typeof value === 'string') return value;
  if (typeof value === 'boolean') return String(value);
  if (is(value, 'decimal')) return value.digits;
  if (isNumber(value)) return numberText(value);
  if (isMoment(value)) return momentText(value);
  if (is(value, 'choice')) return value.label;
  return is(value, 'guid') ? value.id : mismatch(value, 'text');
}

/** A float stays one, and anything else becomes a decimal. */
export function toNumber(given: Value, culture = US_ENGLISH): NumberValue | null {
  if (given === null || isNumber(given)) return given;
  const value = unwrap(given);
  if (value === '') return null;
  if (typeof value === 'boolean') return Number(value);
  if (isMoment(value)) return serialOf(value);
  if (is(value, 'choice') && value.set === ERROR_KIND) return Number(value.id);
  const number = typeof value === 'string' ? readNumber(value, culture) : isNumber(value) && exact(value);
  if (!number) return mismatch(value, 'decimal');
  return fitDecimal(number) ?? invalid('The number is too large.');
}

export function toDecimal(value: Value, culture = US_ENGLISH): DecimalValue | null {
  const number = toNumber(value, culture);
  if (typeof number !== 'object' || number?.kind !== 'float') return number;
  return fitDecimal(exact(number).toSignificantDigits(FLOAT_DIGITS)) ?? invalid('The number is too large.');
}

export function toFloat(given: Value, culture = US_ENGLISH): FloatValue | null {
  const value = unwrap(given);
  if (typeof value === 'string' && value !== '') {
    const number = readNumber(value, culture)?.toNumber() ?? NaN;
    return Number.isFinite(number) ? float(number) : mismatch(value, 'float');
  }
  const number = toNumber(value);
  return number === null ? null : float(approximate(number));
}

export function toBoolean(given: Value): boolean | null {
  const value = unwrap(given);
  if (value === null || typeof value === 'boolean') return value;
  if (value === '') return null;
  if (isNumber(value)) return approximate(value) !== 0;
  if (typeof value === 'string' && /^(?:true|false)$/i.test(value.trim())) return /t/i.test(value);
  return mismatch(value, 'boolean');
}

export function toMoment(
  given: Value,
  kind: Moment['kind'],
  context: Context,
  culture = US_ENGLISH,
): Moment | null {
  if (given === null || given === '') return null;
  if (isMoment(given)) return given.kind === kind ? given : asKind(kind, clockOf(given));
  if (isNumber(given)) return asKind(kind, EPOCH + daysInMs(given));
  const text = unwrap(given);
  // JSON has one way to write each.
  if (typeof text !== 'string' || (text !== given && !(kind === 'time' ? ISO_TIME : ISO_DATE).test(text))) {
    return mismatch(text, kind);
  }
  const read = (kind === 'time' ? readTime : readDateTime)(text, culture, context) ?? mismatch(text, kind);
  return kind === 'time' ? moment(kind, EPOCH + read) : asKind(kind, read);
}

export function toGuid(given: Value): GuidValue | null {
  const value = unwrap(given);
  if (value === null || is(value, 'guid')) return value;
  const pattern = /^[{(]?([\da-f]{8})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{4})-?([\da-f]{12})[})]?$/;
  const groups = typeof value === 'string' && pattern.exec(value.trim().toLowerCase());
  return groups ? { kind: 'guid', id: groups.slice(1).join('-') } : mismatch(value, 'guid');
}

export function toColor(given: Value): ColorValue | null {
  const value = unwrap(given);
  if (value === null || is(value, 'color')) return value;
  if (typeof value !== 'string' || !/^#[\da-f]{6}(?:[\da-f]{2})?$/i.test(value))
    return mismatch(value, 'color');
  return { kind: 'color', rgba: value.slice(1).toLowerCase().padEnd(8, 'f') };
}

function toRecord(value: Value, { fields, open }: ShapeType, context: Context): RecordValue | null {
  if (value === null) return null;
  if (!is(value, 'record')) return mismatch(value, 'record');
  const converted = mapFields(fields, (type, name) =>
    attempt(context, () => convert(fieldOf(value, name), type, context)),
  );
  return record(open ? { ...value.fields, ...converted } : converted);
}

/** Raises an error where the value does not convert. In a record or table, only that field gets the error. */
export function convert(value: Value, type: FxType, context: Context): Value {
  context.spend(1);
  spendOnText(context, unwrap(value));
  if (sound(value) === null) return null;
  switch (type.kind) {
    case 'text':
      return toTextValue(value);
    case 'decimal':
      return toDecimal(value);
    case 'float':
      return toFloat(value);
    case 'boolean':
      return toBoolean(value);
    case 'date':
    case 'time':
    case 'dateTime':
      return toMoment(value, type.kind, context);
    case 'guid':
      return toGuid(value);
    case 'color':
      return toColor(value);
    case 'untyped':
      return untyped(toData(value, context));
    case 'choice':
      return is(value, 'choice') ? value : mismatch(value, 'choice');
    case 'record':
      return toRecord(value, type, context);
    case 'table':
      if (!is(value, 'table')) return mismatch(value, 'table');
      return table(value.rows.map((row) => attempt(context, () => toRecord(row, type, context))));
    default:
      return value;
  }
}
