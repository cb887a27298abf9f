import { decodeText } from '../base/decode-text.js';
import { stringsIn } from '../base/path.js';
import { storedForm } from '../base/stored-bytes.js';
import type { Brief } from './schema/brief.js';
import type { PackageFile } from './schema/imported-declarative.js';

const isFilled = (part: object): boolean => Object.values(part).some((value) => value !== undefined);

export function isImportedPackage({ carried }: Brief): boolean {
  return isFilled(carried.declarative);
}

export function isImported(brief: Brief): boolean {
  return isImportedPackage(brief) || !stringsIn(brief.carried.studio).next().done;
}

/** A file as a brief holds it. Text stays readable, so that placeholders and secrets in it can be found. */
export function asPackageFile(name: string, bytes: Uint8Array): PackageFile {
  if (/\.(?:json|ya?ml)$/i.test(name)) return { name, text: decodeText(bytes) };
  return { name, ...storedForm(bytes) };
}

/** The files whose content the brief holds. The checks, the approver's lines and the build all read these. */
export function importedFiles({ carried }: Brief): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  for (const { name, text, base64 } of carried.declarative.files ?? []) {
    if (text !== undefined) files.set(name, Buffer.from(text));
    else if (base64 !== undefined) files.set(name, Buffer.from(base64, 'base64'));
  }
  return files;
}
