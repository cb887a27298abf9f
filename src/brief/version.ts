import type { Brief } from './schema/brief.js';

/** Three numbers, the first at least 1: Graph's page on publishing an app, read in December 2026. */
export const APP_VERSION = /^[1-9]\d{0,8}\.(?:0|[1-9]\d{0,8})\.(?:0|[1-9]\d{0,8})$/;

/** The lowest version that a catalog takes as an update of the imported app. */
export function versionAfterImport({ carried }: Brief): string | undefined {
  const version = carried.declarative.app?.version;
  if (typeof version !== 'string' || !APP_VERSION.test(version)) return undefined;
  return version.replace(/\d+$/, (patch) => String(Number(patch) + 1));
}
