import { composeInstructions } from '../authoring/instructions/compose.js';
import { Draft } from '../authoring/studio/draft.js';
import { instructionsOf } from '../authoring/studio/plan.js';
import { addSpecialists } from '../authoring/studio/specialists.js';
import type { Brief } from '../brief/schema/brief.js';
import { targetOf } from '../brief/target.js';

/** The instructions as the built agent has them: an orchestrator's also say when to hand over. */
export function builtInstructions(brief: Brief): string {
  if (targetOf(brief) !== 'studio' || brief.instructions !== undefined) return composeInstructions(brief);
  const draft = new Draft(brief, 'draft_agent');
  addSpecialists(draft);
  return instructionsOf(draft);
}
