import { createRequire } from 'node:module';
import type { Ajv, ErrorObject, Options, SchemaObject } from 'ajv';
import type { FormatsPlugin } from 'ajv-formats';
import { formatPath, recordOf } from '../../base/path.js';
import { surelyFits } from './schema-shortcut.js';
import { allowedValues, faultOf, type SchemaFault } from './schema-wording.js';
import { type ManifestKind, schemaPath } from './versions.js';

const require = createRequire(import.meta.url);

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
  code: { optimize: false },
};

let ajv: Ajv | undefined;

/** Sound manifests never need it. */
function loadAjv(): Ajv {
  const library = require('ajv') as { Ajv: typeof Ajv };
  const instance = new library.Ajv(OPTIONS);
  (require('ajv-formats') as FormatsPlugin)(instance);
  return instance;
}

/** Ajv compiles a schema once for each object, so each file and each alternative keeps its own. */
const wholes = new WeakMap<object, SchemaObject>();

function load(kind: ManifestKind, version: string): SchemaObject | undefined {
  if (!/^(?:v?\d+\.\d+|devPreview)$/.test(version)) return undefined;
  try {
    return require(
      `@microsoft/app-manifest/build/json-schemas/${schemaPath(kind, version.replace('dev', 'Dev'))}`,
    ) as SchemaObject;
  } catch {
    return undefined;
  }
}

/** All that `part` of the schema `root` finds wrong with `data`, which lies at `at`. */
function errorsOf(root: SchemaObject, part: SchemaObject, data: unknown, at = ''): ErrorObject[] {
  const { $schema, id, ...body } = part;
  const { $defs, definitions } = root as Record<string, object | undefined>;
  const whole =
    wholes.get(part) ?? (JSON.stringify(body).includes('"$ref"') ? { ...body, $defs, definitions } : body);
  wholes.set(part, whole);
  const validate = (ajv ??= loadAjv()).compile(whole);
  if (validate(data)) return [];
  return (validate.errors ?? [])
    .filter((error) => error.propertyName === undefined && error.keyword !== 'if')
    .map((error) => ({ ...error, instancePath: at + error.instancePath }));
}

interface Split {
  outline: SchemaObject;
  fields: Map<string, SchemaObject>;
}

const splits = new WeakMap<object, Split>();

function splitOf({ properties, $defs, definitions, ...rest }: SchemaObject): Split {
  const all = recordOf(properties);
  const fields = Object.entries(all);
  const needsOthers = (field: unknown): boolean => JSON.stringify(field).includes('"#/properties/');
  return {
    outline: { ...rest, properties: Object.fromEntries(fields.map(([name]) => [name, true])) },
    fields: new Map(
      fields.map(([name, field]) => [name, { properties: needsOthers(field) ? all : { [name]: field } }]),
    ),
  };
}

/** Compiling is most of a check's time, and a manifest uses few of its schema's fields: only those are compiled. */
function partsFor(root: SchemaObject, manifest: unknown): SchemaObject[] {
  const split = splits.get(root) ?? splitOf(root);
  splits.set(root, split);
  const given = recordOf(manifest);
  const used = [...split.fields].filter(([name]) => name in given);
  return [split.outline, ...used.map(([, field]) => field)];
}

const identityOf = ({ instancePath, keyword, params }: ErrorObject): string =>
  JSON.stringify([instancePath, keyword, params]);

/** Of several alternatives' errors, those of the one that the author most likely meant. */
function likeliest(choice: ErrorObject, alternatives: ErrorObject[][]): ErrorObject[] {
  const depth = choice.instancePath.split('/').length;
  // A wrong constant or type close to the top marks an alternative as meant for something else.
  const misfitIn = (errors: ErrorObject[]): ErrorObject | undefined =>
    errors.find(({ keyword, instancePath }) => {
      const below = instancePath.split('/').length - depth;
      if (below === 0) return ['type', 'const', 'enum'].includes(keyword);
      return (
        below === 1 && (keyword === 'const' || (keyword === 'enum' && /\/(?:name|type)$/.test(instancePath)))
      );
    });
  const fitting = alternatives.filter((errors) => !misfitIn(errors));
  const misfits = alternatives.flatMap((errors) => misfitIn(errors) ?? []);
  const values = new Set(misfits.flatMap(allowedValues));
  const [first] = misfits;
  if (
    fitting.length === 0 &&
    first &&
    values.size > 0 &&
    misfits.every((it) => it.instancePath === first.instancePath)
  )
    return [{ ...first, keyword: 'enum', params: { allowedValues: [...values] } }];
  return (fitting.length > 0 ? fitting : alternatives).toSorted((a, b) => a.length - b.length)[0] ?? [choice];
}

/** Replaces each failed `anyOf` or `oneOf`, and the errors of all its alternatives, with those of one. */
function telling(root: SchemaObject, errors: ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  const covered = new Set<string>();
  // Ajv lists a choice after its alternatives' errors.
  for (const error of errors.toReversed()) {
    if (covered.has(identityOf(error))) continue;
    if (error.keyword !== 'anyOf' && error.keyword !== 'oneOf') {
      kept.push(error);
      continue;
    }
    const alternatives = (error.schema as SchemaObject[]).map((part) =>
      errorsOf(root, part, error.data, error.instancePath),
    );
    for (const inner of alternatives.flat()) covered.add(identityOf(inner));
    if (alternatives.every(({ length }) => length > 0))
      kept.push(
        ...likeliest(
          error,
          alternatives.map((it) => telling(root, it)),
        ).toReversed(),
      );
    // The packaged v2.4 schema refuses a bare address and a file of tools, each for fitting two forms. Both are documented.
    else if (!/^\/runtimes\/\d+\/spec(?:\/mcp_tool_description)?$/.test(error.instancePath)) kept.push(error);
  }
  return kept.reverse();
}

/** One sentence for each field that Microsoft's schema of that version refuses. */
export function schemaFaults(kind: ManifestKind, version: string, manifest: unknown): SchemaFault[] {
  const schema = load(kind, version);
  if (!schema)
    return [{ path: [], message: `the version “${version}” is not one that Microsoft has published.` }];
  const errors = partsFor(schema, manifest)
    .filter((part) => !surelyFits(schema, part, manifest))
    .flatMap((part) => errorsOf(schema, part, manifest));
  const faults = telling(schema, errors).map(faultOf);
  return [...new Map(faults.toReversed().map((fault) => [formatPath(fault.path), fault])).values()].reverse();
}
