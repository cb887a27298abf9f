import { UserError } from '../../brief/errors.js';
import { type Comparison, compareResults } from '../../evals/scoring/compare.js';
import { findAgent } from '../../store/agents.js';
import { clearNotRun, lastLiveRunsOf, runsOfAgent, setRunState } from '../../store/test-runs.js';
import type { Agents } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { notBuiltYet, type Readiness, readinessOf } from './readiness.js';
import { loadRun, type TestRun } from './run-record.js';
import { endRun, openRun, queueRun } from './run-state.js';
import { transact } from '../../store/transact.js';

/** A run beside the one before it that had answers. */
export interface ComparedRun extends TestRun {
  comparison: (Comparison & { revision: number }) | undefined;
}

export class TestRuns {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  async readiness(actor: Actor, agentId: string): Promise<Readiness> {
    return readinessOf(this.context.db, await this.agents.open(actor, agentId));
  }

  async latest(actor: Actor, agentId: string): Promise<ComparedRun | undefined> {
    await this.agents.open(actor, agentId);
    const [run] = await runsOfAgent(this.context.db, agentId);
    return run && this.compared(run.id);
  }

  /** Asks the published agent every question. A run that is under way is left to go on. */
  async start(actor: Actor, agentId: string): Promise<TestRun> {
    const { context } = this;
    const { askable, unbuiltFix } = await this.readiness(actor, agentId);
    if (!askable)
      throw new UserError(
        'blocked',
        unbuiltFix ? notBuiltYet(unbuiltFix) : 'This revision’s tests can run once I have published it.',
      );
    const { agent, ...subject } = askable;
    const id = await transact(context.db, agentId, async (transaction) => {
      const [latest] = await runsOfAgent(transaction, agentId);
      if (latest?.state === 'running') return latest.id;
      const owner = { tenantId: actor.tenantId, agentId };
      const run = await openRun(context, transaction, { ...owner, ...subject, source: 'live' });
      await queueRun(context, transaction, run.id, agent);
      return run.id;
    });
    return loadRun(context.db, id);
  }

  async stop(actor: Actor, runId: string): Promise<ComparedRun> {
    const { context } = this;
    const { agentId } = await loadRun(context.db, runId);
    await this.agents.open(actor, agentId);
    await transact(context.db, agentId, (transaction) => endRun(context, transaction, runId, 'stopped'));
    return this.compared(runId);
  }

  /** Asks again what was not run, and keeps every answer. */
  async resume(actor: Actor, runId: string): Promise<ComparedRun> {
    if (!(await this.requeue(actor, await loadRun(this.context.db, runId))))
      throw new UserError(
        'conflict',
        'The agent has changed or been tested since, so this run cannot go on.',
      );
    return this.compared(runId);
  }

  async resumeAfterSignIn(actor: Actor): Promise<void> {
    const { db } = this.context;
    for (const { id } of await lastLiveRunsOf(db, actor.tenantId, actor.id)) {
      const run = await loadRun(db, id);
      if (run.results.some(({ obstacle }) => obstacle === 'sign-in')) await this.requeue(actor, run);
    }
  }

  /** For notices, which run on nobody's behalf. */
  async record(runId: string): Promise<{ run: ComparedRun; ownerId: string }> {
    const run = await this.compared(runId);
    return { run, ownerId: (await findAgent(this.context.db, run.agentId))?.ownerId ?? '' };
  }

  private async requeue(actor: Actor, { id, agentId, buildId, source }: TestRun): Promise<boolean> {
    const { context } = this;
    const { askable } = await this.readiness(actor, agentId);
    if (source !== 'live' || askable?.buildId !== buildId) return false;
    return transact(context.db, agentId, async (transaction) => {
      if ((await runsOfAgent(transaction, agentId))[0]?.id !== id) return false;
      if (await setRunState(transaction, id, ['finished', 'stopped'], 'running')) {
        await clearNotRun(transaction, id);
        await queueRun(context, transaction, id, askable.agent);
      }
      return true;
    });
  }

  private async compared(runId: string): Promise<ComparedRun> {
    const { db } = this.context;
    const run = await loadRun(db, runId);
    const earlier = (await runsOfAgent(db, run.agentId)).find(
      ({ number, answered }) => number < run.number && answered > 0,
    );
    if (!earlier || run.overall.notRun === run.total) return { ...run, comparison: undefined };
    const { results, revision } = await loadRun(db, earlier.id);
    return { ...run, comparison: { ...compareResults(results, run.results), revision } };
  }
}
