// Ajv takes a third of a command's time to load and to compile Microsoft's schemas, mostly to find no fault.
// This reads a schema as it stands and answers only "it fits" or "ask Ajv", so every fault is still Ajv's word.
import { fullFormats } from 'ajv-formats/dist/formats.js';
import { lookUp } from '../../authoring/openapi/references.js';
import { isList, isRecord, itemsOf, type Json, recordOf } from '../../base/path.js';

type Fits = (schema: unknown, data: unknown) => boolean;

/** Undefined when it cannot tell. */
type Keyword = (value: never, data: unknown, fits: Fits, schema: Json, root: Json) => boolean | undefined;

const NOTES = new Set([
  '$schema',
  '$comment',
  '$defs',
  'definitions',
  'title',
  'description',
  'default',
  'then',
]);

const matches = (pattern: string, text: string): boolean => new RegExp(pattern).test(text);

function hasType(type: string, data: unknown): boolean {
  if (type === 'integer') return Number.isInteger(data);
  return type === (data === null ? 'null' : isList(data) ? 'array' : typeof data);
}

function isAmong(values: unknown[], data: unknown): boolean | undefined {
  return values.some((value) => typeof value === 'object') ? undefined : values.includes(data);
}

const inKeyOrder = (_key: string, value: unknown): unknown =>
  isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;

const isDeclared = ({ properties, patternProperties }: Json, key: string): boolean =>
  Object.hasOwn(recordOf(properties), key) ||
  Object.keys(recordOf(patternProperties)).some((pattern) => matches(pattern, key));

const fieldsOf = (data: unknown): [string, unknown][] => Object.entries(recordOf(data));

const KEYWORDS: Record<string, Keyword> = {
  $ref(reference: string, data, fits, _schema, root) {
    const target = lookUp(root, reference);
    return target === undefined ? undefined : fits(target, data);
  },
  // Ajv lets `nullable` widen a type, and takes an overflowing number for an integer.
  type: (types: string | string[], data, _fits, { nullable }) =>
    nullable !== undefined || (typeof data === 'number' && !Number.isFinite(data))
      ? undefined
      : [types].flat().some((type) => hasType(type, data)),
  const: (value: unknown, data) => isAmong([value], data),
  enum: isAmong,

  allOf: (schemas: unknown[], data, fits) => schemas.every((schema) => fits(schema, data)),
  anyOf: (schemas: unknown[], data, fits) => schemas.some((schema) => fits(schema, data)),
  oneOf: (schemas: unknown[], data, fits) => schemas.filter((schema) => fits(schema, data)).length === 1,
  not: (schema: unknown, data, fits) => !fits(schema, data),
  if: (condition: unknown, data, fits, { then = true }) => !fits(condition, data) || fits(then, data),

  minimum: (limit: number, data) => typeof data !== 'number' || data >= limit,
  maximum: (limit: number, data) => typeof data !== 'number' || data <= limit,
  minLength: (limit: number, data) => typeof data !== 'string' || Array.from(data).length >= limit,
  maxLength: (limit: number, data) =>
    typeof data !== 'string' || data.length <= limit || Array.from(data).length <= limit,
  pattern: (pattern: string, data) => typeof data !== 'string' || matches(pattern, data),
  format: (name: string, data) =>
    name === 'uri' && typeof fullFormats.uri === 'function'
      ? typeof data !== 'string' || fullFormats.uri(data)
      : undefined,

  items: (schema: unknown, data, fits) => itemsOf(data).every((item) => fits(schema, item)),
  minItems: (limit: number, data) => !isList(data) || data.length >= limit,
  maxItems: (limit: number, data) => !isList(data) || data.length <= limit,
  // Ajv overlooks some repeats in a list whose items have the wrong type, so a repeat is left to it.
  uniqueItems: (isWanted: boolean, data) =>
    !isWanted ||
    new Set(itemsOf(data).map((item) => JSON.stringify(item, inKeyOrder))).size === itemsOf(data).length ||
    undefined,

  required: (names: string[], data) => !isRecord(data) || names.every((name) => data[name] !== undefined),
  minProperties: (limit: number, data) => !isRecord(data) || Object.keys(data).length >= limit,
  propertyNames: (schema: unknown, data, fits) => fieldsOf(data).every(([key]) => fits(schema, key)),
  properties: (schemas: Json, data, fits) =>
    fieldsOf(data).every(
      ([key, item]) => item === undefined || !Object.hasOwn(schemas, key) || fits(schemas[key], item),
    ),
  patternProperties: (schemas: Json, data, fits) =>
    Object.entries(schemas).every(([pattern, schema]) =>
      fieldsOf(data).every(([key, item]) => !matches(pattern, key) || fits(schema, item)),
    ),
  additionalProperties: (others: unknown, data, fits, schema) =>
    fieldsOf(data).every(([key, item]) => isDeclared(schema, key) || fits(others, item)),
  dependencies: (needs: Json, data) =>
    Object.keys(needs).every((key) => !(key in recordOf(data))) || undefined,
};

/** True only where Ajv would find nothing wrong with `data` by `part` of the schema `root`. */
export function surelyFits(root: Json, part: Json, data: unknown): boolean {
  const doubts = new Set<unknown>();
  const fits: Fits = (schema, value) => {
    if (typeof schema === 'boolean') return schema;
    if (!isRecord(schema)) doubts.add(schema);
    return fieldsOf(schema).every(([name, setting]) => {
      const verdict =
        NOTES.has(name) || KEYWORDS[name]?.(setting as never, value, fits, recordOf(schema), root);
      if (verdict === undefined) doubts.add(schema);
      return verdict;
    });
  };
  return fits(part, data) && doubts.size === 0;
}
