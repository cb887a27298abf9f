import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Files } from '../../base/files.js';
import { countOf } from '../../base/text.js';
import { TenantError } from '../../clients/tenant-http.js';
import { type BuildStep, changeOf, type StepChange } from '../../engine/build-steps.js';
import { findBuild } from '../../store/builds.js';
import { putBuildFile } from '../../store/files.js';
import type { BuildState } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import type { ServiceContext } from '../context.js';
import { type Build, type BuildProgress, type Pause, progressOf } from '../records/build-record.js';
import { moveBuild } from '../transitions/build-state.js';

/** Ends a run whose build has been paused or cancelled. The record already says so. */
export class RunEnded extends Error {}

/** One run of a build's job. Whatever it writes is refused once the build has been cancelled. */
export class BuildRun {
  progress: BuildProgress;
  private from: BuildState[] = ['queued', 'running'];

  constructor(
    readonly context: ServiceContext,
    readonly build: Build,
    readonly stopping: AbortSignal,
  ) {
    this.progress = { ...progressOf(build), steps: [] };
  }

  /** The state, the files and the notice are written together or not at all. */
  async save(
    changes: Partial<BuildProgress>,
    to: BuildState = 'running',
    files: Files = new Map(),
  ): Promise<void> {
    const { id: buildId, tenantId, agentId } = this.build;
    const { db, jobs } = this.context;
    const progress = { ...this.progress, ...changes };
    await transact(db, agentId, async (transaction) => {
      if (!(await moveBuild(this.context, transaction, buildId, { from: this.from, to, progress })))
        throw new RunEnded();
      for (const [name, content] of files)
        await putBuildFile(transaction, { tenantId, agentId, buildId, name, content });
      if (progress.checkpoints.length > this.progress.checkpoints.length)
        await jobs.noteHeadway(transaction, agentId);
    });
    this.progress = progress;
    this.from = ['running'];
  }

  /** Call it before the request that changes what users get, since a build can end at any moment after that. */
  markSent(): Promise<void> {
    return this.noteOutcome('unconfirmed');
  }

  /** The tenant refused what this run sent. What an earlier run of the build sent may still have arrived. */
  markRefused(): Promise<void> {
    return this.noteOutcome(this.build.tenantOutcome);
  }

  async noteOutcome(tenantOutcome: Build['tenantOutcome']): Promise<void> {
    const { id, agentId } = this.build;
    const move = { from: this.from, to: 'running', tenantOutcome } as const;
    if (
      !(await transact(this.context.db, agentId, (transaction) =>
        moveBuild(this.context, transaction, id, move),
      ))
    )
      throw new RunEnded();
  }

  stepsWith(...changes: StepChange[]): StepChange[] {
    return [...new Map([...this.progress.steps, ...changes].map((change) => [change.step, change])).values()];
  }

  tell(...changes: StepChange[]): Promise<void> {
    return this.save({ steps: this.stepsWith(...changes) });
  }

  /** `work` reads its result back and gives the detail to show. Only then is the step checkpointed. */
  async step(step: BuildStep, work: () => Promise<string>): Promise<void> {
    await this.tell(changeOf(step, 'running'));
    const detail = await work();
    const checkpoints = [...new Set([...this.progress.checkpoints, step])];
    await this.save({ steps: this.stepsWith(changeOf(step, 'completed', detail)), checkpoints });
  }

  /** Looks until `look` gives something. */
  async until<Found>(what: string, look: () => Promise<Found | undefined>): Promise<Found> {
    const { db, timing } = this.context;
    const deadline = performance.now() + timing.operationMs;
    for (;;) {
      const found = await look();
      if (found !== undefined) return found;
      if (performance.now() > deadline)
        throw new TenantError(
          `${what} did not finish within ${countOf(Math.ceil(timing.operationMs / 60_000), 'minute')}.`,
        );
      await sleep(timing.pollMs, undefined, { signal: this.stopping });
      if ((await findBuild(db, this.build.id))?.state !== 'running') throw new RunEnded();
    }
  }

  /** Waits for a person to act. When they continue, the job starts again and looks for itself. */
  async pause(pause: Omit<Pause, 'key'>, key: string = pause.kind): Promise<never> {
    await this.save({ pause: { ...pause, key } }, 'paused');
    throw new RunEnded();
  }

  /** Goes on only if the owner has agreed to this question about exactly this `evidence`. */
  async ask(question: Omit<Pause, 'key'>, evidence: unknown): Promise<void> {
    const key = createHash('sha256')
      .update(JSON.stringify([question.kind, evidence]))
      .digest('hex');
    if (this.progress.agreed !== key) await this.pause(question, key);
  }
}
