import { countOf, formatNumber, quote } from '../../../base/text.js';
import type { Rule } from '../../../checks/rule.js';
import { likewise, membersOf, setLabel, testsWhere } from '../../../checks/rules/tests/wording.js';

/** Copilot Studio's page on creating test sets, and its import template, read in December 2026. */
const PORTAL_LIMITS = { tests: 100, question: 500 } as const;

const withLongQuestion = testsWhere(({ question = '' }) => question.length > PORTAL_LIMITS.question);

const questionTooLong: Rule = {
  id: 'test-question-too-long',
  severity: 'warning',
  title: 'A test’s question is longer than Copilot Studio takes',
  why: 'The portal may refuse the whole file of tests.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      const [first, ...others] = withLongQuestion(set);
      if (!first) continue;
      const [index, { question = '' }] = first;
      yield {
        path: ['evalSets', at, 'tests', index, 'question'],
        subject: membersOf(others),
        message: `The test ${quote(question, 40)} has ${formatNumber(question.length)} characters, and Copilot Studio takes ${PORTAL_LIMITS.question}. Shorten it.${likewise(others)}`,
      };
    }
  },
};

const tooManyTests: Rule = {
  id: 'test-set-too-large',
  severity: 'warning',
  title: 'A set has more tests than Copilot Studio takes',
  why: 'The portal holds a limited number of tests in one set.',
  *check({ brief }) {
    for (const [at, set] of brief.evalSets.entries()) {
      if (set.tests.length <= PORTAL_LIMITS.tests) continue;
      yield {
        path: ['evalSets', at, 'tests'],
        message: `There are ${countOf(set.tests.length, 'test')} in ${setLabel(set)}, and Copilot Studio takes ${PORTAL_LIMITS.tests} in one set. Split it into smaller sets.`,
      };
    }
  },
};

export const portalTestRules: Rule[] = [questionTooLong, tooManyTests];
