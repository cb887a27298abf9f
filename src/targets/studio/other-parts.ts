import { filledTextAt } from '../../base/path.js';
import { componentNoun } from '../../brief/schema/imported-studio.js';
import type { OtherPart } from '../built-items.js';
import type { ComponentKind } from './components.js';
import type { StudioPlan } from './plan/plan.js';

const LISTED: Partial<Record<ComponentKind, OtherPart['kind']>> = {
  tool: 'Tool',
  skill: 'Tool',
  topic: 'Topic',
  trigger: 'Trigger',
  knowledge: 'Knowledge',
  file: 'Knowledge',
  'child-agent': 'Specialist',
  'connected-agent': 'Specialist',
};

/** The imported components that no item of the brief describes, and the topics that hold its refusals. */
export function otherComponents({ bot }: StudioPlan): OtherPart[] {
  return bot.components.flatMap(({ kind, name, description, data, origin, columns, unreadable }) => {
    const listedAs = LISTED[kind] ?? (unreadable ? 'Other' : undefined);
    if (!listedAs || (origin[0] !== 'carried' && origin[0] !== 'boundaries')) return [];
    const imported = kind === 'trigger' ? 'imported event trigger' : `imported ${componentNoun(kind)}`;
    return {
      kind: listedAs,
      name,
      path: origin,
      type:
        origin[0] === 'boundaries'
          ? 'refusal'
          : `${imported}${columns?.statecode === '1' ? ', switched off' : ''}`,
      description: filledTextAt(data, ['modelDescription']) ?? description ?? '',
    };
  });
}
