import { posix } from 'node:path';
import { textAt } from '../../../base/path.js';
import { countOf, listOf, quote } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { EMBEDDED_FILE_LIMITS } from '../limits.js';
import { itemsAt, missingFile, type OpenedPackage, resolveFile } from '../opened-package.js';
import { capabilitiesNamed } from './capabilities.js';

const LIMITS = EMBEDDED_FILE_LIMITS;

export const embeddedFilesRule: Rule<OpenedPackage> = {
  id: 'package-embedded-file',
  severity: 'error',
  title: 'An embedded file is missing, too large, of the wrong type or one too many',
  why: 'The schema looks at the list only, and the upload then fails.',
  *check({ agent, files }) {
    if (!agent) return;
    const listed = capabilitiesNamed(agent, 'EmbeddedKnowledge').flatMap((path) =>
      itemsAt(agent.json, [...path, 'files']),
    );
    for (const [index, item] of listed.entries()) {
      const path = [...item, 'file'];
      const name = resolveFile(agent, textAt(agent.json, path) ?? '');
      const bytes = files.get(name);
      if (!bytes) yield missingFile(agent, path, name);
      const defects = [
        index >= LIMITS.count && `is past the limit of ${LIMITS.count} files`,
        bytes &&
          bytes.length > LIMITS.bytes &&
          `is ${countOf(bytes.length - LIMITS.bytes, 'byte')} over the limit of ${countOf(LIMITS.bytes, 'byte')}`,
        !LIMITS.extensions.includes(posix.extname(name).slice(1).toLowerCase()) &&
          `is not a ${listOf(LIMITS.extensions, 'or')} file`,
      ].filter((defect) => typeof defect === 'string');
      if (defects.length > 0)
        yield {
          file: agent.file,
          path,
          subject: name,
          message: `The embedded file ${quote(name)} ${listOf(defects)}.`,
        };
    }
  },
};
