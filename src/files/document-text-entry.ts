import { unzipSync } from 'fflate';
import { DOCX_PARTS } from '../authoring/documents/docx.js';
import { INSPECTION_LIMITS } from '../authoring/documents/limits.js';
import type { InspectionRequest } from '../authoring/documents/inspect.js';
import { findAll, parseXml, textIn } from '../authoring/documents/xml.js';
import { decodeText } from '../base/decode-text.js';
import { serveIsolated } from './isolated.js';

function wordText(bytes: Uint8Array): string {
  let unpacked = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize }) =>
      DOCX_PARTS.test(name) && (unpacked += originalSize) <= INSPECTION_LIMITS.unpackedBytes,
  });
  if (unpacked > INSPECTION_LIMITS.unpackedBytes) throw new Error('Its text unpacks to more than is read.');
  return Object.values(parts)
    .flatMap((part) => findAll(parseXml(decodeText(part)), 'p'))
    .map((paragraph) => findAll(paragraph, 't').map(textIn).join(''))
    .join('\n');
}

async function pdfText(bytes: Uint8Array): Promise<string> {
  const { extractText, getDocumentProxy } = await import('unpdf');
  const { text } = await extractText(await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }));
  return text.join('\n');
}

serveIsolated(async ({ bytes, extension }: InspectionRequest) =>
  extension === 'pdf' ? pdfText(bytes) : wordText(bytes),
);
