import type { MatchOrder } from '../../authoring/routing/preview.js';
import type { Routing } from '../target.js';
import type { DeclarativeAgent } from './plan.js';

// Microsoft's account of how the orchestrator matches plugins, dated 2024 and read in December 2026.
export const PLUGIN_ORDER: MatchOrder = [
  ['name', 'words'],
  ['description', 'meaning'],
  ['group', 'words'],
  ['group', 'meaning'],
];
const ALWAYS_OFFERED = 5;

/** The functions that an agent's APIs give it, each with the position of its integration. */
export function pluginRouting({ plan: { actions } }: DeclarativeAgent): Omit<Routing, 'candidates'> & {
  candidates: (Routing['candidates'][number] & { integration: number })[];
} {
  const candidates = actions.flatMap(({ index, name: group, plan }) =>
    (plan?.functions ?? []).map(({ name, description, parameters }) => ({
      integration: index,
      origin: group,
      group,
      name,
      description,
      parameters: parameters.map((parameter) => parameter.name),
    })),
  );
  return {
    candidates,
    order: PLUGIN_ORDER,
    noun: 'API operations',
    ...(new Set(candidates.map(({ group }) => group)).size <= ALWAYS_OFFERED && {
      note: 'An agent with up to five plugins is offered every function, so the order shows which descriptions compete.',
    }),
    ...(actions.some(({ integration }) => integration.type === 'mcp') && {
      unseen: 'An MCP server names its tools only when it runs, so they are not in the estimate.',
    }),
  };
}
