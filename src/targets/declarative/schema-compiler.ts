// Prepares one of Microsoft's schemas for Ajv. `scripts/compile-schemas.ts` writes the result out as code.
import { createRequire } from 'node:module';
import type { Ajv, Options } from 'ajv';
import type { FormatsPlugin } from 'ajv-formats';
import { lookUp } from '../../authoring/openapi/references.js';
import { isList, isRecord, itemsOf, type Json, recordOf } from '../../base/path.js';

const require = createRequire(import.meta.url);

/** The name of the part that checks a whole manifest. */
export const WHOLE_SCHEMA = 'whole';

/** What the app manifest of an agent usually holds. Code for these fields alone is a tenth of the size. */
export const USUAL_APP_FIELDS = new Set([
  ...[
    '$schema',
    'manifestVersion',
    'version',
    'id',
    'developer',
    'name',
    'description',
    'icons',
    'accentColor',
  ],
  ...['copilotAgents', 'validDomains', 'permissions', 'localizationInfo', 'webApplicationInfo'],
]);

// The schemas declare draft-04 but use `propertyNames`, which only a later draft enforces.
const OPTIONS: Options = {
  strict: false,
  allErrors: true,
  verbose: true,
  validateSchema: false,
  meta: false,
  unicodeRegExp: false,
  logger: false,
  inlineRefs: false,
  code: { source: true, optimize: false },
};

const UNUSED_KEYWORDS = new Set('$schema id $comment title description default definitions $defs'.split(' '));
const KEYWORDS_WITH_A_MAP = new Set(['properties', 'patternProperties', 'dependencies']);
const KEYWORDS_WITH_DATA = new Set(['const', 'enum']);

const mapValues = (record: unknown, change: (value: unknown) => unknown): Json =>
  Object.fromEntries(Object.entries(recordOf(record)).map(([key, value]) => [key, change(value)]));

/**
 * Cuts a schema into named parts, each of which becomes a function. An alternative of a choice is a part so that
 * it can be tried alone, and a top-level field so that V8 compiles only those that a manifest has.
 */
function partsOf(root: Json): Map<string, unknown> {
  const names = new Map<unknown, string>();
  const parts = new Map<string, unknown>();

  function referTo(schema: unknown): { $ref: string } {
    const known = names.get(schema);
    if (known !== undefined) return { $ref: known };
    const name = schema === root ? WHOLE_SCHEMA : `part${names.size}`;
    names.set(schema, name);
    parts.set(name, rewrite(schema));
    return { $ref: name };
  }

  function rewrite(schema: unknown): unknown {
    if (isList(schema)) return schema.map(rewrite);
    if (!isRecord(schema)) return schema;
    const used = Object.entries(schema).filter(([keyword]) => !UNUSED_KEYWORDS.has(keyword));
    return Object.fromEntries(
      used.map(([keyword, value]) => {
        if (keyword === '$ref') return [keyword, referTo(lookUp(root, String(value))).$ref];
        if (keyword === 'anyOf' || keyword === 'oneOf') return [keyword, itemsOf(value).map(referTo)];
        if (keyword === 'properties' && schema === root) return [keyword, mapValues(value, referTo)];
        if (KEYWORDS_WITH_A_MAP.has(keyword)) return [keyword, mapValues(value, rewrite)];
        return [keyword, KEYWORDS_WITH_DATA.has(keyword) ? value : rewrite(value)];
      }),
    );
  }

  referTo(root);
  return parts;
}

/** An Ajv that holds each part of `schema` under its name. */
export function ajvFor(schema: Json): Ajv {
  const library = require('ajv') as { Ajv: typeof Ajv };
  const ajv = new library.Ajv(OPTIONS);
  (require('ajv-formats') as FormatsPlugin)(ajv);
  for (const [name, part] of partsOf(schema)) ajv.addSchema(part as Json, name);
  return ajv;
}
