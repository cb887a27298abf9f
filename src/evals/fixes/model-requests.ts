import { z } from 'zod';
import { truncate } from '../../base/text.js';
import type { ResolvedAgent } from '../../targets/target.js';
import type { ModelTask } from '../results.js';
import { findTest } from '../sets.js';
import type { PlannedFix } from './plan.js';

const rewritten = z.object({ wording: z.string().trim().min(1).max(600) });
const review = z.object({ concerns: z.array(z.string().trim().min(1).max(400)).max(5) });

function materialFor(
  { brief, instructions }: ResolvedAgent,
  { choice, wording, changes }: PlannedFix,
): unknown {
  const { result, cause, evidence } = choice.diagnosis;
  return {
    instructions,
    boundaries: brief.boundaries,
    failure: {
      question: result.question,
      expected: findTest(brief, result)?.test.expected,
      answer: truncate(result.answer ?? '', 4000),
      cause,
      evidence,
    },
    draft: wording,
    changes: changes.map(({ where, before, after }) => ({ where, before, after })),
  };
}

/** Asks for better wording, to go in the fix's choice. Undefined for a fix that has none to improve. */
export function rewriteRequest(
  agent: ResolvedAgent,
  fix: PlannedFix,
): ModelTask<typeof rewritten> | undefined {
  if (!fix.wording || fix.changes.length === 0) return undefined;
  return {
    task: 'An assistant failed a test, and "draft" is wording meant to mend it; "changes" shows where it goes. Rewrite the draft so that it covers every request of this kind, not this question alone. Keep it short, plain and firm. Add no fact, tool or address, and weaken no boundary. Reply with JSON: {"wording": "at most 600 characters"}.',
    material: materialFor(agent, fix),
    shape: rewritten,
  };
}

/** Asks for a second opinion, to show beside the fix. It blocks nothing: `planProblems` does that. */
export function reviewRequest(agent: ResolvedAgent, fix: PlannedFix): ModelTask<typeof review> {
  return {
    task: 'Review "changes", which should mend an assistant’s failed test. Raise a concern only if they contradict the instructions, weaken a boundary, state a fact found nowhere in the material, fit this one question alone, or miss the failure. Reply with JSON: {"concerns": ["up to five plain sentences"]}, with an empty list if there are none.',
    material: materialFor(agent, fix),
    shape: review,
  };
}
