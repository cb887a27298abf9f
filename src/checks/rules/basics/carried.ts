import { carriedReach } from '../../../authoring/carried/reach.js';
import { truncate } from '../../../base/text.js';
import type { Rule } from '../../rule.js';

export const carriedRules: Rule[] = [
  {
    id: 'carried-needs-declarative',
    severity: 'warning',
    targets: ['studio'],
    title: 'An imported part belongs to a Microsoft 365 Copilot agent',
    why: 'A Copilot Studio agent is built without it.',
    *check({ brief }) {
      for (const { path, line } of carriedReach(brief)) {
        if (path.at(-1) === 'permissions') continue;
        yield { path, message: `This does not transfer to Copilot Studio: ${truncate(line, 240)}` };
      }
    },
  },
];
