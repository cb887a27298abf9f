import { withoutSecrets } from '../../../authoring/secrets.js';
import { listOf } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';

/** The only rule that the engine shows a brief's secrets to. */
export const secretRule: Rule = {
  id: 'secret-in-brief',
  severity: 'error',
  title: 'A field holds a key, token or password',
  why: 'Approvers read the brief, packages get passed round, and users can talk an agent into repeating its instructions.',
  *check({ brief }) {
    for (const { path, kinds, clean } of withoutSecrets(brief).places) {
      yield {
        path,
        message: `This holds what looks like ${listOf([...new Set(kinds)])}. Remove it, and have its owner replace it: others may have seen it. An action gets its credentials from its sign-in settings.`,
        fix: { title: 'Remove the secret', edits: [set(path, clean)] },
      };
    }
  },
};
