import { isDefectInDescription } from '../../authoring/openapi/read.js';
import { API_LIMITS, type ApiReading } from '../../authoring/openapi/reading.js';
import { decodeText, utf16Of } from '../../base/decode-text.js';
import { readApi } from '../../files/api-descriptions.js';
import type { Upload } from './uploads.js';

const OPENING_LENGTH = 8000;
const OPENS_WITH_VERSION =
  /^(?:[\s{]|---|(?:#|\/\/|%YAML).*\n)*["']?(?:openapi|swagger)["']? ?:\s{0,8}["']?\d/;
const NAMES_VERSION = /\b(?:openapi|swagger)["']? ?:\s{0,20}["']?[23]/;

/** Cheap, and true of some other texts too, such as a guide that quotes a description. */
export function mayBeDescription(text: string): boolean {
  return NAMES_VERSION.test(text) || OPENS_WITH_VERSION.test(text.slice(0, OPENING_LENGTH));
}

/** Enough to find ASCII words in. Decoding megabytes that are no text, such as a PDF, would hold up the server. */
function roughText(bytes: Uint8Array): string {
  return utf16Of(bytes)
    ? decodeText(bytes)
    : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

/** Reads a file that is an API description, sound or broken. Undefined for every other file, whatever its name. */
export async function recogniseDescription(upload: Upload): Promise<ApiReading | undefined> {
  const bytes = await upload.read();
  const text = decodeText(bytes.subarray(0, 4 * OPENING_LENGTH));
  const isNamedLater = (): boolean => upload.size <= API_LIMITS.bytes && NAMES_VERSION.test(roughText(bytes));
  if (!mayBeDescription(text) && !isNamedLater()) return undefined;
  const reading = await readApi(upload);
  const isOne =
    reading.problem === undefined ||
    isDefectInDescription(reading.problem) ||
    OPENS_WITH_VERSION.test(text.slice(0, OPENING_LENGTH));
  return isOne ? reading : undefined;
}
