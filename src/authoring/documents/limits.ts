import { MEGABYTE } from './sizes.js';

export const OFFICE_EXTENSIONS = ['doc', 'docx', 'ppt', 'pptx', 'xls', 'xlsx'];

/** Our own limits on inspecting one file. */
export const INSPECTION_LIMITS = {
  bytes: 50 * MEGABYTE,
  unpackedBytes: 40 * MEGABYTE,
  seconds: 30,
  heapMegabytes: 512,
} as const;
