import { decodeText } from '../../base/decode-text.js';

/** What a file is by its first bytes, whatever it is called. */
export type Container = 'pdf' | 'zip' | 'compound' | 'rtf' | 'html' | 'picture' | 'text' | 'unknown';

export const CONTAINER_LABELS: Record<Container, string> = {
  pdf: 'a PDF',
  zip: 'a zip archive',
  compound: 'an Office file in the older format',
  rtf: 'rich text (RTF)',
  html: 'a web page',
  picture: 'a picture',
  text: 'plain text',
  unknown: 'something else',
};

const SIGNATURES: [opening: string, Container][] = [
  ['PK\x03\x04', 'zip'],
  ['PK\x05\x06', 'zip'],
  ['\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1', 'compound'],
  ['%PDF-', 'pdf'],
  ['{\\rtf', 'rtf'],
  ['\x89PNG', 'picture'],
  ['\xFF\xD8\xFF', 'picture'],
  ['GIF8', 'picture'],
];

const EXTENSIONS: [extensions: string[], Container[]][] = [
  [['pdf'], ['pdf']],
  [['docx', 'pptx', 'xlsx', 'odt', 'ods', 'odp', 'epub'], ['zip']],
  [['doc', 'ppt', 'xls'], ['compound']],
  [['rtf'], ['rtf']],
  [
    ['txt', 'md', 'log', 'html', 'htm', 'csv', 'xml', 'json', 'yml', 'yaml', 'tex'],
    ['text', 'html'],
  ],
];

export function containerOf(bytes: Buffer, extension: string): Container {
  const opening = bytes.toString('latin1', 0, 1024);
  const signed = SIGNATURES.find(([signature]) => opening.startsWith(signature));
  if (signed) return signed[1];
  // Readers of PDF allow a preamble, which some scanners and mail systems add.
  if (extension === 'pdf' && opening.includes('%PDF-')) return 'pdf';
  const text = decodeText(bytes.subarray(0, 4096));
  const controls = text.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 2 + text.length / 50) return 'unknown';
  return /^\s*<(?:!doctype html|html)/i.test(text) ? 'html' : 'text';
}

/** Looser than `containerOf`, so that a damaged or split zip is still refused as a zip. */
export function isZip([p, k, third = 0]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && third < 9;
}

/** True also for an extension that promises nothing we know of. */
export function fitsExtension(container: Container, extension: string): boolean {
  return EXTENSIONS.find(([extensions]) => extensions.includes(extension))?.[1].includes(container) ?? true;
}

/** Streams in a compound file start on a multiple of this many bytes, and so do its directory's entries. */
const ALIGNMENT = 64;

function hasAligned(bytes: Buffer, opening: Buffer, holds: (at: number) => boolean = () => true): boolean {
  for (let at = bytes.indexOf(opening); at >= 0; at = bytes.indexOf(opening, at + 1))
    if (at % ALIGNMENT === 0 && at + ALIGNMENT <= bytes.length && holds(at)) return true;
  return false;
}

/** What encrypts an Office file, by the marks in Microsoft's MS-OFFCRYPTO, MS-DOC and MS-XLS specifications. */
export function lockOf(compound: Buffer): 'password' | 'label' | undefined {
  const hasEntry = (name: string): boolean => hasAligned(compound, Buffer.from(`${name}\0`, 'utf16le'));
  if (hasEntry('DRMEncryptedDataSpace') || hasEntry('\tDRMContent')) return 'label';
  const wordHeader = Buffer.from('eca5c100', 'hex');
  const workbookHeader = Buffer.from('0908100000060500', 'hex');
  const isLocked =
    hasEntry('EncryptedPackage') ||
    hasEntry('EncryptedSummary') ||
    hasAligned(compound, wordHeader, (at) => (compound.readUInt16LE(at + 10) & 0x100) !== 0) ||
    hasAligned(compound, workbookHeader, (at) => compound.readUInt16LE(at + 20) === 0x2f);
  return isLocked ? 'password' : undefined;
}
