import { isDeepStrictEqual } from 'node:util';
import { posix } from 'node:path';
import { stringify } from 'yaml';
import { parseDescription } from '../../authoring/openapi/describe.js';
import { isJsonText } from '../../base/data-file.js';
import { isList, isRecord, itemsOf, type Json, recordOf, textAt, textOf } from '../../base/path.js';
import { type Edit, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';

const sameAddress = (a: string, b: string): boolean => a.replace(/\/$/, '') === b.replace(/\/$/, '');

/** A description can name servers at its top, on a path and on an operation. */
function withServer(document: Json, from: string | undefined, to: string): Json {
  if ('swagger' in document) {
    const { host, pathname } = new URL(to);
    return { ...document, schemes: ['https'], host, basePath: pathname };
  }
  const isOld = (server: unknown): boolean =>
    from !== undefined && sameAddress(textOf(recordOf(server).url), from);
  const moved = (part: unknown, depth: number): unknown => {
    if (!isRecord(part)) return part;
    const entries = Object.entries(part).map(([key, value]): [string, unknown] =>
      key === 'servers' && isList(value)
        ? [key, value.map((server) => (isOld(server) ? { ...recordOf(server), url: to } : server))]
        : [key, depth > 0 ? moved(value, depth - 1) : value],
    );
    return Object.fromEntries(entries);
  };
  const changed = { ...recordOf(moved(document, 0)), paths: moved(document.paths, 2) };
  // The address was missing, or put together from variables.
  return isDeepStrictEqual(changed, document) ? { ...document, servers: [{ url: to }] } : changed;
}

function rewritten(text: string, from: string | undefined, to: string): string {
  const document = withServer(recordOf(parseDescription(Buffer.from(text), 'The description')), from, to);
  return isJsonText(text) ? `${JSON.stringify(document, null, 2)}\n` : stringify(document);
}

/** Points the imported plugin at `index` from one server to another. Empty when its package does not hold the address. */
export function movePluginServer(brief: Brief, index: number, from: string | undefined, to: string): Edit[] {
  const root = ['carried', 'declarative'];
  const { plugins = [], files = [] } = brief.carried.declarative;
  const plugin = plugins[index];
  return itemsOf(plugin?.manifest.runtimes).flatMap((runtime, at): Edit[] => {
    const spec = [...root, 'plugins', index, 'manifest', 'runtimes', at, 'spec'];
    const [url = '', inline] = ['url', 'api_description'].map((key) => textAt(runtime, ['spec', key]));
    if (textAt(runtime, ['type']) !== 'OpenApi') return url === from ? [set([...spec, 'url'], to)] : [];
    const name = posix.join(posix.dirname(plugin?.file ?? ''), url);
    const file = files.findIndex((each) => each.name === name);
    const text = files[file]?.text;
    return [
      ...(inline ? [set([...spec, 'api_description'], rewritten(inline, from, to))] : []),
      ...(text ? [set([...root, 'files', file, 'text'], rewritten(text, from, to))] : []),
    ];
  });
}
