// Rewrites one level of a schema in the forms that OpenAPI 3.0 and Copilot accept.
import { isDeepStrictEqual } from 'node:util';
import { isList, isRecord, itemsOf, type Json, recordOf } from '../../base/path.js';
import { lookUp, referenceIn } from './references.js';

/** Lists the keywords of a schema that OpenAPI 3.0 cannot say, so that none goes without a word. */
export const LOST_KEYWORDS = 'x-omitted-keywords';

const ANNOTATIONS = new Set(
  'title description example default deprecated readOnly writeOnly nullable externalDocs xml discriminator'.split(
    ' ',
  ),
);
const CONSTRAINTS = new Set(
  `type format enum required properties additionalProperties items allOf oneOf anyOf not pattern multipleOf minimum maximum
  exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems uniqueItems minProperties maxProperties`.split(
    /\s+/,
  ),
);
const NEWER_KEYWORDS = new Set(
  'patternProperties prefixItems if then else dependentSchemas dependentRequired contains propertyNames $dynamicRef'.split(
    ' ',
  ),
);
const MOST_PARTS = 64;

const isAnnotation = (key: string): boolean => ANNOTATIONS.has(key) || key.startsWith('x-');

/** A choice that is no real choice: one form, one form or null, or a list of constants. */
function withoutChoice(schema: Json, keyword: 'oneOf' | 'anyOf'): Json {
  const { [keyword]: given, ...rest } = schema;
  if (!isList(given)) return schema;
  const forms = given.map(recordOf).filter(({ type }) => type !== 'null');
  const base = forms.length < given.length ? { ...rest, nullable: true } : rest;
  if (forms.length <= 1) return { ...base, allOf: [...itemsOf(rest.allOf), ...forms] };
  const isConstant = (form: Json): boolean => 'const' in form && !('description' in form || 'title' in form);
  return forms.every(isConstant)
    ? { ...base, enum: forms.map((form) => form.const) }
    : { ...base, [keyword]: forms };
}

function inOlderForm(given: Json): Json {
  const {
    $ref,
    examples,
    const: constant,
    ...schema
  } = withoutChoice(withoutChoice(given, 'oneOf'), 'anyOf');
  if (typeof $ref === 'string') schema.allOf = [{ $ref }, ...itemsOf(schema.allOf)];
  if (constant !== undefined) schema.enum = [constant];
  if (isList(examples) && examples.length > 0) schema.example ??= examples[0];
  if (isList(schema.type) || schema.type === 'null') {
    const all = [schema.type].flat();
    const types = all.filter((type) => type !== 'null' && type !== null);
    if (types.length < all.length) schema.nullable = true;
    schema.type = types.length === 1 ? types[0] : undefined;
    if (types.length > 1) schema.anyOf ??= types.map((type) => ({ type }));
  }
  for (const [exclusive, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof schema[exclusive] === 'number')
      Object.assign(schema, { [bound]: schema[exclusive], [exclusive]: true });
  }
  // People often mark the property itself as required.
  const marked = Object.entries(recordOf(schema.properties)).filter(
    ([, it]) => recordOf(it).required === true,
  );
  const required = [...new Set([...itemsOf(schema.required), ...marked.map(([name]) => name)])];
  schema.required = required.length > 0 ? required : undefined;
  if (schema.contentEncoding === 'base64') schema.format ??= 'byte';
  const lost = Object.keys(schema).filter((key) => NEWER_KEYWORDS.has(key));
  if (lost.length > 0) schema[LOST_KEYWORDS] = lost;
  return Object.fromEntries(
    Object.entries(schema).filter(
      ([key, value]) => value !== undefined && (CONSTRAINTS.has(key) || isAnnotation(key)),
    ),
  );
}

/** The schema and all that it inherits, bases first. Undefined when one is missing, or there are too many. */
function partsOf(document: Json, schema: Json, seen = new Set<unknown>()): Json[] | undefined {
  const { allOf, ...own } = schema;
  const parts: Json[] = [];
  for (const member of itemsOf(allOf)) {
    const reference = isBareReference(member) ? referenceIn(member) : undefined;
    const base = reference === undefined ? member : lookUp(document, reference);
    if (seen.has(base)) continue;
    if (!isRecord(base) || seen.add(base).size > MOST_PARTS) return undefined;
    const inherited = partsOf(document, inOlderForm(base), seen);
    if (!inherited) return undefined;
    parts.push(...inherited);
  }
  return [...parts, own];
}

/** One schema that says all that the parts say. Undefined when they disagree. */
function merge(parts: Json[]): Json | undefined {
  const merged = new Map<string, unknown>();
  const properties = new Map<string, unknown>();
  for (const [key, value] of parts.flatMap((part) => Object.entries(part))) {
    if (key === 'properties') {
      for (const [name, property] of Object.entries(recordOf(value))) {
        const isNew = !properties.has(name) || isDeepStrictEqual(properties.get(name), property);
        const both = { allOf: [properties.get(name), property] };
        // Merging through references could go on for ever in a circular schema.
        if (!isNew && JSON.stringify(both).includes('"$ref"')) return undefined;
        properties.set(name, isNew ? property : both);
      }
    } else if (key === 'required' || key === LOST_KEYWORDS)
      merged.set(key, [...new Set([...itemsOf(merged.get(key)), ...itemsOf(value)])]);
    else if (isAnnotation(key) || !merged.has(key)) merged.set(key, value);
    else if (!isDeepStrictEqual(merged.get(key), value)) return undefined;
  }
  if (properties.size > 0) merged.set('properties', Object.fromEntries(properties));
  return Object.fromEntries(merged);
}

export function isBareReference(node: unknown): boolean {
  return referenceIn(node) !== undefined && Object.keys(recordOf(node)).length === 1;
}

/** The first schema that this one takes its content from by reference. */
export function baseOf(schema: Json): string | undefined {
  const inherited = (node: unknown): string | undefined => referenceIn(node) ?? baseOf(recordOf(node));
  return itemsOf(inOlderForm(schema).allOf)
    .map(inherited)
    .find((reference) => reference !== undefined);
}

export function simplifySchema(document: Json, given: Json): Json {
  const older = inOlderForm(given);
  const parts = 'allOf' in older ? partsOf(document, older) : undefined;
  const { discriminator, ...schema } = (parts && merge(parts)) ?? older;
  if (schema.type === 'array') schema.items ??= {};
  return discriminator && (schema.oneOf ?? schema.anyOf) ? { ...schema, discriminator } : schema;
}
