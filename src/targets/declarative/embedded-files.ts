import { posix } from 'node:path';
import { fileNameOf } from '../../authoring/materials.js';
import { sourcesOfType } from '../../authoring/sources.js';
import type { Files } from '../../base/files.js';
import type { PackageInput } from './part.js';

const FOLDER = 'knowledge';
const STEM_LENGTH = 60;

/** Letters, digits and hyphens: importers re-encode anything else and then cannot find the file. */
function plain(text: string): string {
  const words =
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z0-9]+/g) ?? [];
  return words.join('-').slice(0, STEM_LENGTH);
}

/** The uploaded knowledge files, untouched, under names that are safe and differ even when case is ignored. */
export function embeddedFiles({ agent: { brief, materials }, uploads }: PackageInput): Files {
  const files = new Map<string, Uint8Array>();
  const taken = new Set<string>();
  for (const reference of new Set(sourcesOfType(brief, 'file').flatMap(({ file }) => file ?? []))) {
    const bytes = uploads.get(reference);
    if (!bytes) throw new Error(`The content of ${reference} was not loaded for the build.`);
    const { name, ext } = posix.parse(fileNameOf(materials, reference) ?? reference);
    const stem = `${FOLDER}/${plain(name) || 'document'}`;
    const extension = plain(ext).toLowerCase();
    let path = `${stem}.${extension}`;
    for (let copy = 2; taken.has(path.toLowerCase()); copy++) path = `${stem}-${copy}.${extension}`;
    taken.add(path.toLowerCase());
    files.set(path, bytes);
  }
  return files;
}
