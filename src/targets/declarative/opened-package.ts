import { posix } from 'node:path';
import { parseDataFile } from '../../base/data-file.js';
import { decodeText } from '../../base/decode-text.js';
import { UserError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { isList, type Path, textAt, valueAt } from '../../base/path.js';
import type { Problem } from '../../checks/rule.js';

/** A JSON or YAML file of a package. Nothing about its shape is assumed. */
export interface Manifest {
  file: string;
  json: unknown;
}

export interface OpenedPackage {
  files: Files;
  zipBytes: number;
  app: Manifest | undefined;
  agent: Manifest | undefined;
  plugins: Manifest[];
  /** Files that are named but missing, or that do not parse. */
  unreadable: Problem[];
}

/** The path of each item of the list at `path`. */
export function itemsAt(json: unknown, path: Path): Path[] {
  const list = valueAt(json, path);
  return isList(list) ? list.map((_, index) => [...path, index]) : [];
}

/** The entry that a manifest's relative reference means. */
export function resolveFile(from: Manifest, reference: string): string {
  return posix.join(posix.dirname(from.file), reference.replaceAll('\\', '/'));
}

export function missingFile(from: Manifest, path: Path, file: string): Problem {
  return { file: from.file, path, message: `${from.file} names ${file}, which is not in the package.` };
}

function openFile(files: Files, file: string, whenMissing: Problem): Manifest | Problem {
  const bytes = files.get(file);
  try {
    return bytes ? { file, json: parseDataFile(bytes, file) } : whenMissing;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { file, path: [], message: error.message };
  }
}

/** The file that a manifest names at `path`, or why it cannot be read. Undefined when it names none. */
export function openNamed(
  files: Files,
  from: Manifest | undefined,
  path: Path,
): Manifest | Problem | undefined {
  const reference = textAt(from?.json, path);
  if (!from || reference === undefined) return undefined;
  const file = resolveFile(from, reference);
  return openFile(files, file, missingFile(from, path, file));
}

/** The JSON files that a manifest which does not parse still names, so that it hides none of their defects. */
function namedInBroken(files: Files, broken: string | undefined, list: string): (Manifest | Problem)[] {
  const bytes = files.get(broken ?? '');
  if (!bytes || broken === undefined) return [];
  const [, after = ''] = decodeText(bytes).split(`"${list}"`, 2);
  const [items = ''] = after.split(']', 1);
  return Array.from(items.matchAll(/"file" {0,9}: {0,9}"([^"]{1,260})"/g))
    .flatMap(([, file]) => openNamed(files, { file: broken, json: { file } }, ['file']) ?? [])
    .filter((opened) => 'json' in opened || opened.file !== broken);
}

/** `prepare` stands for the toolkit, which fills a manifest in before it is packed. */
export function openPackage(
  files: Files,
  zipBytes: number,
  prepare = (manifest: Manifest): Manifest => manifest,
): OpenedPackage {
  const unreadable: Problem[] = [];
  const take = (opened: Manifest | Problem | undefined): Manifest[] => {
    if (opened && 'message' in opened) unreadable.push(opened);
    return opened && 'json' in opened ? [prepare(opened)] : [];
  };
  const file = 'manifest.json';
  const [app] = take(openFile(files, file, { file, path: [], message: `The package has no ${file}.` }));
  const link = app
    ? openNamed(files, app, ['copilotAgents', 'declarativeAgents', 0, 'file'])
    : namedInBroken(files, file, 'declarativeAgents')[0];
  const [agent] = take(link);
  const actions = agent
    ? itemsAt(agent.json, ['actions']).map((action) => openNamed(files, agent, [...action, 'file']))
    : namedInBroken(files, link?.file, 'actions');
  const plugins = new Map(actions.flatMap(take).map((plugin) => [plugin.file, plugin]));
  return { files, zipBytes, app, agent, plugins: [...plugins.values()], unreadable };
}
