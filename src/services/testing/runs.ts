import { UserError } from '../../base/errors.js';
import { compareResults, type Comparison } from '../../evals/scoring/compare.js';
import { findBuild } from '../../store/builds.js';
import { recordEvent } from '../../store/events.js';
import { findRequest } from '../../store/requests.js';
import { clearNotRun, lastLiveRunsOf, runsOfAgent, setRunState } from '../../store/test-runs.js';
import { transact } from '../../store/transact.js';
import { permit, readableRevisions } from '../access/agents.js';
import type { Agents } from '../agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { type Paging, stretchOf } from '../paging.js';
import { loadRun, type TestRun } from '../records/run-record.js';
import { stewardOf } from '../records/steward.js';
import { endRun, openRun, queueRun } from '../transitions/run-state.js';
import { notBuiltYet, type Readiness, readinessOf } from './readiness.js';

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

  /** The runs of the revisions that the actor may read, newest first. */
  async list(actor: Actor, agentId: string, paging: Paging): Promise<TestRun[]> {
    const { db } = this.context;
    const readable = await readableRevisions(db, await permit(this.context, actor, 'read', agentId));
    const runs = (await runsOfAgent(db, agentId)).filter(
      ({ revision }) => readable?.includes(revision) ?? true,
    );
    return Promise.all(stretchOf(runs, paging).map(({ id }) => loadRun(db, id)));
  }

  async view(actor: Actor, runId: string): Promise<ComparedRun> {
    const { db } = this.context;
    const { agentId, revision } = await loadRun(db, runId);
    const readable = await readableRevisions(db, await permit(this.context, actor, 'read', agentId));
    if (readable && !readable.includes(revision))
      throw new UserError('not-found', 'I cannot find those results.');
    return this.compared(runId, readable);
  }

  /** Asks the published agent every question. A run that is under way, or already has `newId`, is given instead. */
  async start(actor: Actor, agentId: string, newId?: string): Promise<TestRun> {
    const { context } = this;
    await permit(context, actor, 'change', agentId);
    const { askable, unbuiltFix } = await this.readiness(actor, agentId);
    if (!askable)
      throw new UserError(
        'blocked',
        unbuiltFix ? notBuiltYet(unbuiltFix) : 'This revision’s tests can run once I have published it.',
      );
    const { agent, ...subject } = askable;
    const id = await transact(context.db, agentId, async (transaction) => {
      await permit({ ...context, db: transaction }, actor, 'change', agentId);
      const runs = await runsOfAgent(transaction, agentId);
      const existing = runs.find(({ id }) => id === newId) ?? runs.find(({ state }) => state === 'running');
      if (existing) return existing.id;
      const owner = { id: newId, tenantId: actor.tenantId, agentId };
      const run = await openRun(context, transaction, { ...owner, ...subject, source: 'live' }, actor);
      await queueRun(context, transaction, run.id, agent);
      return run.id;
    });
    return loadRun(context.db, id);
  }

  async stop(actor: Actor, runId: string): Promise<ComparedRun> {
    const { context } = this;
    const { agentId } = await loadRun(context.db, runId);
    await permit(context, actor, 'change', agentId);
    await transact(context.db, agentId, (transaction) =>
      endRun(context, transaction, runId, 'stopped', actor),
    );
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
      if (!run.results.some(({ obstacle }) => obstacle === 'sign-in')) continue;
      const { status } = await permit(this.context, actor, 'read', run.agentId);
      if (status !== 'archived' && (await this.stewardOf(run))?.id === actor.id)
        await this.requeue(actor, run);
    }
  }

  /** For notices, which run on nobody's behalf. */
  async record(runId: string): Promise<{ run: ComparedRun; steward: Actor | undefined }> {
    const run = await this.compared(runId);
    return { run, steward: await this.stewardOf(run) };
  }

  /** Undefined for answers that were brought by hand, with no build. */
  private async stewardOf({ id, buildId }: TestRun): Promise<Actor | undefined> {
    const { db } = this.context;
    const build = buildId === null ? undefined : await findBuild(db, buildId);
    const request = build && (await findRequest(db, build.requestId));
    return request && stewardOf(db, request, [build.id, id]);
  }

  private async requeue(actor: Actor, { id, agentId, revision, buildId, source }: TestRun): Promise<boolean> {
    const { context } = this;
    await permit(context, actor, 'change', agentId);
    const { askable } = await this.readiness(actor, agentId);
    if (source !== 'live' || askable?.buildId !== buildId) return false;
    return transact(context.db, agentId, async (transaction) => {
      await permit({ ...context, db: transaction }, actor, 'change', agentId);
      if ((await runsOfAgent(transaction, agentId))[0]?.id !== id) return false;
      if (await setRunState(transaction, id, ['finished', 'stopped'], 'running')) {
        await recordEvent(transaction, { agentId, kind: 'run.resumed', revision, subjectId: id, actor });
        await clearNotRun(transaction, id);
        await queueRun(context, transaction, id, askable.agent);
      }
      return true;
    });
  }

  private async compared(runId: string, readable?: readonly number[]): Promise<ComparedRun> {
    const { db } = this.context;
    const run = await loadRun(db, runId);
    const earlier = (await runsOfAgent(db, run.agentId)).find(
      ({ number, answered, revision }) =>
        number < run.number && answered > 0 && (readable?.includes(revision) ?? true),
    );
    if (!earlier || run.overall.notRun === run.total) return { ...run, comparison: undefined };
    const { results, revision } = await loadRun(db, earlier.id);
    return { ...run, comparison: { ...compareResults(results, run.results), revision } };
  }
}
