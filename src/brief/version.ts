import type { Brief } from './schema/brief.js';

/** Three numbers, the first at least 1: Graph's page on publishing an app, read in December 2026. */
export const APP_VERSION = /^[1-9]\d{0,8}\.(?:0|[1-9]\d{0,8})\.(?:0|[1-9]\d{0,8})$/;

export const laterVersion = (version: string, patches: number): string =>
  version.replace(/\b\d+$/, (patch) => String(Number(patch) + patches));

/** A solution's version has two to four numbers, and a build's is its own three with a zero after them. */
function afterSolution({ carried: { studio }, architecture }: Brief): string | undefined {
  const isSameAgent = architecture.schemaName?.trim() === studio?.schemaName;
  const given = isSameAgent && /^(\d{1,9})\.(\d{1,9})(?:\.(\d{1,9}))?/.exec(studio?.solution?.version ?? '');
  if (!given || Number(given[1]) === 0) return undefined;
  return [Number(given[1]), Number(given[2]), Number(given[3] ?? 0) + 1].join('.');
}

/** The lowest version that counts as an update of the imported app or solution. */
export function versionAfterImport(brief: Brief): string | undefined {
  const version = brief.carried.declarative.app?.version;
  if (typeof version !== 'string' || !APP_VERSION.test(version)) return afterSolution(brief);
  return laterVersion(version, 1);
}
