import { readdir, readFile, realpath, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { messageOf, UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { INPUT_LIMITS } from '../base/input-limits.js';
import { fileBudget, isIgnored } from '../base/zip.js';

/** All that is read of a toolkit project, whose other folders may hold any amount of code. */
const PROJECT_PARTS = /^(?:appPackage|env|m365agents\.yml|teamsapp\.yml)$/;

async function walk(given: string): Promise<Files> {
  const root = await realpath(given);
  const isProject = await stat(join(root, 'appPackage', 'manifest.json')).then(Boolean, () => false);
  const spend = fileBudget(given);
  const files = new Map<string, Uint8Array>();
  const visit = async (folder: string, depth: number): Promise<void> => {
    if (depth > INPUT_LIMITS.nesting)
      throw new UserError('too-large', `${given} has folders more than ${INPUT_LIMITS.nesting} levels deep.`);
    for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
      const name = folder + entry.name;
      if (isIgnored(name) || (isProject && depth === 0 && !PROJECT_PARTS.test(name))) continue;
      if (entry.isDirectory()) {
        spend(0);
        await visit(`${name}/`, depth + 1);
        continue;
      }
      // A link counts only when it leads to a file in the same folder, so it can reach no environment file.
      const path = await realpath(join(root, name)).catch(() => '');
      const isNear =
        path.startsWith(join(root, folder, sep)) && !isIgnored(path.slice(root.length).replaceAll(sep, '/'));
      const target = isNear ? await stat(path) : undefined;
      if (!target?.isFile()) continue;
      spend(target.size);
      files.set(name, await readFile(path));
    }
  };
  await visit('', 0);
  return new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The files under a folder, within the same limits as a zip. */
export function readFolder(folder: string): Promise<Files> {
  return walk(folder).catch((cause: unknown) => {
    if (cause instanceof UserError) throw cause;
    throw new UserError('invalid-input', `${folder} cannot be read: ${messageOf(cause)}`, { cause });
  });
}
