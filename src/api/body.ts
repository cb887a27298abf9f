import type { IncomingMessage } from 'node:http';
import { UserError } from '../base/errors.js';
import { HttpError } from './problems.js';

/** The body's bytes as they came. restify's own reader would decode them, and inflate them without a limit. */
export async function readRequestBody(
  request: IncomingMessage,
  limit: number,
  subject = 'The request',
): Promise<Buffer> {
  const tooLarge = (): UserError =>
    new UserError('too-large', `${subject} is larger than ${limit / 1024 / 1024} MB.`);
  if ((request.headers['content-encoding'] ?? 'identity') !== 'identity')
    throw new HttpError(415, 'Send the body uncompressed.');
  const announced = Number(request.headers['content-length'] ?? 0);
  if (announced > limit) throw tooLarge();
  // Where the length is known, a large file is never in memory twice.
  const whole = announced > 0 ? Buffer.allocUnsafe(announced) : undefined;
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if (size + chunk.length > limit) throw tooLarge();
    if (whole) chunk.copy(whole, size);
    else chunks.push(chunk);
    size += chunk.length;
  }
  return whole?.subarray(0, size) ?? Buffer.concat(chunks);
}
