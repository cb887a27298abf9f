import type { Brief } from '../../brief/schema/brief.js';
import type { BuiltParts } from '../built-parts.js';
import { composeDirectives, unwrittenDirectives } from '../directives/compose.js';
import type { TargetProfile } from '../target-profile.js';
import { composeSearchRules } from '../web-search/instructions.js';
import { composeBody, composeBoundaries } from './body.js';
import { composeSteps } from './numbered-steps.js';

/** Tells an orchestrator when to hand over. Empty for a single agent. */
function composeHandOver({ specialists }: BuiltParts): string {
  const lines = specialists.map(({ name, description }) => `- ${name}: ${description}`);
  const lead =
    'Hand a request to the specialist that it fits, and do not answer it yourself. When several fit, ask which is meant.';
  return lines.length === 0 ? '' : ['# Specialists', lead, ...lines].join('\n');
}

function joined({ brief, target, parts }: Composition, boundaries: string): string {
  return [
    composeDirectives({ ...brief, directives: unwrittenDirectives(brief) }, parts),
    brief.instructions ?? composeBody(brief, parts),
    target.supports.topics ? '' : composeSteps(brief, parts),
    boundaries,
    composeSearchRules(brief),
    brief.instructions === undefined ? composeHandOver(parts) : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}

/** By how many characters the author's own text is too long for the boundaries to follow it. */
export function roomLackedByBoundaries({ brief, target, parts }: Composition): number {
  const boundaries = composeBoundaries(brief);
  if (boundaries === '') return 0;
  return Math.max(joined({ brief, target, parts }, boundaries).length - target.limits.instructions, 0);
}

/** The author's own text is kept word for word. Boundaries that would take it over the limit get a finding instead. */
export function composeInstructions(agent: Composition): string {
  return joined(agent, roomLackedByBoundaries(agent) > 0 ? '' : composeBoundaries(agent.brief));
}

/** All that an agent's instructions are composed from. */
export interface Composition {
  brief: Brief;
  target: TargetProfile;
  parts: BuiltParts;
}

/** Whether the instructions fit the target once the brief has these changes. */
export function staysWithinLimit(
  { brief, target, parts }: Composition,
  changes: Partial<Pick<Brief, 'instructions' | 'directives'>>,
): boolean {
  const changed = { ...brief, ...changes };
  return (
    joined({ brief: changed, target, parts }, composeBoundaries(changed)).length <= target.limits.instructions
  );
}

/** The composed text that an author's own would replace, for them to start from. */
export function composeStartingText(brief: Brief, parts: BuiltParts): string {
  return `${composeBody(brief, parts)}\n\n${composeHandOver(parts)}`.trimEnd();
}
