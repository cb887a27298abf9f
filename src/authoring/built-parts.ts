import type { Path } from '../base/path.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Integration } from '../brief/schema/integrations.js';
import type { KnowledgeSource } from '../brief/schema/knowledge.js';
import { entriesInScope } from '../brief/scope.js';

export type SourceOrTool = KnowledgeSource | Integration;

/** What a built agent has: the items in scope, less those that its target leaves out. */
export interface BuiltParts {
  sources: KnowledgeSource[];
  tools: Integration[];
  specialists: { name: string; description: string }[];
  /** The items in scope that the main agent cannot use itself, each with the reason, such as `belongs to a specialist`. */
  unavailable: ReadonlyMap<SourceOrTool, string>;
}

/** Why the main agent cannot use an item that is built, if it cannot. */
interface Elsewhere {
  source?: (source: KnowledgeSource) => string | undefined;
  tool?: (tool: Integration) => string | undefined;
}

/** `leftOut` holds the paths of the items that the target does not build. */
export function partsWithout(
  brief: Brief,
  leftOut: readonly Path[],
  { source, tool }: Elsewhere = {},
): Omit<BuiltParts, 'specialists'> {
  const paths = new Set(leftOut.map((path) => path.join('.')));
  const unavailable = new Map<SourceOrTool, string>();
  const built = <Item extends SourceOrTool>(
    field: string,
    items: Item[],
    reasonOf?: (item: Item) => string | undefined,
  ): Item[] =>
    entriesInScope(items).flatMap(([index, item]) => {
      const isLeftOut = paths.has(`${field}.${index}`);
      const reason = isLeftOut ? 'is not built into this agent' : reasonOf?.(item);
      if (reason) unavailable.set(item, reason);
      return isLeftOut ? [] : [item];
    });
  return {
    sources: built('knowledge', brief.knowledge, source),
    tools: built('integrations', brief.integrations, tool).filter(({ type }) => type !== 'setting'),
    unavailable,
  };
}
