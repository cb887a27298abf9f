import type { Path } from '../base/path.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Integration } from '../brief/schema/integrations.js';
import type { KnowledgeSource } from '../brief/schema/knowledge.js';
import { entriesInScope } from '../brief/scope.js';

/** What a built agent has for its instructions to name: the items in scope, less those that its target leaves out. */
export interface BuiltParts {
  sources: KnowledgeSource[];
  tools: Integration[];
  specialists: { name: string; description: string }[];
}

/** `leftOut` holds the paths of the items that the target does not build. */
export function partsWithout(brief: Brief, leftOut: readonly Path[]): Omit<BuiltParts, 'specialists'> {
  const paths = new Set(leftOut.map((path) => path.join('.')));
  const built = <Item extends KnowledgeSource | Integration>(field: string, items: Item[]): Item[] =>
    entriesInScope(items).flatMap(([index, item]) => (paths.has(`${field}.${index}`) ? [] : [item]));
  return {
    sources: built('knowledge', brief.knowledge),
    tools: built('integrations', brief.integrations).filter(({ type }) => type !== 'setting'),
  };
}
