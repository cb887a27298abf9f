import { type Path, stringsIn } from '../../base/path.js';
import { type Manifest, resolveFile } from './opened-package.js';

const OPAQUE = new Set<unknown>(['parameters', 'returns', 'tools', 'body', 'editorial_answers']);

function namesFile(text: string, path: Path): boolean {
  if (/^https?:|\$\{\{/i.test(text) || path.some((key) => OPAQUE.has(key))) return false;
  const [parent, key] = [path.at(-2), String(path.at(-1))];
  return (
    /^file$|File$/.test(key) ||
    (parent === 'icons' && path.length === 2) ||
    (parent === 'spec' && key === 'url')
  );
}

/** The folders that the app's manifest names, each ending in a slash. All that they hold is packed. */
export function foldersOf(app: Manifest): string[] {
  return [...stringsIn(app.json)].flatMap(([text, path]) =>
    path.at(-1) === 'folder' ? [resolveFile(app, `${text}/`)] : [],
  );
}

const isSkillFolder = (text: string, path: Path): boolean =>
  path[0] === 'agentSkills' && path.at(-1) === 'folder' && !text.includes('${{');

/** Every file of the package that a manifest names. */
export function referencesOf(manifest: Manifest): { path: Path; file: string }[] {
  return [...stringsIn(manifest.json)].flatMap(([text, path]) => {
    if (isSkillFolder(text, path)) return [{ path, file: resolveFile(manifest, `${text}/SKILL.md`) }];
    return namesFile(text, path) ? [{ path, file: resolveFile(manifest, text) }] : [];
  });
}
