// Which types convert without being asked. convert.ts does it to values.
import {
  fitsAll,
  type FxType,
  isNumeric,
  isShape,
  isTemporal,
  own,
  recordType,
  type ShapeType,
  tableType,
  TYPES,
  mapFields,
  choiceType,
} from './types.js';
import { is, isFault, kindOf, type Value } from './values.js';

/** The one option set whose items stand for numbers. */
export const ERROR_KIND = 'ErrorKind';

export function isErrorKind(type: FxType): boolean {
  return type.kind === 'choice' && type.set === ERROR_KIND;
}

/** Whether a formula converts `from` where it needs `to`. A record may have more fields, or fewer. */
export function canCoerce(from: FxType, to: FxType): boolean {
  if (fitsAll(from) || to.kind === 'unknown' || to.kind === 'untyped') return true;
  if (isShape(to)) {
    if (!isShape(from) || from.kind !== to.kind) return false;
    return Object.entries(from.fields).every(([name, type]) => canCoerce(type, own(to.fields, name) ?? type));
  }
  if (to.kind === 'choice') return from.kind === 'choice' && from.set === to.set;
  if (isShape(from) || to.kind === 'blank') return false;
  if (from.kind === to.kind || from.kind === 'untyped') return true;
  if (to.kind === 'text') return from.kind !== 'color';
  if (from.kind === 'text') return to.kind !== 'color';
  if (isNumeric(to))
    return isNumeric(from) || isTemporal(from) || from.kind === 'boolean' || isErrorKind(from);
  if (isTemporal(to)) return isNumeric(from) || isTemporal(from);
  return to.kind === 'boolean' && isNumeric(from);
}

type Merge = (first: FxType, later: FxType) => FxType | undefined;

function mergeShapes(first: ShapeType, later: ShapeType, merge: Merge): ShapeType | undefined {
  if (first.sealed !== later.sealed) return undefined;
  const fields = new Map(Object.entries(first.fields));
  for (const [name, type] of Object.entries(later.fields)) {
    const merged = merge(fields.get(name) ?? TYPES.blank, type);
    if (!merged) return undefined;
    fields.set(name, merged);
  }
  const make = first.kind === 'record' ? recordType : tableType;
  const merged = make(Object.fromEntries(fields), first.open === true || later.open === true);
  return first.sealed ? { ...merged, sealed: true } : merged;
}

/** The type of branches or rows together: the first one's, and for records all their fields. */
export function unite(first: FxType, later: FxType): FxType | undefined {
  if (first === later || later.kind === 'blank') return first;
  if (first.kind === 'blank') return later;
  if (first.kind === 'unknown' || later.kind === 'unknown') return TYPES.unknown;
  if (isShape(first) && isShape(later) && first.kind === later.kind) return mergeShapes(first, later, unite);
  if (first.kind === 'untyped') return canCoerce(first, later) ? later : undefined;
  return canCoerce(later, first) ? first : undefined;
}

/** Data is never converted to fit: where its rows disagree, the type is unknown. */
function uniteData(first: FxType, later: FxType): FxType {
  if (first.kind === 'blank') return later;
  if (later.kind === 'blank') return first;
  if (first.kind !== later.kind) return TYPES.unknown;
  return (
    (isShape(first) && isShape(later) ? mergeShapes(first, later, uniteData) : unite(first, later)) ??
    TYPES.unknown
  );
}

function dataType(value: Value): FxType {
  if (is(value, 'choice')) return choiceType(value.set);
  if (is(value, 'record')) return recordType(mapFields(value.fields, dataType));
  if (is(value, 'table')) {
    const row = value.rows.map(dataType).reduce(uniteData, TYPES.blank);
    return isShape(row) ? tableType(row.fields) : tableType({}, true);
  }
  const kind = kindOf(value);
  return isFault(value) || !(kind in TYPES) ? TYPES.unknown : TYPES[kind as keyof typeof TYPES];
}

function withoutBlanks(type: FxType): FxType {
  if (isShape(type)) return { ...type, fields: mapFields(type.fields, withoutBlanks) };
  return type.kind === 'blank' ? TYPES.unknown : type;
}

/** A blank does not tell what it stands for, nor an empty table its columns: their types are unknown. */
export function typeOfValue(value: Value): FxType {
  return withoutBlanks(dataType(value));
}
