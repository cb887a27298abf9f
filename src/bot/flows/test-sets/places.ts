import type { Brief } from '../../../brief/schema/brief.js';
import type { EvalSet } from '../../../brief/schema/eval-sets.js';
import { type Item, itemsOf } from '../../core/lists/collection.js';
import type { At, Step } from '../../core/steps/step.js';
import type { Spot } from '../../core/verbs.js';

export const TESTS = 'tests';
export const TEST_SET = 'test-set';
export const SET_SCORING = 'test-set-scoring';
export const EXPECTED = 'expected-answers';

export const SETS = ['evalSets'];

/** Those of the overview too, since it stands in for a card whose set or test is gone. */
const ACTIONS = ['remove', 'suggest', 'cover'];

export function setsOf(brief: Brief): Item<EvalSet>[] {
  return itemsOf({ noun: 'set', path: SETS, values: ({ evalSets }) => evalSets }, brief);
}

export function openSet({ brief, params }: At): Item<EvalSet> | undefined {
  return setsOf(brief).find(({ key }) => key === params.set);
}

export function inSet(step: string, set: string, params: Spot['params'] = {}): Spot {
  return { step, params: { ...params, set } };
}

/** A step under Tests whose card depends on what is open. Its moves to itself keep the open set. */
export function stepUnderTests(id: string, title: string, cardAt: (at: At) => Step): Step {
  const within = (at: At): At => ({
    ...at,
    press(label, move) {
      const [{ set }, { to }] = [at.params, move];
      return at.press(label, set && to?.step === id ? { ...move, to: inSet(id, set, to.params) } : move);
    },
  });
  return {
    id,
    title,
    parent: TESTS,
    readsLinks: true,
    view: (at) => cardAt(at).view(within(at)),
    fields: (at) => cardAt(at).fields?.(at) ?? [],
    save: (at, form, changed) => cardAt(at).save?.(at, form, changed) ?? {},
    answer: (at, message) => cardAt(at).answer?.(at, message),
    actions: Object.fromEntries(
      ACTIONS.map((name): [string, NonNullable<Step['actions']>[string]] => [
        name,
        (at, arg, pending) => cardAt(at).actions?.[name]?.(at, arg, pending) ?? {},
      ]),
    ),
  };
}
