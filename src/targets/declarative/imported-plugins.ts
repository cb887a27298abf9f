import { posix } from 'node:path';
import { describeApi, parseDescription } from '../../authoring/openapi/describe.js';
import type { Operation } from '../../authoring/openapi/reading.js';
import { UserError } from '../../base/errors.js';
import { itemsOf, type Json, recordOf, textOf, valueAt } from '../../base/path.js';
import { importedFiles } from '../../brief/imported.js';
import type { Brief } from '../../brief/schema/brief.js';

export interface ImportedPlugin {
  name: string;
  /** Empty when they are known only once it runs. */
  functions: string[];
  /** Those that change data. */
  writing: string[];
  servers: string[];
  /** False when a description is remote or unreadable, so that it could call any server. */
  areServersKnown: boolean;
  /** False when it has tools that no description shows, which may change data. */
  areEffectsKnown: boolean;
}

function operationsIn(bytes: Uint8Array | undefined): Operation[] | undefined {
  if (!bytes) return undefined;
  try {
    const document = recordOf(parseDescription(bytes, 'The description'));
    const { operations } = describeApi(document);
    if (!('swagger' in document)) return operations;
    const server = `https://${textOf(document.host)}${textOf(document.basePath)}`;
    return operations.map((operation) => ({ ...operation, server }));
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export const pluginName = ({ id, manifest }: { id: string; manifest: Json }): string =>
  textOf(manifest.name_for_human) || id;

/** What each imported plugin calls, read from the very files that a build packs. */
export function importedPlugins(brief: Brief): ImportedPlugin[] {
  const { plugins = [] } = brief.carried.declarative;
  const files = plugins.length > 0 ? importedFiles(brief) : undefined;
  return plugins.map(({ id, file, manifest }) => {
    const declared = itemsOf(manifest.functions).map((item) => textOf(valueAt(item, ['name'])));
    const runtimes = itemsOf(manifest.runtimes).map((runtime) => {
      const spec = recordOf(valueAt(runtime, ['spec']));
      const url = textOf(spec.url);
      if (valueAt(runtime, ['type']) !== 'OpenApi') return { servers: url ? [url] : [], isRead: true };
      const named = /^\w+:/.test(url) ? undefined : files?.get(posix.join(posix.dirname(file), url));
      const inline = textOf(spec.api_description) ? [Buffer.from(String(spec.api_description))] : [];
      const readings = (inline.length > 0 && url === '' ? inline : [...inline, named]).map(operationsIn);
      const operations = readings
        .flatMap((reading) => reading ?? [])
        .filter(({ givenId = '' }) => declared.length === 0 || declared.includes(givenId));
      return {
        operations,
        servers: operations.flatMap(({ server }) => server ?? []),
        isRead: readings.every(Boolean),
      };
    });
    const operations = runtimes.flatMap((runtime) => runtime.operations ?? []);
    const namesOf = (items: Operation[]): string[] => [...new Set(items.map((it) => it.givenId ?? it.id))];
    return {
      name: pluginName({ id, manifest }),
      functions: declared.length > 0 ? declared : namesOf(operations),
      writing: namesOf(operations.filter(({ writes }) => writes)),
      servers: [...new Set(runtimes.flatMap(({ servers }) => servers))],
      areServersKnown: runtimes.every(({ isRead }) => isRead),
      areEffectsKnown: runtimes.every((runtime) => runtime.isRead && runtime.operations),
    };
  });
}
