import { asCarriedFile, carriesDeclarative } from '../../authoring/carried/contents.js';
import { digestOf } from '../../base/digest.js';
import { UserError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { INPUT_LIMITS } from '../../base/input-limits.js';
import { fillPlaceholders } from '../../base/placeholders.js';
import { exportBrief } from '../../brief/export.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { CarriedFile } from '../../brief/schema/carried-declarative.js';
import { targetOf } from '../../brief/target.js';
import type { Finding } from '../../checks/rule.js';
import { contentCache } from '../files/content-cache.js';
import type { Subject } from '../files/materials.js';

const verified = contentCache<Finding[]>(32);

const withFiles = (brief: Brief, files: CarriedFile[]): Brief => ({
  ...brief,
  carried: { ...brief.carried, declarative: { ...brief.carried.declarative, files } },
});

/** The brief with the content of carried files that lie beside it. One that cannot be had becomes a finding later. */
export async function withCarriedContent({ brief, files, variables = new Map() }: Subject): Promise<Brief> {
  const listed = brief.carried.declarative.files ?? [];
  if (listed.every(({ file }) => file === undefined)) return brief;
  const loaded: CarriedFile[] = [];
  for (const entry of listed) {
    try {
      const bytes = entry.file === undefined ? undefined : await (await files.open(entry.file)).read();
      const read = bytes ? asCarriedFile(entry.name, bytes) : entry;
      loaded.push(bytes && read.text ? { ...read, text: fillPlaceholders(read.text, variables) } : read);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
    }
  }
  return withFiles(brief, loaded);
}

/** Remembered, because a brief is checked at every press and its carried part seldom changes. */
export async function checkCarried(brief: Brief): Promise<Finding[]> {
  if (!carriesDeclarative(brief) || targetOf(brief) !== 'declarative') return [];
  const key = JSON.stringify([brief.agent.name, brief.agent.description, brief.carried.declarative]);
  return verified(digestOf(key), async () =>
    (await import('../../targets/declarative/verify-carried.js')).verifyCarried(brief),
  );
}

/** A brief for when no file can go beside it: it takes in the knowledge files that fit, and names the others. */
export function selfContained(given: Brief, files: Files): { brief: Brief; leftOut: string[] } {
  let brief = given;
  const leftOut = [...files].flatMap(([name, bytes]) => {
    const others = (brief.carried.declarative.files ?? []).filter((file) => file.name !== name);
    const fuller = withFiles(brief, [...others, { name, base64: Buffer.from(bytes).toString('base64') }]);
    if (!carriesDeclarative(given) || Buffer.byteLength(exportBrief(fuller)) > INPUT_LIMITS.briefBytes)
      return [name];
    brief = fuller;
    return [];
  });
  return { brief, leftOut };
}
