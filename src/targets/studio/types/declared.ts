// Copilot Studio's declared types, as Power Fx has them.
import { isRecord, recordOf, textOf, valueAt } from '../../../base/path.js';
import { choiceType, type FieldTypes, type FxType, mapFields, TYPES } from '../../../power-fx/index.js';
import { embeddedSetName } from './option-sets.js';

const SCALARS = new Map<string, FxType>([
  ['String', TYPES.text],
  ['Hyperlink', TYPES.text],
  ['Boolean', TYPES.boolean],
  ['Number', TYPES.decimal],
  ['Float', TYPES.float],
  ['Date', TYPES.date],
  ['Time', TYPES.time],
  ['DateTime', TYPES.dateTime],
  ['DateTimeNoTimeZone', TYPES.dateTime],
  ['Guid', TYPES.guid],
  ['Color', TYPES.color],
  ['Any', TYPES.untyped],
]);

/**
 * Takes `String`, `{type: String}` and `{kind: Table, properties: …}`. `Blank` is unknown, like any type that is
 * not listed: the portal writes it for a field that was null in the sample that it was shown.
 */
export function declaredType(declaration: unknown): FxType {
  if (!isRecord(declaration)) return SCALARS.get(textOf(declaration)) ?? TYPES.unknown;
  const text = (key: string): string => textOf(declaration[key]);
  const kind = text('kind');
  if (kind === '' && declaration.type !== undefined) return declaredType(declaration.type);
  if (kind === 'Table' || kind === 'Record' || (kind === '' && isRecord(declaration.properties))) {
    const fields = declaredFields(declaration);
    const isOpen = Object.keys(fields).length === 0;
    return { kind: kind === 'Table' ? 'table' : 'record', fields, ...(isOpen && { open: true }) };
  }
  if (kind === 'SystemOptionSet') return choiceType(text('name'));
  if (kind === 'ClosedListOptionSet') return choiceType(text('schemaName'));
  if (kind === 'EmbeddedOptionSet')
    return choiceType(embeddedSetName(text('dialogSchemaName'), text('triggerId'), text('actionId')));
  return declaredType(kind);
}

/** The `properties` of a record or table, such as a topic's `inputType` or a card's `outputType`. */
export function declaredFields(declaration: unknown): FieldTypes {
  return mapFields(recordOf(valueAt(declaration, ['properties'])), declaredType);
}
