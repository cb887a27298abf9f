import { valueAt } from '../../../base/path.js';
import { capitalise, countOf, formatNumber } from '../../../base/text.js';
import { remove, set } from '../../../brief/edits.js';
import type { Rule } from '../../../checks/rule.js';
import { type UnsupportedItem, unsupportedItems } from '../unsupported.js';

export const unsupportedRule: Rule = {
  id: 'needs-studio',
  severity: 'warning',
  title: 'The brief uses something that only Copilot Studio has',
  why: 'A Microsoft 365 Copilot agent is built without it.',
  *check({ brief }) {
    const isSystemTopic = ({ path }: UnsupportedItem): boolean =>
      valueAt(brief, [...path, 'topicType']) === 'system';
    const features = unsupportedItems(brief);
    const system = features.filter(isSystemTopic);
    if (system.length > 0) {
      yield {
        path: ['conversations', 'topics'],
        subject: [formatNumber(system.length), 'system'],
        evidence: '',
        message: `Microsoft 365 Copilot handles greetings, errors and sign-in itself, so this build leaves out ${countOf(system.length, 'system topic')}.`,
        fix: {
          title: 'Mark them for later',
          edits: system.map(({ path }) => set([...path, 'phase'], 'future')),
        },
      };
    }
    for (const { path, label, subject } of features.filter((feature) => !isSystemTopic(feature))) {
      const isListed = typeof path.at(-1) === 'number';
      yield {
        path,
        subject,
        message: `${capitalise(label)} needs Copilot Studio, so this build leaves it out.`,
        ...(isListed && {
          fix: { title: 'Mark it for later', edits: [set([...path, 'phase'], 'future')] },
        }),
        ...(path[0] === 'model' && { fix: { title: 'Clear the model', edits: [remove(path)] } }),
      };
    }
  },
};
