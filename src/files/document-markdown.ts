import { extensionOf } from '../authoring/documents/facts.js';
import { CONTAINER_LABELS, containerOf, fitsExtension, lockOf } from '../authoring/documents/formats.js';
import { INSPECTION_LIMITS } from '../authoring/documents/limits.js';
import type { AttachedFile } from '../authoring/materials.js';
import { contentCache } from '../base/content-cache.js';
import { decodeText } from '../base/decode-text.js';
import { UnavailableError, UserError } from '../base/errors.js';
import { formatNumber, isBlank } from '../base/text.js';
import { REQUIREMENTS_LIMITS } from '../understanding/requirements/items.js';
import { entryBeside, runIsolated } from './isolated.js';

const ENTRY = entryBeside(import.meta.url, 'document-markdown-entry');
const MOST = REQUIREMENTS_LIMITS.characters;
const [PLAIN, PACKED] = [
  ['md', 'markdown', 'txt'],
  ['docx', 'pdf'],
];

/** The text, or in a whole sentence why there is none. */
export type DocumentReading = { text: string; problem?: never } | { problem: string; text?: never };

const cached = contentCache<DocumentReading>(20);

export const isPlainText = (name: string): boolean => PLAIN.includes(extensionOf(name));
export const isDocument = (name: string): boolean => [...PLAIN, ...PACKED].includes(extensionOf(name));

async function unpacked(bytes: Buffer, extension: string): Promise<DocumentReading> {
  const { seconds, heapMegabytes } = INSPECTION_LIMITS;
  try {
    return {
      text: await runIsolated<string>(
        ENTRY,
        { bytes, extension, most: MOST },
        { subject: 'It', seconds, heapMegabytes },
      ),
    };
  } catch (error) {
    if (error instanceof UnavailableError) throw error;
    if (error instanceof UserError) return { problem: error.message };
    return { problem: /password/i.test(String(error)) ? 'It is protected by a password.' : 'It is damaged.' };
  }
}

async function read(file: AttachedFile, extension: string): Promise<DocumentReading> {
  const bytes = Buffer.from(await file.read());
  const container = containerOf(bytes, extension);
  if (container === 'compound' && lockOf(bytes))
    return { problem: 'It is protected by a password or a label.' };
  if (!fitsExtension(container, extension))
    return { problem: `It is not what its name says, but ${CONTAINER_LABELS[container]}.` };
  // No encoding takes more than four bytes for a character.
  const reading = PLAIN.includes(extension)
    ? { text: decodeText(bytes.subarray(0, 4 * MOST + 8)) }
    : await unpacked(bytes, extension);
  if (reading.text === undefined) return reading;
  if (isBlank(reading.text)) return { problem: 'It has no text. If it is a scan, send the original.' };
  return reading.text.length > MOST
    ? {
        problem: `It has more than ${formatNumber(MOST)} characters. Send the part that describes the agent.`,
      }
    : reading;
}

/** A Word, PDF, Markdown or text file as Markdown, with the structure that says what its sentences are about. */
export function documentMarkdown(file: AttachedFile): Promise<DocumentReading> {
  const extension = extensionOf(file.name);
  return cached(`${file.sha256}.${extension}`, () => read(file, extension));
}
