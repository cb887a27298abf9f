export type ScalarKind =
  | 'text'
  | 'boolean'
  | 'decimal'
  | 'float'
  | 'date'
  | 'time'
  | 'dateTime'
  | 'guid'
  | 'color'
  /** What `ParseJSON` gives. It has any field, and converts when it is used. */
  | 'untyped'
  /** Of `Blank()` and `Error(…)`, which fit any other type. */
  | 'blank'
  /** Not known to the caller. It is accepted everywhere, and never yields a diagnostic. */
  | 'unknown';

export type FieldTypes = Readonly<Record<string, FxType>>;

/** A record, or a table of such records. One that is `open` may have other fields, of unknown type. */
export interface ShapeType {
  readonly kind: 'record' | 'table';
  readonly fields: FieldTypes;
  readonly open?: boolean;
  /** That of a caught error, which can lose fields but gain none. */
  readonly sealed?: boolean;
}

/** One item of the option set that `set` names. */
export interface ChoiceType {
  readonly kind: 'choice';
  readonly set: string;
}

export type FxType = { readonly kind: ScalarKind } | ShapeType | ChoiceType;

export const TYPES = {
  text: { kind: 'text' },
  boolean: { kind: 'boolean' },
  decimal: { kind: 'decimal' },
  float: { kind: 'float' },
  date: { kind: 'date' },
  time: { kind: 'time' },
  dateTime: { kind: 'dateTime' },
  guid: { kind: 'guid' },
  color: { kind: 'color' },
  untyped: { kind: 'untyped' },
  blank: { kind: 'blank' },
  unknown: { kind: 'unknown' },
} as const satisfies Record<ScalarKind, FxType>;

export function recordType(fields: FieldTypes, open = false): ShapeType {
  return { kind: 'record', fields, ...(open && { open }) };
}

export function tableType(fields: FieldTypes, open = false): ShapeType {
  return { kind: 'table', fields, ...(open && { open }) };
}

export function choiceType(set: string): ChoiceType {
  return { kind: 'choice', set };
}

export function isShape(type: FxType): type is ShapeType {
  return type.kind === 'record' || type.kind === 'table';
}

export function isNumeric({ kind }: FxType): boolean {
  return kind === 'decimal' || kind === 'float';
}

export function isTemporal(type: FxType): type is { kind: 'date' | 'time' | 'dateTime' } {
  return type.kind === 'date' || type.kind === 'time' || type.kind === 'dateTime';
}

/** Whether any use of the type is accepted. */
export function fitsAll({ kind }: FxType): boolean {
  return kind === 'blank' || kind === 'unknown';
}

/** Reads only own fields, so that a name such as `constructor` never reaches a prototype. */
export function own<Item>(fields: Readonly<Record<string, Item>>, name: string): Item | undefined {
  return Object.hasOwn(fields, name) ? fields[name] : undefined;
}

export function mapFields<From, To>(
  fields: Readonly<Record<string, From>>,
  change: (item: From, name: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(fields).map(([name, item]) => [name, change(item, name)]));
}

export function sameType(one: FxType, other: FxType): boolean {
  if (one === other) return true;
  if (one.kind !== other.kind) return false;
  if (one.kind === 'choice' && other.kind === 'choice') return one.set === other.set;
  if (!isShape(one) || !isShape(other)) return true;
  const fields = Object.entries(one.fields);
  return (
    !one.open === !other.open &&
    fields.length === Object.keys(other.fields).length &&
    fields.every(([name, type]) => {
      const theirs = own(other.fields, name);
      return theirs !== undefined && sameType(type, theirs);
    })
  );
}

const WORDS: Record<FxType['kind'], string> = {
  text: 'text',
  boolean: 'true or false',
  decimal: 'a number',
  float: 'a number',
  date: 'a date',
  time: 'a time',
  dateTime: 'a date and time',
  guid: 'a GUID',
  color: 'a color',
  untyped: 'an untyped value',
  blank: 'blank',
  unknown: 'an unknown value',
  record: 'a record',
  table: 'a table',
  choice: 'a choice',
};

/** For a sentence, such as "a number". */
export function describeType(type: Pick<FxType, 'kind'>): string {
  return WORDS[type.kind];
}
