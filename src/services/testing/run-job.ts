import { UserError } from '../../base/errors.js';
import { type AgentChannel, secondsBetweenQuestions } from '../../clients/agent-channel.js';
import type { NotRun, AgentReply, TestResult } from '../../evals/results.js';
import { scoreTest } from '../../evals/scoring/score.js';
import type { JobHandler } from '../../store/jobs/runner.js';
import type { Db } from '../../store/tables.js';
import { findRun, resultsOfRun } from '../../store/test-runs.js';
import { transact } from '../../store/transact.js';
import type { Jobs, Person, ServiceContext } from '../context.js';
import { loadBuild } from '../records/build-record.js';
import { loadRun, type TestRun } from '../records/run-record.js';
import { stewardOf } from '../records/steward.js';
import { endRun, laneOf, saveResults } from '../transitions/run-state.js';
import { channelTo } from './channel.js';
import { isPublishedOver } from './readiness.js';

const ATTEMPTS = 3;
/** Seconds to wait before asking again, for the obstacles that may pass. */
const PATIENCE: Partial<Record<NotRun['obstacle'], number>> = { quota: 60, fault: 20, timeout: 20 };
const LONGEST_WAIT_SECONDS = 300;
/** After so many questions in a row with no answer, the rest would fare no better. */
const MISSES_IN_A_ROW = 3;

const SIGNED_OUT = 'This agent answers only signed-in users. Sign in, and I will ask it.';
const NO_CONNECTION =
  'This agent answers only signed-in users, and no sign-in for testing is set up here. Ask it yourself.';

async function askPatiently(
  { agentRoute }: ServiceContext,
  channel: AgentChannel,
  question: string,
  stopping: AbortSignal,
): Promise<AgentReply> {
  for (let attempt = 1; ; attempt++) {
    const reply = await channel.ask(question, stopping);
    if (reply.outcome === 'answered') return reply;
    const usual = PATIENCE[reply.obstacle];
    const seconds = Math.max(usual ?? 0, reply.retryAfterSeconds ?? 0);
    if (usual === undefined || attempt === ATTEMPTS || seconds > LONGEST_WAIT_SECONDS) return reply;
    await agentRoute.wait(seconds * 1000, stopping);
  }
}

/** Ends the run. Whatever is still unasked is not run, for the reason given. */
async function finish(
  context: ServiceContext,
  runId: string,
  { obstacle, reason }: Pick<NotRun, 'obstacle' | 'reason'>,
): Promise<void> {
  const { agentId } = await loadRun(context.db, runId);
  await transact(context.db, agentId, async (transaction) => {
    const run = await loadRun(transaction, runId);
    if (run.state !== 'running') return;
    const rest = run.tests
      .filter(({ isTried }) => !isTried)
      .map(({ position, result }): [number, TestResult] => [position, { ...result, obstacle, reason }]);
    await saveResults(context, transaction, run, rest);
    await endRun(context, transaction, runId, 'finished');
  });
}

/** Posts the sign-in button where that would help. */
async function whyNoToken(
  { userTokens }: ServiceContext,
  owner: Person,
  connection: string,
): Promise<string | undefined> {
  try {
    if (await userTokens.get(owner, connection)) return undefined;
    await userTokens.ask(owner, connection);
    return SIGNED_OUT;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return `This agent answers only signed-in users. ${error.message}`;
  }
}

/** Stops a run whose answers would come from another build than the one that it names. */
async function goesOn(
  context: ServiceContext,
  transaction: Db,
  { id, agentId, buildId }: TestRun,
): Promise<boolean> {
  if (await isPublishedOver(transaction, agentId, buildId ?? ''))
    await endRun(context, transaction, id, 'stopped');
  return (await findRun(transaction, id))?.state === 'running';
}

/** A person may stop a run, answer a test and resume it, all while its job waits. */
async function hasResult(db: Db, { id }: TestRun, position: number): Promise<boolean> {
  return (await resultsOfRun(db, id)).some((row) => row.position === position);
}

async function askAll(context: ServiceContext, run: TestRun, stopping: AbortSignal): Promise<void> {
  const { db, jobs, config, userTokens, agentRoute, model } = context;
  const { live, approval } = await loadBuild(db, run.buildId ?? '');
  if (!live) throw new UserError('not-found', 'The build is no longer published.');
  const owner = await stewardOf(db, approval, [run.buildId ?? '', run.id]);
  const connection = config.studioConnection;
  let userToken: (() => Promise<string | undefined>) | undefined;
  if (live.authentication === 'microsoft') {
    if (!connection) return finish(context, run.id, { obstacle: 'sign-in', reason: NO_CONNECTION });
    userToken = () => userTokens.get(owner, connection);
    const reason = await whyNoToken(context, owner, connection);
    if (reason) return finish(context, run.id, { obstacle: 'sign-in', reason });
  }

  const channel = channelTo(agentRoute, live, userToken);
  let misses = 0;
  for (const [index, { position, placed }] of run.tests.filter(({ isTried }) => !isTried).entries()) {
    if (index > 0) await agentRoute.wait(secondsBetweenQuestions(run.total) * 1000, stopping);
    if (!(await transact(db, run.agentId, (transaction) => goesOn(context, transaction, run)))) return;
    if (await hasResult(db, run, position)) continue;
    const reply = await askPatiently(context, channel, placed.question, stopping);
    const result = await scoreTest(placed, reply, model && ((request) => model.ask(request)));
    await transact(db, run.agentId, async (transaction) => {
      if ((await goesOn(context, transaction, run)) && !(await hasResult(transaction, run, position)))
        await saveResults(context, transaction, run, [[position, result]]);
      await jobs.noteHeadway(transaction, laneOf(live));
    });
    // One tool may want a sign-in where other questions need none.
    if (reply.outcome === 'answered' || reply.obstacle === 'sign-in') misses = 0;
    else if (reply.obstacle === 'quota' || ++misses === MISSES_IN_A_ROW)
      return finish(context, run.id, reply);
  }
  await transact(db, run.agentId, async (transaction) => {
    // Stopped and resumed meanwhile, it has questions for the job that waits behind this one.
    const { tests } = await loadRun(transaction, run.id);
    if (tests.every(({ isTried }) => isTried)) await endRun(context, transaction, run.id, 'finished');
  });
}

/** Each result is stored as it comes, so a restart goes on from the next question. */
export function testRunJob(context: ServiceContext): JobHandler<Jobs['run-tests']> {
  return {
    isLong: true,
    async run({ runId }, stopping) {
      const run = await loadRun(context.db, runId);
      if (run.state === 'running') await askAll(context, run, stopping);
    },
    canRetry: (error) => !(error instanceof UserError),
    giveUp: ({ runId }, error) =>
      finish(context, runId, {
        obstacle: 'fault',
        reason:
          error instanceof UserError
            ? error.message
            : 'Something went wrong on the server. Its log has the details.',
      }),
  };
}
