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

/** Every file of the package that a manifest names. */
export function referencesOf(manifest: Manifest): { path: Path; file: string }[] {
  return [...stringsIn(manifest.json)].flatMap(([text, path]) =>
    namesFile(text, path) ? [{ path, file: resolveFile(manifest, text) }] : [],
  );
}
