import { UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import { INPUT_LIMITS } from '../base/input-limits.js';
import { fillPlaceholders } from '../base/placeholders.js';
import { exportBrief } from '../brief/export.js';
import { asPackageFile, isImportedPackage } from '../brief/imported.js';
import type { Brief } from '../brief/schema/brief.js';
import type { PackageFile } from '../brief/schema/imported-declarative.js';
import type { BriefWithFiles } from './subject.js';

const withFiles = (brief: Brief, files: PackageFile[]): Brief => ({
  ...brief,
  carried: { ...brief.carried, declarative: { ...brief.carried.declarative, files } },
});

/** The brief with the content of imported files that lie beside it. One that cannot be had becomes a finding later. */
export async function withImportedContent({
  brief,
  files,
  variables = new Map(),
}: BriefWithFiles): Promise<Brief> {
  const listed = brief.carried.declarative.files ?? [];
  if (listed.every(({ file }) => file === undefined)) return brief;
  const loaded: PackageFile[] = [];
  for (const entry of listed) {
    try {
      const bytes = entry.file === undefined ? undefined : await (await files.open(entry.file)).read();
      const read = bytes ? asPackageFile(entry.name, bytes) : entry;
      loaded.push(bytes && read.text ? { ...read, text: fillPlaceholders(read.text, variables) } : read);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return withFiles(brief, loaded);
}

/** A brief for when no file can go beside it: it takes in the knowledge files that fit, and names the others. */
export function selfContained(given: Brief, files: Files): { brief: Brief; leftOut: string[] } {
  let brief = given;
  const leftOut = [...files].flatMap(([name, bytes]) => {
    const others = (brief.carried.declarative.files ?? []).filter((file) => file.name !== name);
    const fuller = withFiles(brief, [...others, { name, base64: Buffer.from(bytes).toString('base64') }]);
    if (!isImportedPackage(given) || Buffer.byteLength(exportBrief(fuller)) > INPUT_LIMITS.briefBytes)
      return [name];
    brief = fuller;
    return [];
  });
  return { brief, leftOut };
}
