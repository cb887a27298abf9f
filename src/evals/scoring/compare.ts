import type { Status, TestResult } from '../results.js';
import { counterparts, type TestName } from '../sets.js';
import { type Tally, tally } from './summary.js';

/** In the order shown. `unconfirmed` had a verdict and now has none, which is no proof of a regression. */
const CHANGES = [
  'regressed',
  'unconfirmed',
  'still-failing',
  'newly-failing',
  'improved',
  'newly-passing',
  'no-verdict',
  'still-passing',
] as const;
export type ResultChange = (typeof CHANGES)[number];

export interface Comparison {
  before: Tally;
  after: Tally;
  tests: (TestName & { change: ResultChange; before?: TestResult; after?: TestResult })[];
}

function changeOf(before?: Status, after?: Status): ResultChange {
  if (before === 'passed')
    return after === 'passed' ? 'still-passing' : after === 'failed' ? 'regressed' : 'unconfirmed';
  if (before === 'failed')
    return after === 'passed' ? 'improved' : after === 'failed' ? 'still-failing' : 'unconfirmed';
  return after === 'passed' ? 'newly-passing' : after === 'failed' ? 'newly-failing' : 'no-verdict';
}

/** Test by test and overall, with regressions first. A test that the later run left out counts as not run. */
export function compareResults(earlier: readonly TestResult[], later: readonly TestResult[]): Comparison {
  const matches = counterparts(later, earlier);
  const matched = new Set(matches);
  const pairs: (TestName & { before?: TestResult; after?: TestResult })[] = [
    ...later.map((after, at) => ({ set: after.set, question: after.question, before: matches[at], after })),
    ...earlier
      .filter((before) => !matched.has(before))
      .map((before) => ({ set: before.set, question: before.question, before })),
  ];
  return {
    before: tally(earlier.map(({ status }) => status)),
    after: tally(pairs.map(({ after }) => after?.status ?? 'not-run')),
    tests: pairs
      .map((pair) => ({ ...pair, change: changeOf(pair.before?.status, pair.after?.status) }))
      .sort((a, b) => CHANGES.indexOf(a.change) - CHANGES.indexOf(b.change)),
  };
}
