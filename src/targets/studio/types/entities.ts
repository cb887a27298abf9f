// The type of the answer that each kind of entity gives.
import { recordOf, textOf, valueAt } from '../../../base/path.js';
import { choiceType, type FxType, own, recordType, tableType, TYPES } from '../../../power-fx/index.js';
import { declaredType } from './declared.js';
import type { OptionSets } from './option-sets.js';

const giving = (type: FxType, names: string): [string, FxType][] =>
  names.split(/\s+/).map((name) => [`${name}PrebuiltEntity`, type]);

export const PREBUILT_ENTITIES: ReadonlyMap<string, FxType> = new Map([
  ...giving(
    TYPES.text,
    `String City Color Continent CountryOrRegion Email Event Language Organization PersonName PhoneNumber
    PointOfInterest State StreetAddress URL ZipCode`,
  ),
  ...giving(TYPES.decimal, 'Number Age Money Ordinal Percentage Speed Temperature Weight'),
  ...giving(TYPES.boolean, 'Boolean'),
  ...giving(TYPES.date, 'Date'),
  ...giving(TYPES.dateTime, 'DateTime DateTimeNoTimeZone'),
  ...giving(TYPES.unknown, 'Duration File'),
]);

/** An entity is written as its kind alone, or as an object. */
export const entityKind = (entity: unknown): string => textOf(valueAt(entity, ['kind']) ?? entity);

export interface EntityPlace {
  optionSets: OptionSets;
  /** The `embeddedSetName` of the question. */
  ownSet: string;
  /** Of a `DynamicClosedListEntity`: the type of its `items`. */
  items?: FxType | undefined;
}

/** What a loop or a dynamic list gives for each row. A row that has only `Value` is that value. */
export function rowType(table: FxType | undefined): FxType {
  if (table?.kind !== 'table') return TYPES.unknown;
  const value = own(table.fields, 'Value');
  return value && Object.keys(table.fields).length === 1 ? value : recordType(table.fields, table.open);
}

function singleType(entity: unknown, { optionSets, ownSet, items }: EntityPlace): FxType {
  const { definition, entityId, includeFileMetadata } = recordOf(entity);
  const kind = entityKind(entity) === 'EmbeddedEntity' ? entityKind(definition) : entityKind(entity);
  if (kind === 'ClosedListEntity') return choiceType(ownSet);
  if (kind === 'ClosedListEntityReference')
    return choiceType(optionSets.named(textOf(entityId))?.set ?? textOf(entityId));
  if (kind === 'DynamicClosedListEntity') return rowType(items);
  if (kind === 'RegexEntity' || kind === 'RegexEntityReference') return TYPES.text;
  if (kind === 'ExternalEntity') return declaredType(valueAt(definition, ['valueType']));
  if (includeFileMetadata === true)
    return recordType({ Content: TYPES.unknown, Name: TYPES.text, ContentType: TYPES.text }, true);
  return PREBUILT_ENTITIES.get(kind) ?? TYPES.unknown;
}

/** The type of a question's variable. */
export function entityType(entity: unknown, place: EntityPlace): FxType {
  const { includeMetadata, allowMultipleValues } = recordOf(entity);
  const single = singleType(entity, place);
  const type =
    includeMetadata === true
      ? recordType({ Value: single, Literal: TYPES.text, ConfidenceScore: TYPES.decimal }, true)
      : single;
  if (allowMultipleValues !== true) return type;
  return type.kind === 'record' ? tableType(type.fields, type.open) : tableType({ Value: type });
}
