import { decodeText } from '../../base/decode-text.js';
import { isBlank } from '../../base/text.js';
import type { Inspection } from './facts.js';
import { type Container, CONTAINER_LABELS, containerOf, fitsExtension, lockOf } from './formats.js';
import { readText } from './text.js';

export interface InspectionRequest {
  bytes: Uint8Array;
  extension: string;
}

const UNREAD: Inspection = {
  outcome: 'not-assessed',
  reason: 'Only PDF, Word (.docx) and text (.txt, .md) files are looked into.',
};

async function read(bytes: Buffer, container: Container, extension: string): Promise<Inspection> {
  const lock = container === 'compound' && lockOf(bytes);
  if (lock) return { outcome: 'locked', by: lock };
  const text = container === 'text' || container === 'html' ? decodeText(bytes) : undefined;
  if (text !== undefined && isBlank(text)) return { outcome: 'empty' };
  if (container === 'zip') {
    const { inspectArchive } = await import('./archive.js');
    const inspection = inspectArchive(bytes, extension);
    if (inspection) return inspection;
  }
  if (!fitsExtension(container, extension))
    return container === 'unknown'
      ? { outcome: 'damaged' }
      : { outcome: 'mislabelled', actual: CONTAINER_LABELS[container] };
  if (extension === 'pdf') return (await import('./pdf.js')).inspectPdf(bytes);
  if (text !== undefined && (extension === 'txt' || extension === 'md'))
    return { outcome: 'read', content: readText(text) };
  return UNREAD;
}

/** Slow, and at the mercy of the file: run it in a process of its own. */
export function inspectBytes({ bytes, extension }: InspectionRequest): Promise<Inspection> {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  return read(buffer, containerOf(buffer, extension), extension);
}
