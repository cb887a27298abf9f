import type { Brief } from '../../../brief/schema/brief.js';
import type { EvalSet } from '../../../brief/schema/eval-sets.js';
import { type Item, collectionItems } from '../../core/lists/collection.js';
import { nestedStep } from '../../core/steps/nested-step.js';
import type { StepContext, WizardStep } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';

export const TESTS = 'tests';
export const TEST_SET = 'test-set';
export const SET_SCORING = 'test-set-scoring';
export const EXPECTED = 'expected-answers';

export const SETS = ['evalSets'];

/** Those of the overview too, since it stands in for a card whose set or test is gone. */
const ACTIONS = ['remove', 'suggest', 'cover'];

export function setsOf(brief: Brief): Item<EvalSet>[] {
  return collectionItems({ noun: 'set', path: SETS, values: ({ evalSets }) => evalSets }, brief);
}

export function openSet({ brief, params }: StepContext): Item<EvalSet> | undefined {
  return setsOf(brief).find(({ key }) => key === params.set);
}

export function inSet(step: string, set: string, params: StepLocation['params'] = {}): StepLocation {
  return { step, params: { ...params, set } };
}

/** A step under Tests whose card depends on what is open. Its moves to itself keep the open set. */
export function stepUnderTests(
  id: string,
  title: string,
  cardAt: (at: StepContext) => WizardStep,
): WizardStep {
  const keepSet = (to: StepLocation, { params: { set } }: StepContext): StepLocation =>
    set && to.step === id ? { step: id, params: { set, ...to.params } } : to;
  return { id, title, parent: TESTS, readsLinks: true, ...nestedStep(cardAt, ACTIONS, keepSet) };
}
