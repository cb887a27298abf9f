import type { SourceOrTool } from '../../../authoring/built-parts.js';
import { authorsTexts } from '../../../authoring/instructions/authors-texts.js';
import {
  composeInstructions,
  roomLackedByBoundaries,
  staysWithinLimit,
} from '../../../authoring/instructions/compose.js';
import { ordersUseOf } from '../../../authoring/instructions/tools.js';
import { countOf, nameKey, quote } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import { inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';

export const unavailablePartRule: Rule = {
  id: 'part-unavailable',
  severity: 'warning',
  title: 'The author’s instructions use a tool or source that their agent cannot',
  why: 'The agent cannot follow that order, and may answer as though it had.',
  *check(subject) {
    const { unavailable, specialists, sources, tools } = subject.parts;
    if (unavailable.size === 0) return;
    const built = new Set<SourceOrTool>([...sources, ...tools]);
    for (const { path, label, sentences, specialist } of authorsTexts(subject)) {
      const owned = new Set([specialist?.tools, specialist?.knowledge].flat().map((it) => nameKey(it?.name)));
      const others = specialists.filter(({ name }) => nameKey(name) !== nameKey(specialist?.name));
      const own = sentences.filter(
        ({ text }) => !others.some(({ name }) => text.toLowerCase().includes(name.toLowerCase())),
      );
      for (const [part, reason] of unavailable) {
        const { name = '' } = part;
        if (built.has(part) && owned.has(nameKey(name))) continue;
        if (!own.some((sentence) => ordersUseOf(sentence, name))) continue;
        yield {
          path,
          subject: name,
          message: `${label} tell the agent to use ${quote(name)}, which ${reason}. Take the mention out.`,
        };
      }
    }
  },
};

export const absentPartRules: Rule[] = [
  {
    id: 'boundaries-not-in-instructions',
    severity: 'warning',
    title: 'The author’s instructions leave no room for the boundaries',
    why: 'The agent sees only its instructions, so it does not know what to decline or refuse.',
    *check(subject) {
      const { brief, target, parts, instructions } = subject;
      const lacking = roomLackedByBoundaries(subject);
      if (lacking === 0 || instructions.length > target.limits.instructions) return;
      const composed = { ...brief, instructions: undefined };
      const canCompose = inScope(brief.capabilities).length > 0 && staysWithinLimit(subject, composed);
      yield {
        path: ['boundaries'],
        message: `The boundaries are not in the instructions, as there is no room for them. Shorten your text by ${countOf(lacking, 'character')}, and they follow it.`,
        ...(canCompose && {
          fix: {
            title: 'Compose the instructions instead',
            edits: [remove(['instructions'])],
            preview: { before: instructions, after: composeInstructions({ brief: composed, target, parts }) },
          },
        }),
      };
    },
  },
  unavailablePartRule,
];
