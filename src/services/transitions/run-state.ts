// Every change to a run, written in the caller's transaction with the jobs that follow from it.
import { randomUUID } from 'node:crypto';
import { redactSecrets } from '../../authoring/secrets.js';
import { truncate } from '../../base/text.js';
import type { TestResult } from '../../evals/results.js';
import { recordEvent } from '../../store/events.js';
import type { Db } from '../../store/tables.js';
import {
  findRun,
  insertRun,
  putResult,
  resultsOfRun,
  runsOfAgent,
  setRunState,
} from '../../store/test-runs.js';
import type { TestRunRow } from '../../store/testing-tables.js';
import type { Actor, ServiceContext } from '../context.js';
import type { LiveAgent } from '../records/build-record.js';
import { creditFixes } from '../records/lessons.js';

export const ANSWER_LENGTH = 8000;

type NewRun = Pick<TestRunRow, 'tenantId' | 'agentId' | 'revision' | 'buildId' | 'source' | 'total'> & {
  id?: string | undefined;
};

/** The quota belongs to the environment, so its runs take turns. */
export const laneOf = ({ environmentId }: LiveAgent): string => `tests ${environmentId}`;

function showRun({ jobs, timing }: ServiceContext, transaction: Db, runId: string): Promise<void> {
  return jobs.enqueue(transaction, 'show-run', { runId }, { lane: runId, delayMs: timing.cardUpdateMs });
}

/** Adds a line to the agent's history, with the score as it then stands. */
export async function recordScore(
  transaction: Db,
  runId: string,
  kind: string,
  actor?: Actor,
): Promise<void> {
  const run = await findRun(transaction, runId);
  if (!run) return;
  const { agentId, revision, total } = run;
  const passed = (await resultsOfRun(transaction, runId)).filter(({ status }) => status === 'passed').length;
  await recordEvent(transaction, {
    agentId,
    kind,
    revision,
    subjectId: runId,
    actor,
    detail: `${passed} of ${total} passed`,
  });
}

export async function endRun(
  context: ServiceContext,
  transaction: Db,
  runId: string,
  state: 'finished' | 'stopped',
  actor?: Actor,
): Promise<void> {
  if (!(await setRunState(transaction, runId, ['running'], state))) return;
  await recordScore(transaction, runId, `run.${state}`, actor);
  await showRun(context, transaction, runId);
}

export async function queueRun(
  context: ServiceContext,
  transaction: Db,
  runId: string,
  live: LiveAgent,
): Promise<void> {
  await context.jobs.enqueue(transaction, 'run-tests', { runId }, { lane: laneOf(live) });
  await showRun(context, transaction, runId);
}

/** An agent has one run under way at most, so an earlier one is stopped. */
export async function openRun(
  context: ServiceContext,
  transaction: Db,
  run: NewRun,
  actor?: Actor,
): Promise<TestRunRow> {
  const [latest] = await runsOfAgent(transaction, run.agentId);
  if (latest) await endRun(context, transaction, latest.id, 'stopped');
  const row: TestRunRow = {
    ...run,
    id: run.id ?? randomUUID(),
    number: (latest?.number ?? 0) + 1,
    state: run.source === 'live' ? 'running' : 'finished',
    createdAt: Date.now(),
  };
  await insertRun(transaction, row);
  const { agentId, revision, source } = run;
  if (source === 'live')
    await recordEvent(transaction, { agentId, kind: 'run.started', revision, subjectId: row.id, actor });
  return row;
}

export async function saveResults(
  context: ServiceContext,
  transaction: Db,
  run: TestRunRow,
  results: readonly (readonly [position: number, result: TestResult])[],
): Promise<void> {
  for (const [position, result] of results) {
    const answer = result.answer && truncate(redactSecrets(result.answer), ANSWER_LENGTH);
    const methods = result.methods.map((method) => ({ ...method, reason: redactSecrets(method.reason) }));
    const resultJson = JSON.stringify({ ...result, answer, methods, reason: redactSecrets(result.reason) });
    await putResult(transaction, { runId: run.id, position, status: result.status, resultJson });
  }
  const passed = results.flatMap(([, result]) => (result.status === 'passed' ? result : []));
  await creditFixes(transaction, run, passed);
  if (run.source === 'live') await showRun(context, transaction, run.id);
}
