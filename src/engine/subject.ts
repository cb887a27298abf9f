import { posix } from 'node:path';
import type { FileSource } from '../authoring/materials.js';
import { digestOf } from '../base/digest.js';
import { UserError } from '../base/errors.js';
import type { Files } from '../base/files.js';
import type { Variables } from '../base/placeholders.js';
import { quote } from '../base/text.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Source } from './locate.js';

/** A brief together with what it needs from outside itself. */
export interface BriefWithFiles {
  brief: Brief;
  files: FileSource;
  /** Values for toolkit placeholders in those files. */
  variables?: Variables;
  /** Present when the brief has just been read from files. */
  source?: Source;
}

/** Files that are in hand. Any other is looked for in `others`, and without those nowhere. */
export function filesInMemory(files: Files, others?: FileSource): FileSource {
  return {
    async open(reference) {
      const bytes = files.get(reference);
      if (bytes)
        return {
          name: posix.basename(reference),
          size: bytes.length,
          sha256: digestOf(bytes),
          read: () => Promise.resolve(bytes),
        };
      if (others) return others.open(reference);
      throw new UserError(
        'not-found',
        `The file ${quote(reference)} did not come with the agent. Add it, or correct its name.`,
      );
    },
  };
}
