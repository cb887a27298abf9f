import { isBlank } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { EvalSet, Test } from '../../brief/schema/eval-sets.js';
import type { AgentAnswer, TestResult } from '../results.js';
import { counterparts, type PlacedTest, testsOf } from '../sets.js';

function answerIn({ lastResult }: Test): AgentAnswer | undefined {
  const {
    pass,
    score,
    answer = '',
    reason = 'Marked outside Agentwright, with no reason given.',
  } = lastResult ?? {};
  if (pass === undefined) return isBlank(answer) ? undefined : { outcome: 'answered', text: answer };
  return {
    outcome: 'answered',
    text: answer,
    verdict: { pass, reason, ...(score !== undefined && { score }) },
  };
}

/**
 * Matches the answers in a results file's sets, or in the brief's own `lastResult` fields, to the brief's tests.
 * `unmatched` holds the questions that the brief does not have.
 */
export function recordedAnswers(
  brief: Brief,
  evalSets: EvalSet[] = brief.evalSets,
): { answers: [PlacedTest, AgentAnswer][]; unmatched: string[] } {
  const [tests, rows] = [testsOf(brief), testsOf({ evalSets })];
  const matches = counterparts(tests, rows);
  const matched = new Set(matches);
  return {
    answers: tests.flatMap((test, at): [PlacedTest, AgentAnswer][] => {
      const answer = answerIn(matches[at]?.test ?? {});
      return answer ? [[test, answer]] : [];
    }),
    unmatched: rows.filter((row) => !matched.has(row)).map(({ question }) => question),
  };
}

/** The brief for export, with each result as its test's `lastResult`. */
export function withLastResults(brief: Brief, results: readonly TestResult[]): Brief {
  const copy = structuredClone(brief);
  const tests = testsOf(copy);
  const matches = counterparts(tests, results);
  for (const [at, { test }] of tests.entries()) {
    const { status = 'not-run', score, answer, reason } = matches[at] ?? {};
    if (status === 'not-run') delete test.lastResult;
    else
      test.lastResult = {
        pass: status === 'not-scored' ? undefined : status === 'passed',
        score,
        answer,
        reason,
      };
  }
  return copy;
}
