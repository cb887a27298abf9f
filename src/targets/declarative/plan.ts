import { type Action, actionsOf } from '../../authoring/actions.js';
import { builtInsOf } from '../../authoring/built-ins.js';
import type { Plan } from '../../checks/subject.js';
import type { ResolvedAgent, UnplannedAgent } from '../target.js';
import { type ImportedPlugin, importedPlugins } from './imported-plugins.js';

export interface DeclarativePlan extends Plan {
  /** The integrations that become plugins. */
  actions: Action[];
  importedTools: ImportedPlugin[];
  builtIns: string[];
}

export type DeclarativeAgent = ResolvedAgent<DeclarativePlan>;

export function planDeclarative({
  brief,
  materials,
  instructions,
}: Pick<UnplannedAgent, 'brief' | 'materials' | 'instructions'>): DeclarativePlan {
  return {
    // The schema refuses Unicode's own line and paragraph separators.
    instructions: instructions.replace(/[\u2028\u2029]/g, '\n'),
    actions: actionsOf(brief, materials),
    importedTools: importedPlugins(brief),
    builtIns: [
      ...builtInsOf(brief).map(({ capability }) => capability),
      ...(brief.carried.declarative.capabilities ?? []).map(({ name }) => name),
    ],
  };
}
