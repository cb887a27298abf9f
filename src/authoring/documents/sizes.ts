import { countOf } from '../../base/text.js';

const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;

/** Rounded up, so that a size just over a limit never reads the same as the limit. */
export function formatSize(bytes: number): string {
  if (bytes < KILOBYTE) return countOf(bytes, 'byte');
  if (bytes < MEGABYTE) return `${Math.ceil(bytes / KILOBYTE)} KB`;
  return `${Math.ceil((bytes / MEGABYTE) * 10) / 10} MB`;
}
