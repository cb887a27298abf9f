import { isBlank } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import { inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';
import { overLimit } from './identity.js';

export const instructionBasics: Rule[] = [
  {
    id: 'instructions-missing',
    severity: 'error',
    title: 'The author’s instructions are blank',
    why: 'Microsoft’s schema lets blank instructions through, but the agent then has nothing to follow.',
    *check({ brief, target }) {
      if (brief.instructions === undefined || !isBlank(brief.instructions)) return;
      const canCompose = inScope(brief.capabilities).length > 0;
      yield {
        path: ['instructions'],
        ...(target.tolerates(brief, 'no-instructions') && { severity: 'warning' }),
        message: 'The instructions are blank. Write some, or have them composed from the tasks.',
        ...(canCompose && { fix: { title: 'Compose them', edits: [remove(['instructions'])] } }),
      };
    },
  },
  {
    id: 'instructions-too-long',
    severity: 'error',
    title: 'The instructions are over the target’s limit',
    why: 'An upload fails with no reason given, and Copilot Studio can no longer edit them. Moving them into a document is no way out: instructions found there can be filtered out.',
    *check({ brief, target, instructions }) {
      const limit = target.limits.instructions;
      if (instructions.length <= limit) return;
      const advice =
        brief.instructions === undefined
          ? 'Shorten task descriptions, or mark some tasks for later.'
          : 'Shorten them.';
      yield {
        path: ['instructions'],
        message: `${overLimit('The instructions are', instructions.length, limit)} ${advice}`,
      };
    },
  },
];
