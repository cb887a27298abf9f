import type { Path } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Integration } from '../../brief/schema/integrations.js';
import type { KnowledgeSource } from '../../brief/schema/knowledge.js';
import { entriesInScope } from '../../brief/scope.js';
import { studioOnlyFeatures, targetOf } from '../../brief/target.js';
import { NO_MATERIALS } from '../materials.js';
import { planClientActions } from '../studio/client-actions.js';
import { Draft, type Owners } from '../studio/draft.js';
import { addKnowledge } from '../studio/knowledge.js';
import { addTools } from '../studio/tools.js';

export interface BuiltParts {
  sources: KnowledgeSource[];
  tools: Integration[];
}

/** A whole plan holds the instructions, so only its sources and tools are tried. */
function blockedInStudio(brief: Brief): Path[] {
  const draft = new Draft(brief, 'draft_agent');
  const nobody: Owners = { knowledge: new Map(), tools: new Map() };
  addKnowledge(draft, nobody, NO_MATERIALS.files);
  addTools(draft, nobody);
  planClientActions(draft);
  return draft.blocked.map(({ path }) => path.slice(0, 2));
}

/** The sources and tools that the built agent has: those in scope, less what its target leaves out. */
export function builtParts(brief: Brief): BuiltParts {
  const paths =
    targetOf(brief) === 'studio' ? blockedInStudio(brief) : studioOnlyFeatures(brief).map(({ path }) => path);
  const leftOut = new Set(paths.map((path) => path.join('.')));
  const built = <Item extends KnowledgeSource | Integration>(field: string, items: Item[]): Item[] =>
    entriesInScope(items).flatMap(([index, item]) => (leftOut.has(`${field}.${index}`) ? [] : [item]));
  return {
    sources: built('knowledge', brief.knowledge),
    tools: built('integrations', brief.integrations).filter(({ type }) => type !== 'setting'),
  };
}
