import { countOf } from '../../base/text.js';
import type { TargetProfile } from '../target-profile.js';

const KILOBYTE = 1024;
export const MEGABYTE = 1024 * KILOBYTE;

/** Rounded up, so that a size just over a limit never reads the same as the limit. */
export function formatSize(bytes: number): string {
  if (bytes < KILOBYTE) return countOf(bytes, 'byte');
  if (bytes < MEGABYTE) return `${Math.ceil(bytes / KILOBYTE)} KB`;
  return `${Math.ceil((bytes / MEGABYTE) * 10) / 10} MB`;
}

/** Why a target refuses a file of that size, if it does. */
export function sizeRefusal(
  file: string,
  size: number,
  { label, limits }: TargetProfile,
): string | undefined {
  if (size <= limits.files.bytes) return undefined;
  return `${file} is ${formatSize(size)}, and ${label} takes files of up to ${formatSize(limits.files.bytes)}. Split it, or keep it in SharePoint and add its address instead.`;
}
