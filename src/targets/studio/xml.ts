import * as fastXml from 'fast-xml-parser';
import { decodeText } from '../../base/decode-text.js';
import { isList, isRecord } from '../../base/path.js';
import type { Data } from './components.js';
import { label } from './names.js';

// Attributes are the keys that start with `@`.
const OPTIONS = { ignoreAttributes: false, attributeNamePrefix: '@' };

// eslint-disable-next-line @typescript-eslint/no-deprecated -- it is the successor package's builder, under its old name
const builder = new fastXml.XMLBuilder({
  ...OPTIONS,
  format: true,
  suppressEmptyNode: true,
  suppressBooleanAttributes: false,
});

export function xmlFile(root: Data): Uint8Array {
  return Buffer.from(builder.build(root));
}

/** Elements from a brief, without what the builder would write as markup. */
export function wellFormed(value: unknown): unknown {
  if (isList(value)) return value.map(wellFormed);
  if (!isRecord(value)) return typeof value === 'string' ? label(value) : value;
  const named = Object.entries(value).filter(([key, item]) =>
    typeof item === 'object' ? /^[A-Za-z_][\w.-]*$/.test(key) : /^(?:#text|@?[A-Za-z_][\w.:-]*)$/.test(key),
  );
  return Object.fromEntries(named.map(([key, item]) => [key, wellFormed(item)]));
}

/** Undefined for a file that is missing or no XML. Solutions have no document type, so one with entities is refused. */
export function readXml(bytes: Uint8Array | undefined): unknown {
  const text = bytes && decodeText(bytes);
  if (!text || text.includes('<!DOCTYPE')) return undefined;
  try {
    return new fastXml.XMLParser({ ...OPTIONS, parseTagValue: false }).parse(text);
  } catch {
    return undefined;
  }
}
