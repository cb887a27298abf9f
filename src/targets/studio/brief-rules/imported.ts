import { truncate } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { importedExposures } from '../../declarative/imported-access.js';

export const importedPartRules: Rule[] = [
  {
    id: 'carried-needs-declarative',
    severity: 'warning',
    title: 'An imported part belongs to a Microsoft 365 Copilot agent',
    why: 'A Copilot Studio agent is built without it.',
    *check({ brief }) {
      for (const { path, summary } of importedExposures(brief)) {
        if (path.at(-1) === 'permissions') continue;
        yield { path, message: `This does not transfer to Copilot Studio: ${truncate(summary, 240)}` };
      }
    },
  },
];
