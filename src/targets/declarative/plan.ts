import { type Action, actionsOf, isApi } from '../../authoring/actions.js';
import { builtInsOf } from '../../authoring/built-ins.js';
import { type BuiltParts, partsWithout } from '../../authoring/built-parts.js';
import { isWebSearchOn, sourceAddress, sourceType } from '../../authoring/sources.js';
import { stringsIn } from '../../base/path.js';
import { isBlank } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { KnowledgeSource } from '../../brief/schema/knowledge.js';
import type { Plan } from '../../checks/subject.js';
import type { OtherPart } from '../built-items.js';
import type { ResolvedAgent, UnplannedAgent } from '../target.js';
import { type ImportedPlugin, importedPlugins } from './imported-plugins.js';
import { unsupportedItems } from './unsupported.js';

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

function isSearched(brief: Brief, source: KnowledgeSource): boolean {
  const type = sourceType(source);
  if (type === 'website' && !isWebSearchOn(brief)) return false;
  if (type === 'file') return !isBlank(source.file);
  return source.everything === true || !isBlank(sourceAddress(source) ?? source.connectionId);
}

export function declarativeParts(brief: Brief): BuiltParts {
  const leftOut = [
    ...unsupportedItems(brief).map(({ path }) => path),
    ...brief.knowledge.flatMap((source, index) => (isSearched(brief, source) ? [] : [['knowledge', index]])),
    ...brief.integrations.flatMap((tool, index) =>
      tool.type || isApi(tool) ? [] : [['integrations', index]],
    ),
  ];
  return { ...partsWithout(brief, leftOut), specialists: [] };
}

const ABILITIES = new Set<string>(['CodeInterpreter', 'GraphicArt']);

/** The plugins and capabilities that came with an import. */
export function importedPackageParts({ brief, plan }: DeclarativeAgent): OtherPart[] {
  const { capabilities = [] } = brief.carried.declarative;
  return [
    ...plan.importedTools.map(({ name, functions, servers }, index): OtherPart => ({
      kind: 'Tool',
      name,
      path: ['carried', 'declarative', 'plugins', index],
      type: 'imported plugin',
      description: (functions.length > 0 ? functions : servers).join(', '),
    })),
    ...capabilities.map(({ name, ...scope }, index): OtherPart => ({
      kind: ABILITIES.has(name) ? 'Tool' : 'Knowledge',
      name,
      path: ['carried', 'declarative', 'capabilities', index],
      type: 'imported capability',
      description: Array.from(stringsIn(scope), ([text]) => text).join(', '),
    })),
  ];
}
