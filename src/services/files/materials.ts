import { posix } from 'node:path';
import { carriedFiles } from '../../authoring/carried/contents.js';
import type { FileSource, Materials } from '../../authoring/materials.js';
import { digestOf } from '../../base/digest.js';
import { UserError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import type { Variables } from '../../base/placeholders.js';
import { quote } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import type { Source } from '../../targets/locate.js';
import { readApis } from './api-descriptions.js';
import { inspectDocuments } from './documents.js';

/** A brief together with what it needs from outside itself. */
export interface Subject {
  brief: Brief;
  files: FileSource;
  /** Values for toolkit placeholders in those files. */
  variables?: Variables;
  /** Present when the brief has just been read from files. */
  source?: Source;
}

/** Files that are in hand. Any other is looked for in `others`, and without those nowhere. */
export function filesInMemory(files: Files, others?: FileSource): FileSource {
  return {
    async open(reference) {
      const bytes = files.get(reference);
      if (bytes)
        return {
          name: posix.basename(reference),
          size: bytes.length,
          sha256: digestOf(bytes),
          read: () => Promise.resolve(bytes),
        };
      if (others) return others.open(reference);
      throw new UserError(
        'not-found',
        `The file ${quote(reference)} did not come with the agent. Add it, or correct its name.`,
      );
    },
  };
}

/** What the rules need to know of a brief's files. */
export async function studyFiles({ brief, files, variables = new Map() }: Subject): Promise<Materials> {
  const [documents, apis] = await Promise.all([
    inspectDocuments(brief, filesInMemory(carriedFiles(brief), files)),
    readApis(brief, files, variables),
  ]);
  return { documents, apis, files: new Map() };
}

/** Adds the content of the knowledge files, which only a build needs. */
export async function withFileContents(materials: Materials, { brief, files }: Subject): Promise<Materials> {
  const contents = new Map(materials.files);
  const source = filesInMemory(carriedFiles(brief), files);
  for (const { file: reference } of inScope(brief.knowledge)) {
    if (!reference) continue;
    const file = await source.open(reference);
    contents.set(reference, { name: file.name, bytes: await file.read() });
  }
  return { ...materials, files: contents };
}
