import { OFFICE_EXTENSIONS } from '../../authoring/documents/limits.js';
import { MEGABYTE } from '../../authoring/documents/sizes.js';
import type { FileLimits } from '../../authoring/target-profile.js';

/** App manifest schema 1.30, and the agent manifest page for `otherText`, read in December 2026. */
export const APP_LIMITS = {
  shortName: 30,
  shortDescription: 80,
  publisherName: 32,
  otherText: 4000,
} as const;

export const EMBEDDED_FILE_LIMITS: FileLimits = {
  // The declarative agent manifest's page on embedded knowledge, read in December 2026.
  count: 10,
  bytes: MEGABYTE,
  extensions: ['pdf', 'txt', ...OFFICE_EXTENSIONS],
};
