import { UserError } from '../../base/errors.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { TestResult } from '../../evals/results.js';
import { type SetSummary, summarise, tally, type Tally } from '../../evals/scoring/summary.js';
import { type PlacedTest, testsOf } from '../../evals/sets.js';
import { findBrief } from '../../store/agents.js';
import type { Db } from '../../store/tables.js';
import { findRun, resultsOfRun } from '../../store/test-runs.js';
import type { TestRunRow } from '../../store/testing-tables.js';

export interface RunTest {
  position: number;
  placed: PlacedTest;
  result: TestResult;
  /** False until the agent, a file or a person has been heard on it. */
  isTried: boolean;
}

/** One pass over a revision's tests. */
export interface TestRun extends TestRunRow {
  brief: Brief;
  tests: RunTest[];
  results: TestResult[];
  sets: SetSummary[];
  overall: Tally;
}

export async function loadRun(db: Db, id: string): Promise<TestRun> {
  const run = await findRun(db, id);
  const brief = run && (await findBrief(db, run.agentId, run.revision));
  if (!run || !brief) throw new UserError('not-found', 'I cannot find those results.');
  const stored = new Map((await resultsOfRun(db, id)).map((row) => [row.position, row.resultJson]));
  const tests = testsOf(brief).map((placed, position): RunTest => {
    const { set, question } = placed;
    const json = stored.get(position);
    const result: TestResult = json
      ? (JSON.parse(json) as TestResult)
      : { set, question, status: 'not-run', reason: 'It has not been asked yet.', methods: [] };
    return { position, placed, result, isTried: json !== undefined };
  });
  const results = tests.map(({ result }) => result);
  const overall = tally(results.map(({ status }) => status));
  return { ...run, brief, tests, results, sets: summarise(brief, results), overall };
}

export const isAtTarget = ({ sets }: TestRun): boolean => sets.every(({ status }) => status === 'met');
