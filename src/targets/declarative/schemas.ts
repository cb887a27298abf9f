import { createRequire } from 'node:module';
import type { ErrorObject, ValidateFunction } from 'ajv';
import { formatPath, type Json, recordOf } from '../../base/path.js';
import { ajvFor, USUAL_APP_FIELDS, WHOLE_SCHEMA } from './schema-compiler.js';
import { allowedValues, defectOf, type SchemaDefect } from './schema-wording.js';
import { type ManifestKind, schemaPath } from './versions.js';

const require = createRequire(import.meta.url);

/** Gives the function that checks one part of a schema. */
type Validators = (part: string) => ValidateFunction | undefined;

const loaded = new Map<string, Validators>();

function requireIfPresent(path: string): unknown {
  try {
    require.resolve(path);
  } catch {
    return undefined;
  }
  return require(path);
}

/** The code that `npm run build` wrote. A checkout that has not been built compiles the same code as it runs. */
function load(path: string, file: string): Validators | undefined {
  const built = requireIfPresent(`../../../dist/schemas/${file}`);
  if (built) return (part) => (built as Record<string, ValidateFunction>)[part];
  const schema = requireIfPresent(`@microsoft/app-manifest/build/json-schemas/${path}`);
  if (!schema) return undefined;
  const ajv = ajvFor(schema as Json);
  return (part) => ajv.getSchema(part);
}

function validatorsFor(kind: ManifestKind, version: string, manifest: unknown): Validators | undefined {
  if (!/^(?:v?\d+\.\d+|devPreview)$/.test(version)) return undefined;
  const path = schemaPath(kind, version.replace('dev', 'Dev'));
  const isUsual = kind === 'app' && Object.keys(recordOf(manifest)).every((key) => USUAL_APP_FIELDS.has(key));
  const file = path.replace(/json$/, isUsual ? 'usual.cjs' : 'cjs');
  const validators = loaded.get(file) ?? load(path, file);
  if (validators) loaded.set(file, validators);
  return validators;
}

/** All that `part` of a schema finds wrong with `data`, which lies at `at`. */
function errorsOf(validators: Validators, part: string, data: unknown, at = ''): ErrorObject[] {
  const validate = validators(part);
  if (!validate) throw new Error(`The schema has no part named ${part}`);
  if (validate(data)) return [];
  return (validate.errors ?? [])
    .filter((error) => error.propertyName === undefined && error.keyword !== 'if')
    .map((error) => ({ ...error, instancePath: at + error.instancePath }));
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
function telling(validators: Validators, errors: ErrorObject[]): ErrorObject[] {
  const kept: ErrorObject[] = [];
  const covered = new Set<string>();
  // Ajv lists a choice after its alternatives' errors.
  for (const error of errors.toReversed()) {
    if (covered.has(identityOf(error))) continue;
    if (error.keyword !== 'anyOf' && error.keyword !== 'oneOf') {
      kept.push(error);
      continue;
    }
    const alternatives = (error.schema as { $ref: string }[]).map(({ $ref }) =>
      errorsOf(validators, $ref, error.data, error.instancePath),
    );
    for (const inner of alternatives.flat()) covered.add(identityOf(inner));
    if (alternatives.every(({ length }) => length > 0))
      kept.push(
        ...likeliest(
          error,
          alternatives.map((it) => telling(validators, it)),
        ).toReversed(),
      );
    // The packaged v2.4 schema refuses a bare address and a file of tools, each for fitting two forms. Both are documented.
    else if (!/^\/runtimes\/\d+\/spec(?:\/mcp_tool_description)?$/.test(error.instancePath)) kept.push(error);
  }
  return kept.reverse();
}

/** One sentence for each field that Microsoft's schema of that version refuses. */
export function schemaDefects(kind: ManifestKind, version: string, manifest: unknown): SchemaDefect[] {
  const validators = validatorsFor(kind, version, manifest);
  if (!validators)
    return [{ path: [], message: `the version “${version}” is not one that Microsoft has published.` }];
  const defects = telling(validators, errorsOf(validators, WHOLE_SCHEMA, manifest)).map(defectOf);
  return [
    ...new Map(defects.toReversed().map((defect) => [formatPath(defect.path), defect])).values(),
  ].reverse();
}
