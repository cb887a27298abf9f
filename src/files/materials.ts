import { type Materials, NO_MATERIALS } from '../authoring/materials.js';
import { importedFiles } from '../brief/imported.js';
import { filesInMemory, type BriefWithFiles } from '../engine/subject.js';
import { readApis } from './api-descriptions.js';
import { inspectDocuments } from './documents.js';

/** What the rules need to know of a brief's files. */
export async function studyFiles({
  brief,
  files,
  variables = new Map(),
}: BriefWithFiles): Promise<Materials> {
  const [documents, apis] = await Promise.all([
    inspectDocuments(brief, filesInMemory(importedFiles(brief), files)),
    readApis(brief, files, variables),
  ]);
  return { documents, apis };
}

/** The API descriptions alone, for a reader who asks what the agent does and not whether its documents are sound. */
export async function studyApis({ brief, files, variables = new Map() }: BriefWithFiles): Promise<Materials> {
  return { ...NO_MATERIALS, apis: await readApis(brief, files, variables) };
}
