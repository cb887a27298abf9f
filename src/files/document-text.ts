import { extensionOf } from '../authoring/documents/facts.js';
import { containerOf } from '../authoring/documents/formats.js';
import { INSPECTION_LIMITS } from '../authoring/documents/limits.js';
import type { AttachedFile } from '../authoring/materials.js';
import { contentCache } from '../base/content-cache.js';
import { decodeText } from '../base/decode-text.js';
import { entryBeside, runIsolated } from './isolated.js';

const ENTRY = entryBeside(import.meta.url, 'document-text-entry');

/** Comparing longer texts would hold up the server. */
const MOST_CHARACTERS = 400_000;

const cached = contentCache<{ text?: string }>(40);

async function read(file: AttachedFile, extension: string): Promise<string | undefined> {
  const { bytes: largest, seconds, heapMegabytes } = INSPECTION_LIMITS;
  if (extension === 'pdf' || extension === 'docx') {
    if (file.size > largest) return undefined;
    const request = { bytes: await file.read(), extension };
    // The checks report a file that cannot be read.
    return runIsolated<string>(ENTRY, request, { subject: file.name, seconds, heapMegabytes }).catch(
      () => undefined,
    );
  }
  if (file.size > 2 * MOST_CHARACTERS) return undefined;
  const bytes = Buffer.from(await file.read());
  return ['text', 'html'].includes(containerOf(bytes, extension)) ? decodeText(bytes) : undefined;
}

/** The words of a text, Word or PDF file, to compare with another's. Undefined when it has none, or too many. */
export async function documentText(file: AttachedFile): Promise<string | undefined> {
  const extension = extensionOf(file.name);
  const { text } = await cached(`${file.sha256}.${extension}`, async () => {
    const found = await read(file, extension);
    return found?.trim() && found.length <= MOST_CHARACTERS ? { text: found } : {};
  });
  return text;
}
