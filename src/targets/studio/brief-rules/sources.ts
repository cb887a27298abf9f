import { sourceTraits } from '../../../authoring/knowledge/traits.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../../checks/rule.js';
import { readSources } from '../../../checks/rules/knowledge/readings.js';

export const portalSourceRule: Rule = {
  id: 'source-needs-portal',
  severity: 'info',
  title: 'A source must be added in Copilot Studio',
  why: 'No build holds this kind of source, so the report lists it as blocked.',
  *check({ brief, target }) {
    for (const { type, label, path } of readSources(brief)) {
      if (!type || target.sources[type] !== 'portal') continue;
      yield {
        path,
        message: `The agent is built without ${label}. After the import, add it on the agent’s Knowledge page in Copilot Studio.`,
      };
    }
  },
};

export const unsupportedSourceRule: Rule = {
  id: 'source-unsupported',
  severity: 'warning',
  title: 'The target cannot use this kind of source',
  why: 'The agent is built without it.',
  *check({ brief, target }) {
    for (const { type, label, path } of readSources(brief)) {
      const traits = type && sourceTraits(type, target);
      if (traits?.support !== 'unsupported') continue;
      yield {
        path,
        message: `A ${traits.label} cannot be built into a ${target.label} agent, so ${label} is left out. Put what matters in SharePoint.`,
        fix: { title: 'Mark it for later', edits: [set([...path, 'phase'], 'future')] },
      };
    }
  },
};
