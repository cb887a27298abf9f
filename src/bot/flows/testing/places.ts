import type { RunTest, TestRun } from '../../../services/records/run-record.js';
import type { StepLocation } from '../../core/verbs.js';

export const RESULTS = 'results';
export const EVERY_TEST = 'every-test';
export const COMPARISON = 'comparison';
export const ANSWER = 'test-answer';
export const FIXES = 'fixes';
export const ONE_FIX = 'one-fix';
export const FIX_PLAN = 'fix-plan';
export const HISTORY = 'fix-history';
export const LEARNINGS = 'learnings';

/** A test is named with its run, since a later run may have another test in that position. */
export function testLocation(
  step: string,
  { id }: TestRun,
  { position }: Pick<RunTest, 'position'>,
): StepLocation {
  return { step, params: { run: id, test: String(position) } };
}
