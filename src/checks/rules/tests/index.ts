import { lacksExpected, METHOD_LABELS, methodsOf } from '../../../authoring/test-sets/methods.js';
import { onceIfFrozen } from '../../../base/frozen.js';
import { isBlank, quote } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import type { EvalSet } from '../../../brief/schema/eval-sets.js';
import type { Rule } from '../../rule.js';
import { likewise, membersOf, setLabel, testsWhere } from './wording.js';

const withoutQuestion = testsWhere(({ question }) => isBlank(question));

const questionMissing: Rule = {
  id: 'test-question-missing',
  severity: 'warning',
  title: 'A test has no question',
  why: 'There is nothing to ask the agent, so the test is left out of every run and export.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const found = withoutQuestion(set);
      const [first, ...others] = found;
      if (!first) continue;
      const holdNothing = found.every(([, test]) => Object.values(test).every((value) => !value));
      const edits = found.map(([index]) => remove(['evalSets', at, 'tests', index])).reverse();
      yield {
        path: ['evalSets', at, 'tests', first[0], 'question'],
        subject: membersOf(others),
        message: `Test ${first[0] + 1} in ${setLabel(set)} has no question. Write what a user would ask.${likewise(others)}`,
        ...(holdNothing && { fix: { title: 'Remove the empty tests', edits } }),
      };
    }
  },
};

const withoutExpected = onceIfFrozen((set: EvalSet) =>
  [...set.tests.entries()].flatMap(([index, test]) => {
    const { question = '' } = test;
    const method = methodsOf(set, test).find(({ type }) => lacksExpected(type, test));
    return method && !isBlank(question) ? [{ index, question, label: METHOD_LABELS[method.type] }] : [];
  }),
);

const expectedMissing: Rule = {
  id: 'test-expected-missing',
  severity: 'warning',
  title: 'A test’s method needs an expected answer, and it has none',
  why: 'With nothing to compare, the test is not scored, and a test that is not scored never passes.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const [first, ...others] = withoutExpected(set);
      if (!first) continue;
      yield {
        path: ['evalSets', at, 'tests', first.index, 'expected'],
        subject: membersOf(others),
        message: `The test ${quote(first.question)} in ${setLabel(set)} is scored by ${first.label.toLowerCase()}, but has no expected answer. Write what a right answer says.${likewise(others)}`,
      };
    }
  },
};

export const testRules: readonly Rule[] = [questionMissing, expectedMissing];
