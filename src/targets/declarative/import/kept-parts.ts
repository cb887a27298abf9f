import { itemsOf, type Json, recordOf, textAt, textOf, valueAt } from '../../../base/path.js';
import { asPackageFile } from '../../../brief/imported.js';
import type { PackageFile } from '../../../brief/schema/imported-declarative.js';
import { itemsAt, type OpenedPackage, resolveFile } from '../opened-package.js';
import { foldersOf, referencesOf } from '../references.js';
import { usableIcon } from './icons.js';
import { currentApp, currentPlugin, without } from './upgrade.js';

/** Half of what a brief may hold. Files past it lie beside the brief. */
const INLINE_CHARACTERS = 1024 * 1024;

export interface KeptParts {
  app: Json;
  agentId: string;
  plugins: { id: string; file: string; manifest: Json }[];
  files: PackageFile[];
  /** Those of the files that are too large to travel inside the brief. */
  beside: Map<string, Uint8Array>;
}

function keptIcons({ app, files }: OpenedPackage, kept: Map<string, Uint8Array>, notes: string[]): Json {
  const icons = without(valueAt(app?.json, ['icons']), 'color', 'outline');
  for (const kind of ['color', 'outline'] as const) {
    const reference = textAt(app?.json, ['icons', kind]);
    if (!app || reference === undefined) continue;
    const file = resolveFile(app, reference);
    const given = files.get(file);
    const usable = given && usableIcon(given, kind);
    if (usable) kept.set((icons[kind] = file), usable);
    if (given && usable !== given)
      notes.push(
        `The icon ${file} would be refused, so a build ${usable ? 'scales it to the right size' : 'draws one in its place'}.`,
      );
  }
  return icons;
}

/** The app's own fields, its plugins and every file that they name. */
export function keptParts(opened: OpenedPackage, notImported: string[], notes: string[]): KeptParts {
  const { app, agent } = opened;
  const kept = new Map<string, Uint8Array>();
  const { developer, copilotAgents, ...fields } = app ? currentApp(app.json, notImported) : {};
  const [link] = itemsOf(recordOf(copilotAgents).declarativeAgents);
  const appFields = {
    ...fields,
    developer: without(developer, 'name', 'websiteUrl', 'privacyUrl', 'termsOfUseUrl'),
    icons: keptIcons(opened, kept, notes),
  };
  const plugins = itemsAt(agent?.json, ['actions']).flatMap((action) => {
    const file = agent && resolveFile(agent, textAt(agent.json, [...action, 'file']) ?? '');
    const plugin = opened.plugins.find((it) => it.file === file);
    const id = textOf(valueAt(agent?.json, [...action, 'id']));
    if (!plugin)
      notImported.push(`The action “${id}” is left out, because its file is missing or cannot be read.`);
    return plugin ? [{ id, file: plugin.file, manifest: currentPlugin(plugin, notImported) }] : [];
  });

  const named = [{ file: 'manifest.json', json: appFields }, ...opened.plugins].flatMap(referencesOf);
  const folders = foldersOf({ file: 'manifest.json', json: fields });
  const wanted = new Set(named.map(({ file }) => file));
  for (const [name, bytes] of opened.files)
    if (!kept.has(name) && (wanted.has(name) || folders.some((folder) => name.startsWith(folder))))
      kept.set(name, bytes);

  const beside = new Map<string, Uint8Array>();
  let room = INLINE_CHARACTERS;
  const files = [...kept]
    .sort(([aName, a], [bName, b]) => a.length - b.length || (aName < bName ? -1 : 1))
    .map(([name, bytes]): PackageFile => {
      const inline = bytes.length < room && asPackageFile(name, bytes);
      if (inline && (room -= Buffer.byteLength(JSON.stringify(inline))) >= 0) return inline;
      beside.set(name, bytes);
      return { name, file: name };
    });
  return { app: appFields, agentId: textOf(recordOf(link).id), plugins, files, beside };
}
