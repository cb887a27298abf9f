import { dayOf, newestDate } from '../authoring/documents/dates.js';
import { type DocumentFacts, extensionOf, type Inspection } from '../authoring/documents/facts.js';
import type { InspectionRequest } from '../authoring/documents/inspect.js';
import { INSPECTION_LIMITS } from '../authoring/documents/limits.js';
import { formatSize } from '../authoring/documents/sizes.js';
import type { AttachedFile, FileSource } from '../authoring/materials.js';
import { contentCache } from '../base/content-cache.js';
import { UnavailableError, UserError } from '../base/errors.js';
import type { Brief } from '../brief/schema/brief.js';
import { inScope } from '../brief/scope.js';
import { entryBeside, runIsolated } from './isolated.js';

const ENTRY = entryBeside(import.meta.url, 'document-entry');
/** Files are held in memory while they wait their turn, so only this many are opened at once. */
const AT_ONCE = 2;

// An entry is a few hundred bytes, and one brief can name 500 files.
const cached = contentCache<Inspection>(2000);

const notAssessed = (reason: string): Inspection => ({ outcome: 'not-assessed', reason });

async function inspectContent(file: AttachedFile): Promise<Inspection> {
  const { bytes: largest, seconds, heapMegabytes } = INSPECTION_LIMITS;
  if (file.size === 0) return { outcome: 'empty' };
  if (file.size > largest) return notAssessed(`Files over ${formatSize(largest)} are not looked into.`);
  const extension = extensionOf(file.name);
  return cached(`${file.sha256}.${extension}`, async () => {
    const request: InspectionRequest = { bytes: await file.read(), extension };
    // The file's own failure is remembered too, so that one which passes a limit costs its time only once.
    return runIsolated<Inspection>(ENTRY, request, { subject: 'It', seconds, heapMegabytes }).catch(
      (error: unknown) => {
        if (error instanceof UnavailableError) throw error;
        return notAssessed(error instanceof UserError ? error.message : 'Our reader failed on it.');
      },
    );
  });
}

/** Looks into one file, in a process of its own. The same content is inspected only once. */
export async function inspectDocument(file: AttachedFile, now = new Date()): Promise<DocumentFacts> {
  const inspection = await inspectContent(file).catch((error: unknown) => {
    if (!(error instanceof UnavailableError)) throw error;
    return notAssessed('Our reader was stopped, or could not start. The next check tries again.');
  });
  const today = dayOf(now.getTime());
  const date = inspection.outcome === 'read' ? newestDate(inspection.content.dates, today) : undefined;
  return {
    ...inspection,
    name: file.name,
    size: file.size,
    ...(date && { newestDate: { ...date, ageInDays: today - date.day } }),
  };
}

async function inspectReference(reference: string, files: FileSource): Promise<DocumentFacts> {
  try {
    return await inspectDocument(await files.open(reference));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { outcome: 'unavailable', reason: error.message, name: reference, size: 0 };
  }
}

/** The facts of every knowledge file in scope, by its reference in the brief. */
export async function inspectDocuments(brief: Brief, files: FileSource): Promise<Map<string, DocumentFacts>> {
  const pending = new Set(inScope(brief.knowledge).flatMap(({ file }) => file || [])).values();
  const documents = new Map<string, DocumentFacts>();
  const takeTurns = async (): Promise<void> => {
    for (const reference of pending) documents.set(reference, await inspectReference(reference, files));
  };
  await Promise.all(Array.from({ length: AT_ONCE }, takeTurns));
  return documents;
}
