import { mkdir, readFile, realpath, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { digestOf } from '../base/digest.js';
import { messageOf, UserError } from '../base/errors.js';
import { type Files, jsonFile } from '../base/files.js';
import { isRecord } from '../base/path.js';

/** Lists what the last build wrote into subfolders, which is how our files are told from the user's own. */
const RECORD = '.agentwright-files.json';
const EDITED = 'edited';

// No part starts with a dot, which rules out `..` and the extension's `.mcs` folder.
const isInSubfolder = (name: string): boolean => /^[\w-][\w.-]*(?:\/[\w-][\w.-]*)+$/.test(name);

async function put(path: string, bytes: Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // Renamed into place, so that an interrupted build never leaves half a package under the real name.
  await writeFile(`${path}.partial`, bytes);
  await rename(`${path}.partial`, path);
}

async function readRecord(folder: string): Promise<Map<string, unknown>> {
  const record: unknown = await readFile(join(folder, RECORD), 'utf8')
    .then(JSON.parse)
    .catch(() => undefined);
  return new Map(isRecord(record) ? Object.entries(record).filter(([name]) => isInSubfolder(name)) : []);
}

async function removeEmptyFolders(folder: string, name: string): Promise<void> {
  for (let inner = dirname(name); inner !== '.'; inner = dirname(inner))
    await rmdir(join(folder, inner)).catch(() => undefined);
}

/** Takes away the last build's stale files. Any file that a person wrote or changed is copied aside first. */
async function makeRoom(folder: string, wanted: ReadonlyMap<string, string>): Promise<void> {
  const last = await readRecord(folder);
  for (const name of new Set([...last.keys(), ...wanted.keys()])) {
    const path = join(folder, name);
    const bytes = await readFile(path).catch(() => undefined);
    if (!bytes) continue;
    // Whatever the record says, nothing is removed through a link.
    const isStale = !wanted.has(name) && (await realpath(path)) === join(await realpath(folder), name);
    if (!isStale && !wanted.has(name)) continue;
    const found = digestOf(bytes);
    if (found !== last.get(name) && found !== wanted.get(name)) {
      const kept = join(folder, EDITED, `${name}.${found.slice(0, 8)}`);
      await put(kept, bytes);
      console.error(`${name} had changes of your own, which are kept in ${kept}`);
    }
    if (!isStale) continue;
    await rm(path);
    await removeEmptyFolders(folder, name);
  }
}

export async function writeOutputs(outputs: Files, folder: string): Promise<void> {
  const nested = new Map(
    [...outputs].filter(([name]) => isInSubfolder(name)).map(([name, bytes]) => [name, digestOf(bytes)]),
  );
  try {
    if (nested.size > 0) {
      await makeRoom(folder, nested);
      await put(join(folder, RECORD), jsonFile(Object.fromEntries(nested)));
    }
    for (const [name, bytes] of outputs) await put(join(folder, name), bytes);
  } catch (cause) {
    throw new UserError('invalid-input', `Cannot write to ${folder}: ${messageOf(cause)}`, { cause });
  }
}

/** For an import, which may be edited afterwards: it overwrites nothing that differs. */
export async function writeNewFiles(files: Files, folder: string): Promise<void> {
  for (const [name, bytes] of files) {
    if (name.split(/[\\/]/).includes('..'))
      throw new UserError('forbidden', `${name} leads outside ${folder}.`);
    const found = await readFile(join(folder, name)).catch(() => undefined);
    if (found && !found.equals(bytes))
      throw new UserError('conflict', `${join(folder, name)} exists already. Choose an empty folder.`);
  }
  try {
    for (const [name, bytes] of files) await put(join(folder, name), bytes);
  } catch (cause) {
    throw new UserError('invalid-input', `Cannot write to ${folder}: ${messageOf(cause)}`, { cause });
  }
}
