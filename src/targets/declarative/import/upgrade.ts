import { isList, isRecord, itemsOf, type Json, recordOf, textOf } from '../../../base/path.js';
import type { Manifest } from '../opened-package.js';
import { schemaDefects } from '../schemas.js';
import { schemaUrl, VERSIONS } from '../versions.js';

export const without = (fields: unknown, ...keys: string[]): Json =>
  Object.fromEntries(Object.entries(recordOf(fields)).filter(([key]) => !keys.includes(key)));

function currentRuntime(runtime: unknown, file: string, notImported: string[]): Json {
  const { auth = { type: 'None' }, spec } = recordOf(runtime);
  if (recordOf(spec).enable_dynamic_discovery !== undefined)
    notImported.push(
      `The dynamic discovery setting in ${file} is left out: today’s plugins have none, and go by their list of functions.`,
    );
  return { ...recordOf(runtime), auth, spec: without(spec, 'enable_dynamic_discovery') };
}

/** MCP servers give `null` for an input with no default, which the toolkit copies and the schema refuses. */
function withoutNullDefaults(value: unknown): unknown {
  if (isList(value)) return value.map(withoutNullDefaults);
  if (!isRecord(value)) return value;
  const fields = Object.entries(value).filter(([key, item]) => key !== 'default' || item !== null);
  return Object.fromEntries(fields.map(([key, item]) => [key, withoutNullDefaults(item)]));
}

/** A plugin of any published version, as the current one. */
export function currentPlugin({ file, json }: Manifest, notImported: string[]): Json {
  const { namespace, name_for_human: name, capabilities, functions, runtimes } = recordOf(json);
  if (Object.keys(recordOf(recordOf(capabilities).localization)).length > 0)
    notImported.push(
      `The translations inside ${file} are left out: today’s plugins keep them in the app’s language files.`,
    );
  return {
    $schema: schemaUrl('plugin'),
    ...without(json, '$schema'),
    schema_version: VERSIONS.plugin,
    namespace: textOf(namespace ?? name).replace(/[^A-Za-z\d-]/g, '') || 'plugin',
    ...(capabilities !== undefined && { capabilities: without(capabilities, 'localization') }),
    ...(isList(functions) && { functions: withoutNullDefaults(functions) }),
    ...(isList(runtimes) && {
      runtimes: itemsOf(runtimes).map((it) => currentRuntime(it, file, notImported)),
    }),
  };
}

/** The fields of an app manifest, less those that its own version knew and the current one does not. */
export function currentApp(json: unknown, notImported: string[]): Json {
  const unknownTo = (version: string): string[] =>
    schemaDefects('app', version, { ...recordOf(json), manifestVersion: version }).flatMap(
      ({ path, message }) => (path.length === 1 && message.endsWith('known field.') ? [String(path[0])] : []),
    );
  const misspelt = unknownTo(textOf(recordOf(json).manifestVersion));
  const retired = unknownTo(VERSIONS.app).filter((field) => !misspelt.includes(field));
  for (const field of retired)
    notImported.push(`The app’s “${field}” is left out: today’s manifest has no such field.`);
  return without(json, '$schema', 'manifestVersion', 'id', ...retired);
}
