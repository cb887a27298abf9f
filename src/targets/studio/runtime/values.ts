// Power Fx's values on their way in from samples, and out into replies and calls.
import { isList, isRecord, textOf } from '../../../base/path.js';
import {
  type FxType,
  fromJson,
  is,
  isShape,
  mapFields,
  own,
  record,
  recordType,
  type Row,
  table,
  toJson,
  toText,
  typeOfValue,
  type Value,
} from '../../../power-fx/index.js';
import { contentError } from './run.js';

/** Stands in a reply or an input for what was not simulated. */
export const UNKNOWN_TEXT = '[unknown]';

const asRow = (row: Value): Row => (row === null || is(row, 'record') ? row : record({ Value: row }));

/** A copy with a text for each unknown value, at any depth. An error in it is raised. */
function shown(value: Value): Value {
  if (is(value, 'error')) throw contentError(value.errors[0].message);
  if (is(value, 'record')) return record(mapFields(value.fields, shown));
  if (is(value, 'table')) return table(value.rows.map((row) => asRow(shown(row))));
  return is(value, 'unknown') ? UNKNOWN_TEXT : value;
}

export const shownJson = (value: Value): unknown => toJson(shown(value), { flatten: true });

export const shownText = (value: Value): string => (typeof value === 'string' ? value : toText(shown(value)));

/** JSON as a type has it. A field that does not fit is blank, and `onMisfit` is told why. */
export function converted(json: unknown, type: FxType | undefined, onMisfit: (why: string) => void): Value {
  const whole = fromJson(json ?? null, type?.kind === 'unknown' ? undefined : type);
  if (!is(whole, 'error')) return whole;
  if (type?.kind === 'boolean' && /^(?:yes|no)$/i.test(textOf(json))) return /^y/i.test(textOf(json));
  if (type?.kind === 'record' && isRecord(json))
    return record(mapFields(type.fields, (field, name) => converted(own(json, name), field, onMisfit)));
  if (type?.kind === 'table' && isList(json)) {
    const row = recordType(type.fields, type.open);
    return table(
      json.map((item) => asRow(converted(isRecord(item) ? item : { Value: item }, row, onMisfit))),
    );
  }
  onMisfit(whole.errors[0].message);
  return null;
}

/** A row that has only `Value` is that value. */
export function unwrapped(row: Value): Value {
  if (!is(row, 'record')) return row;
  const [name, other] = Object.keys(row.fields);
  return name === 'Value' && other === undefined ? (row.fields.Value ?? null) : row;
}

export const hasValue = (value: Value | undefined): boolean =>
  value !== undefined && value !== null && value !== '';

const opened = (type: FxType): FxType =>
  isShape(type) ? { kind: type.kind, fields: mapFields(type.fields, opened), open: true } : type;

const types = new WeakMap<object, FxType>();

/** A value does not show the fields that it lacks, so a formula may ask it for any. */
export function typeOfVariable(value: Value): FxType {
  if (typeof value !== 'object' || value === null) return typeOfValue(value);
  const type = types.get(value) ?? opened(typeOfValue(value));
  types.set(value, type);
  return type;
}
