import { decodeText } from '../../base/decode-text.js';
import { stringsIn, valueAt } from '../../base/path.js';
import { APP_VERSION } from '../../brief/limits.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { CarriedFile } from '../../brief/schema/carried-declarative.js';
import { contentOf } from '../studio/carried/content.js';

const isFilled = (part: object): boolean => Object.values(part).some((value) => value !== undefined);

export function carriesDeclarative({ carried }: Brief): boolean {
  return isFilled(carried.declarative);
}

export function isImported(brief: Brief): boolean {
  return carriesDeclarative(brief) || !stringsIn(brief.carried.studio).next().done;
}

/** A file as a brief holds it. Text stays readable, so that placeholders and secrets in it can be found. */
export function asCarriedFile(name: string, bytes: Uint8Array): CarriedFile {
  if (/\.(?:json|ya?ml)$/i.test(name)) return { name, text: decodeText(bytes) };
  return { name, ...contentOf(bytes) };
}

/** The files whose content the brief holds. The checks, the approver's lines and the build all read these. */
export function carriedFiles({ carried }: Brief): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const { name, text, base64 } of carried.declarative.files ?? []) {
    if (text !== undefined) files.set(name, Buffer.from(text));
    else if (base64 !== undefined) files.set(name, Buffer.from(base64, 'base64'));
  }
  return files;
}

/** The imported app's own `name` or `description`, until the author changes the agent's. */
export function carriedWording({ agent, carried }: Brief, field: 'name' | 'description'): unknown {
  const { original, app } = carried.declarative;
  return original?.[field] === agent[field] ? valueAt(app, [field]) : undefined;
}

/** The lowest version that a catalog takes as an update of the imported app. */
export function versionAfterImport({ carried }: Brief): string | undefined {
  const version = carried.declarative.app?.version;
  if (typeof version !== 'string' || !APP_VERSION.test(version)) return undefined;
  return version.replace(/\d+$/, (patch) => String(Number(patch) + 1));
}
