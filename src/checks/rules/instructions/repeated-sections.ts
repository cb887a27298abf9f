import { withDirectivesMerged } from '../../../authoring/directives/compose.js';
import { authorsTexts } from '../../../authoring/instructions/authors-texts.js';
import { withBoundariesMerged } from '../../../authoring/instructions/body.js';
import { textAt } from '../../../base/path.js';
import { listOf } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';

export const repeatedSectionRule: Rule = {
  id: 'instructions-section-repeated',
  severity: 'warning',
  title: 'The author’s instructions hold other directives or boundaries than the brief',
  why: 'The agent gets both versions, as after importing a built agent, and they may contradict each other.',
  *check(subject) {
    const { brief, parts } = subject;
    for (const { path, label, specialist } of authorsTexts(subject)) {
      const before = path.at(-1) === 'instructions' ? textAt(brief, path) : undefined;
      if (before === undefined) continue;
      const directed = withDirectivesMerged({ ...brief, instructions: before }, parts);
      const after = specialist ? directed : withBoundariesMerged({ ...brief, instructions: directed });
      if (after === before) continue;
      const kinds = [
        ...(directed === before ? [] : ['directives']),
        ...(after === directed ? [] : ['boundaries']),
      ];
      yield {
        path,
        message: `${label} already hold ${listOf(kinds)}, and the brief’s differ, so the agent gets both. Merge them: where they disagree, the brief’s win.`,
        fix: { title: 'Merge them', edits: [set(path, after)], preview: { before, after } },
      };
    }
  },
};
