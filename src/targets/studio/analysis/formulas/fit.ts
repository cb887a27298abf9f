// Copilot Studio converts nothing on the way into a variable, an input or a condition.
import { isList, isRecord } from '../../../../base/path.js';
import { describeType, type FxType, TYPES } from '../../../../power-fx/index.js';
import { declaredType } from '../../types/index.js';

const FAMILIES: Partial<Record<FxType['kind'], string>> = {
  text: 'text',
  boolean: 'boolean',
  decimal: 'number',
  float: 'number',
  date: 'moment',
  dateTime: 'moment',
  time: 'moment',
  record: 'record',
  table: 'table',
  choice: 'choice',
};

/** Whether both are known, and the one surely cannot stand for the other. */
export function differ(one: FxType, other: FxType): boolean {
  const [left, right] = [FAMILIES[one.kind], FAMILIES[other.kind]];
  return left !== undefined && right !== undefined && left !== right;
}

/** Of a value that is no formula. Text that reads as a number, a date, true or false may be taken either way. */
export function literalType(value: unknown): FxType {
  if (typeof value === 'number') return TYPES.decimal;
  if (typeof value === 'boolean') return TYPES.boolean;
  if (isRecord(value) || isList(value))
    return isRecord(value) && value.kind === 'OptionDataValue' ? declaredType(value.type) : TYPES.unknown;
  if (typeof value !== 'string' || value === '') return TYPES.blank;
  const isOpen =
    /^\s*(?:[-+]?[\d.]+|true|false|\d{4}-\d\d-\d\d\S*|(?:Topic|Global|System|Env)\.[\w.]+)\s*$/i.test(value);
  return isOpen ? TYPES.unknown : TYPES.text;
}

const CONVERTERS: Record<string, string | undefined> = {
  number: 'Value',
  moment: 'DateTimeValue',
  boolean: 'Boolean',
};

/** What to do about a value that is `given` where `wanted` is needed. */
export function conversion(given: FxType, wanted: FxType, source: string | undefined): string {
  const [from, to = ''] = [FAMILIES[given.kind], FAMILIES[wanted.kind]];
  const toText = from === 'record' || from === 'table' ? 'JSON' : 'Text';
  const converter = to === 'text' ? toText : from === 'text' && CONVERTERS[to];
  const code = source?.trim() ?? '';
  if (!converter || code === '' || code.startsWith('"')) return `Give it ${describeType(wanted)}.`;
  return code.length <= 60 ? `Write ${converter}(${code}).` : `Put ${converter}(…) around it.`;
}
