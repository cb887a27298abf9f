import type { FileSource } from '../../authoring/materials.js';
import { UserError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { fileContent, findFile } from '../../store/files.js';
import type { Db } from '../../store/tables.js';

function notUploaded(reference: string): UserError {
  return new UserError(
    'not-found',
    `The file ${quote(reference)} has not been uploaded, or is no longer stored. Upload it again.`,
  );
}

/** On the server a brief names its own agent's uploads, never a path. */
export function uploadsOf(db: Db, agentId: string): FileSource {
  return {
    async open(reference) {
      const file = await findFile(db, reference);
      if (file?.agentId !== agentId || file.buildId !== null) throw notUploaded(reference);
      // Several steps look at a new upload, and on SQLite each reading holds up the server.
      let content: Promise<Uint8Array> | undefined;
      return {
        name: file.name,
        size: file.size,
        sha256: file.sha256,
        read: () => (content ??= fileContent(db, file.id)),
      };
    },
  };
}
