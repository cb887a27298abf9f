import { unzipSync } from 'fflate';
import { decodeText } from '../../base/decode-text.js';
import { DOCX_PARTS, readDocx } from './docx.js';
import type { Inspection } from './facts.js';
import { INSPECTION_LIMITS } from './limits.js';
import { formatSize } from './sizes.js';

const OFFICE_KINDS = [
  { extension: 'docx', mainPart: /^word\/document\d*\.xml$/i, label: 'a Word document (.docx)' },
  { extension: 'pptx', mainPart: /^ppt\/presentation\.xml$/i, label: 'a PowerPoint presentation (.pptx)' },
  { extension: 'xlsx', mainPart: /^xl\/workbook\.xml$/i, label: 'an Excel workbook (.xlsx)' },
];

function listEntries(bytes: Uint8Array): { name: string; originalSize: number }[] {
  const entries: { name: string; originalSize: number }[] = [];
  unzipSync(bytes, {
    filter(entry) {
      entries.push(entry);
      return false;
    },
  });
  return entries;
}

function inspect(bytes: Uint8Array, extension: string): Inspection | undefined {
  const entries = listEntries(bytes);
  const kinds = OFFICE_KINDS.filter(({ mainPart }) => entries.some(({ name }) => mainPart.test(name)));
  if (!kinds.some((kind) => kind.extension === extension)) {
    const isOffice = OFFICE_KINDS.some((kind) => kind.extension === extension);
    const actual = kinds[0]?.label ?? (isOffice ? 'a zip archive' : undefined);
    return actual ? { outcome: 'mislabelled', actual } : undefined;
  }
  if (extension !== 'docx') return undefined;
  // fflate unpacks no more than the size that an entry declares, so a false one gains nothing.
  const isWanted = ({ name }: { name: string }): boolean => DOCX_PARTS.test(name);
  const unpacked = entries.filter(isWanted).reduce((sum, { originalSize }) => sum + originalSize, 0);
  const limit = INSPECTION_LIMITS.unpackedBytes;
  if (unpacked > limit)
    return { outcome: 'not-assessed', reason: `Its text unpacks to more than ${formatSize(limit)}.` };
  const parts = Object.entries(unzipSync(bytes, { filter: isWanted }));
  return {
    outcome: 'read',
    content: readDocx(new Map(parts.map(([name, part]) => [name.toLowerCase(), decodeText(part)]))),
  };
}

/** What a zip-based file holds, or undefined when it is whole and of a kind that is not looked into. */
export function inspectArchive(bytes: Uint8Array, extension: string): Inspection | undefined {
  try {
    return inspect(bytes, extension);
  } catch {
    return { outcome: 'damaged' };
  }
}
