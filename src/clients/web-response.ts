import type { IncomingMessage } from 'node:http';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createUnzip } from 'node:zlib';
import { formatSize } from '../authoring/documents/sizes.js';
import { UserError } from '../base/errors.js';

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createUnzip],
  ['x-gzip', createUnzip],
  ['deflate', createUnzip],
  ['br', createBrotliDecompress],
]);
const NAME_LENGTH = 200;

function decoded(response: IncomingMessage, host: string): Readable {
  const encoding = response.headers['content-encoding']?.trim().toLowerCase() || 'identity';
  if (encoding === 'identity') return response;
  const decoder = DECODERS.get(encoding);
  if (!decoder)
    throw new UserError('invalid-input', `${host} sent the file packed in a way that cannot be read.`);
  // A failure on either side destroys the decoder, and so reaches whoever reads from it.
  return pipeline(response, decoder(), () => undefined);
}

/** The body, unpacked. Reading stops as soon as it passes `maxBytes`. */
export async function readBody(response: IncomingMessage, host: string, maxBytes: number): Promise<Buffer> {
  const tooLarge = (): UserError =>
    new UserError('too-large', `The file at ${host} is larger than the limit of ${formatSize(maxBytes)}.`);
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of decoded(response, host) as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The name that the server suggests, or else the address's last part. Never a path. */
export function downloadName(response: IncomingMessage, url: URL): string {
  const disposition = response.headers['content-disposition'] ?? '';
  const encoded = /\bfilename\*=utf-8'[\w-]*'([^;\s]+)/i.exec(disposition)?.[1];
  const plain = /\bfilename=(?:"([^"]+)"|([^;"]+))/i.exec(disposition);
  const given = encoded
    ? percentDecoded(encoded)
    : (plain?.[1] ?? plain?.[2] ?? percentDecoded(url.pathname));
  const name = (given.split(/[/\\]/).at(-1) ?? '')
    .replace(/[\p{Cc}\p{Bidi_Control}:*?"<>|]/gu, '')
    .slice(-NAME_LENGTH)
    .replace(/^[.\s\uDC00-\uDFFF]+/u, '')
    .trim();
  return name || 'download';
}
