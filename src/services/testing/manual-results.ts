import { isDeepStrictEqual } from 'node:util';
import { methodsOf } from '../../authoring/test-sets/methods.js';
import { UserError } from '../../base/errors.js';
import type { EvalSet } from '../../brief/schema/eval-sets.js';
import type { AgentAnswer, TestResult } from '../../evals/results.js';
import type { Judge } from '../../evals/scoring/judge.js';
import { recordedAnswers } from '../../evals/scoring/recorded.js';
import { scoreTest } from '../../evals/scoring/score.js';
import { addSets, counterparts, type PlacedTest, testsOf } from '../../evals/sets.js';
import { roundsOfAgent, runsOfAgent } from '../../store/test-runs.js';
import { transact } from '../../store/transact.js';
import { permit } from '../access/agents.js';
import type { Agents, Draft } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { loadRun, type TestRun } from '../records/run-record.js';
import { openRun, recordScore, saveResults } from '../transitions/run-state.js';
import { isSameAgent, notBuiltYet, readinessOf } from './readiness.js';

/** A file is scored within one turn of the chat, so the model's share of it is bounded. */
const MODEL_MARKS = { most: 100, atOnce: 5 };
const STILL_RUNNING = 'The tests are still running. Wait for them, or stop them.';

type Scored = [position: number, result: TestResult];

const demandsOf = ({ evalSet, test }: PlacedTest): unknown => [test, methodsOf(evalSet, test)];

/** The results that still hold for `head`, where only other tests have changed since. */
function stillValid(earlier: TestRun, head: Draft): Scored[] {
  if (!isSameAgent(earlier.brief, head.brief)) return [];
  const tests = testsOf(head.brief);
  const before = counterparts(
    tests,
    earlier.tests.map(({ placed, result }) => ({ ...placed, result })),
  );
  return tests.flatMap((test, at): Scored[] => {
    const old = before[at];
    const holds =
      old && old.result.status !== 'not-run' && isDeepStrictEqual(demandsOf(old), demandsOf(test));
    return holds ? [[at, { ...old.result, set: test.set }]] : [];
  });
}

/** Answers that a person brings: pasted, marked, or exported from the portal. */
export class ManualResults {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  /** The run that takes answers for the newest revision. */
  async begin(actor: Actor, agentId: string): Promise<TestRun> {
    const { context } = this;
    const head = await this.agents.open(actor, agentId);
    const total = testsOf(head.brief).length;
    if (total === 0) throw new UserError('blocked', 'The agent has no tests yet.');
    return transact(context.db, agentId, async (transaction) => {
      await permit({ ...context, db: transaction }, actor, 'change', agentId);
      const { unbuiltFix, buildId } = await readinessOf(transaction, head);
      if (unbuiltFix) throw new UserError('blocked', notBuiltYet(unbuiltFix));
      const [latest] = await runsOfAgent(transaction, agentId);
      if (latest?.state === 'running') throw new UserError('conflict', STILL_RUNNING);
      if (latest?.revision === head.revision) return loadRun(transaction, latest.id);
      const subject = { tenantId: actor.tenantId, agentId, revision: head.revision, buildId, total };
      const run = await openRun(context, transaction, { ...subject, source: 'manual' });
      const fixed = (await roundsOfAgent(transaction, agentId)).at(-1)?.revision ?? 0;
      if (latest && latest.revision >= fixed)
        await saveResults(context, transaction, run, stillValid(await loadRun(transaction, latest.id), head));
      return loadRun(transaction, run.id);
    });
  }

  /** Scores a pasted answer. With `isRight`, the person's own mark stands instead. */
  async answer(
    actor: Actor,
    runId: string,
    position: number,
    { text, isRight }: { text?: string; isRight?: boolean },
  ): Promise<TestResult> {
    const run = await loadRun(this.context.db, runId);
    await permit(this.context, actor, 'change', run.agentId);
    const test = run.tests[position];
    if (!test) throw new UserError('not-found', 'I cannot find that test.');
    const answer: AgentAnswer = { outcome: 'answered', text: text ?? test.result.answer ?? '' };
    if (isRight !== undefined)
      answer.verdict = {
        pass: isRight,
        reason: `${actor.name} marked it as ${isRight ? 'right' : 'wrong'}.`,
      };
    const result = await scoreTest(test.placed, answer, this.judge());
    await this.save(actor, run, [[position, result]]);
    return result;
  }

  /** Takes the portal's results. An agent with no tests gains those of the file. */
  async import(
    actor: Actor,
    agentId: string,
    evalSets: EvalSet[],
  ): Promise<{ recorded: number; unmatched: string[] }> {
    let head = await this.agents.open(actor, agentId);
    if (testsOf(head.brief).length === 0)
      head = (await this.agents.edit(actor, head, addSets(head.brief, evalSets))).draft;
    const found = recordedAnswers(head.brief, evalSets);
    if (found.answers.length === 0) return { recorded: 0, unmatched: found.unmatched };

    const run = await this.begin(actor, agentId);
    const { answers, unmatched } = recordedAnswers(run.brief, evalSets);
    const positions = new Map(run.tests.map(({ placed, position }) => [placed.test, position]));
    const judge = this.judge();
    const scored: Scored[] = [];
    for (let from = 0; from < answers.length; from += MODEL_MARKS.atOnce) {
      const batch = answers
        .slice(from, from + MODEL_MARKS.atOnce)
        .map(async ([placed, answer]): Promise<Scored> => {
          return [positions.get(placed.test) ?? -1, await scoreTest(placed, answer, judge)];
        });
      scored.push(...(await Promise.all(batch)));
    }
    await this.save(actor, run, scored);
    return { recorded: scored.length, unmatched };
  }

  private judge(): Judge | undefined {
    const { model } = this.context;
    if (!model) return undefined;
    let marks = 0;
    return (request) =>
      ++marks > MODEL_MARKS.most
        ? Promise.reject(
            new UserError('too-large', `It marks ${MODEL_MARKS.most} answers of a file at most.`),
          )
        : model.ask(request);
  }

  /** The results that a fix or a later run has built on stay as they were. */
  private save(actor: Actor, run: TestRun, scored: readonly Scored[]): Promise<void> {
    return transact(this.context.db, run.agentId, async (transaction) => {
      await permit({ ...this.context, db: transaction }, actor, 'change', run.agentId);
      const [latest] = await runsOfAgent(transaction, run.agentId);
      const rounds = await roundsOfAgent(transaction, run.agentId);
      if (latest?.id !== run.id || rounds.some(({ runId }) => runId === run.id))
        throw new UserError('conflict', 'These results are closed, as fixes or newer results followed them.');
      if (latest.state === 'running') throw new UserError('conflict', STILL_RUNNING);
      await saveResults(this.context, transaction, run, scored);
      await recordScore(transaction, run.id, 'run.answered', actor);
    });
  }
}
