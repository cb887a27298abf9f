import { lacksExpected, METHOD_LABELS, methodsOf } from '../../../authoring/test-sets/methods.js';
import { countOf, formatNumber, isBlank, quote } from '../../../base/text.js';
import { remove } from '../../../brief/edits.js';
import type { EvalSet, Test } from '../../../brief/schema/eval-sets.js';
import type { Rule } from '../../rule.js';

/** Copilot Studio's page on creating test sets, and its import template, read in December 2026. */
const PORTAL_LIMITS = { tests: 100, question: 500 } as const;

const nameOf = ({ name = '' }: EvalSet): string => (isBlank(name) ? 'a test set' : `the set ${quote(name)}`);

/** A set gets one finding of a rule, however many of its tests share the fault. */
function testsWhere(set: EvalSet, isFaulty: (test: Test) => boolean): [index: number, test: Test][] {
  return [...set.tests.entries()].filter(([, test]) => isFaulty(test));
}

const likewise = (others: readonly unknown[]): string =>
  others.length > 0 ? ` The same goes for ${countOf(others.length, 'more test')} in that set.` : '';

const questionMissing: Rule = {
  id: 'test-question-missing',
  severity: 'warning',
  title: 'A test has no question',
  why: 'There is nothing to ask the agent, so the test is left out of every run and export.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const found = testsWhere(set, ({ question }) => isBlank(question));
      const [first, ...others] = found;
      if (!first) continue;
      const holdNothing = found.every(([, test]) => Object.values(test).every((value) => !value));
      const edits = found.map(([index]) => remove(['evalSets', at, 'tests', index])).reverse();
      yield {
        path: ['evalSets', at, 'tests', first[0], 'question'],
        message: `Test ${first[0] + 1} in ${nameOf(set)} has no question. Write what a user would ask.${likewise(others)}`,
        ...(holdNothing && { fix: { title: 'Remove the empty tests', edits } }),
      };
    }
  },
};

const expectedMissing: Rule = {
  id: 'test-expected-missing',
  severity: 'warning',
  title: 'A test’s method needs an expected answer, and it has none',
  why: 'With nothing to compare, the test is not scored, and a test that is not scored never passes.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const [first, ...others] = [...set.tests.entries()].flatMap(([index, test]) => {
        const { question = '' } = test;
        const method = methodsOf(set, test).find(({ type }) => lacksExpected(type, test));
        return method && !isBlank(question) ? [{ index, question, label: METHOD_LABELS[method.type] }] : [];
      });
      if (!first) continue;
      yield {
        path: ['evalSets', at, 'tests', first.index, 'expected'],
        message: `The test ${quote(first.question)} in ${nameOf(set)} is scored by ${first.label.toLowerCase()}, but has no expected answer. Write what a right answer says.${likewise(others)}`,
      };
    }
  },
};

const questionTooLong: Rule = {
  id: 'test-question-too-long',
  severity: 'warning',
  targets: ['studio'],
  title: 'A test’s question is longer than Copilot Studio takes',
  why: 'The portal may refuse the whole file of tests.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const [first, ...others] = testsWhere(
        set,
        ({ question = '' }) => question.length > PORTAL_LIMITS.question,
      );
      if (!first) continue;
      const [index, { question = '' }] = first;
      yield {
        path: ['evalSets', at, 'tests', index, 'question'],
        message: `The test ${quote(question, 40)} has ${formatNumber(question.length)} characters, and Copilot Studio takes ${PORTAL_LIMITS.question}. Shorten it.${likewise(others)}`,
      };
    }
  },
};

const tooManyTests: Rule = {
  id: 'test-set-too-large',
  severity: 'warning',
  targets: ['studio'],
  title: 'A set has more tests than Copilot Studio takes',
  why: 'The portal holds a limited number of tests in one set.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      if (set.tests.length <= PORTAL_LIMITS.tests) continue;
      yield {
        path: ['evalSets', at, 'tests'],
        message: `There are ${countOf(set.tests.length, 'test')} in ${nameOf(set)}, and Copilot Studio takes ${PORTAL_LIMITS.tests} in one set. Split it into smaller sets.`,
      };
    }
  },
};

export const testRules: readonly Rule[] = [questionMissing, expectedMissing, questionTooLong, tooManyTests];
