import { randomUUID } from 'node:crypto';
import { UserError } from '../../base/errors.js';
import { buildsOfAgent, findBuild, insertBuild, pausedBuildsOf } from '../../store/builds.js';
import { recordEvent } from '../../store/events.js';
import { isSamePlace } from '../../store/placements.js';
import type { Db, RequestRow } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import { permit } from '../access/agents.js';
import type { Actor, ServiceContext } from '../context.js';
import { type Paging, stretchOf } from '../paging.js';
import { type Build, loadBuild, NO_PROGRESS, progressOf, UNDER_WAY } from '../records/build-record.js';
import { type Move, moveBuild } from '../transitions/build-state.js';

const AFRESH = { steps: [], errors: [], nextSteps: [], items: [], verdict: undefined };

interface NewBuild {
  /** The same id again starts no second build. */
  id?: string;
  quick?: boolean | undefined;
}

export class Builds {
  constructor(private readonly context: ServiceContext) {}

  /** Called in the transaction that records the approval, so that neither exists without the other. */
  async enqueue(
    transaction: Db,
    request: RequestRow,
    { id = randomUUID(), quick = false }: NewBuild = {},
    actor?: Actor,
  ): Promise<string> {
    const { id: requestId, tenantId, agentId, revision } = request;
    const earlier = await buildsOfAgent(transaction, agentId);
    const progress = { errors: ['A newer build of this agent has taken its place.'] };
    for (const { id } of earlier.filter((build) => isSamePlace(build, request)))
      await moveBuild(this.context, transaction, id, { from: ['paused'], to: 'cancelled', progress });
    await insertBuild(transaction, {
      id,
      tenantId,
      agentId,
      number: (earlier[0]?.number ?? 0) + 1,
      revision,
      requestId,
      state: 'queued',
      progressJson: JSON.stringify({ ...NO_PROGRESS, quick }),
      tenantOutcome: null,
      createdAt: Date.now(),
      finishedAt: null,
    });
    await recordEvent(transaction, { agentId, kind: 'build.started', revision, subjectId: id, actor });
    await moveBuild(this.context, transaction, id, { from: ['queued'], to: 'queued' });
    return id;
  }

  /** A new build under the approval of an earlier one, which is how an agent is rolled back. */
  async again(actor: Actor, buildId: string, wanted: NewBuild): Promise<Build> {
    const { approval, agentId } = await this.view(actor, buildId);
    const id = await transact(this.context.db, agentId, async (transaction) => {
      await permit({ ...this.context, db: transaction }, actor, 'change', agentId);
      const builds = await buildsOfAgent(transaction, agentId);
      const made = builds.find(({ id }) => id === wanted.id);
      if (made) return made.id;
      const busy = builds.find(({ state }) => UNDER_WAY.includes(state));
      if (!busy) return this.enqueue(transaction, approval, wanted, actor);
      if (busy.requestId === approval.id) return busy.id;
      throw new UserError('conflict', 'Another build of this agent is under way. Wait for it, or cancel it.');
    });
    return this.record(id);
  }

  /** Resumes a failed or cancelled build. Any other is left as it is. */
  retry(actor: Actor, buildId: string): Promise<Build> {
    return this.move(actor, buildId, { from: ['failed', 'cancelled'], to: 'queued', progress: AFRESH });
  }

  cancel(actor: Actor, buildId: string): Promise<Build> {
    return this.move(actor, buildId, { from: UNDER_WAY, to: 'cancelled' });
  }

  /** Goes on from the pause whose key is `agreed`. If the build now asks something else, it asks again. */
  continue(actor: Actor, buildId: string, agreed: string): Promise<Build> {
    return this.move(actor, buildId, { from: ['paused'], to: 'queued', progress: { agreed } });
  }

  async continueAfterSignIn(actor: Actor): Promise<void> {
    for (const build of await pausedBuildsOf(this.context.db, actor.tenantId, actor.id)) {
      if (
        progressOf(build).pause?.kind === 'sign-in' &&
        (await this.record(build.id)).steward.id === actor.id
      )
        await this.move(actor, build.id, { from: ['paused'], to: 'queued' });
    }
  }

  async view(actor: Actor, buildId: string): Promise<Build> {
    await permit(this.context, actor, 'read', await this.agentOf(buildId));
    return this.record(buildId);
  }

  /** Every build of an agent, newest first. */
  async list(actor: Actor, agentId: string, paging: Paging): Promise<Build[]> {
    await permit(this.context, actor, 'read', agentId);
    const builds = stretchOf(await buildsOfAgent(this.context.db, agentId), paging);
    return Promise.all(builds.map(({ id }) => this.record(id)));
  }

  /** The latest build under each approval, newest first. */
  async history(actor: Actor, agentId: string, count: number): Promise<Build[]> {
    await permit(this.context, actor, 'read', agentId);
    const latest = new Map<string, string>();
    for (const { requestId, id } of await buildsOfAgent(this.context.db, agentId))
      if (!latest.has(requestId)) latest.set(requestId, id);
    return Promise.all([...latest.values()].slice(0, count).map((id) => this.record(id)));
  }

  /** For notices, which run on nobody's behalf. */
  record(buildId: string): Promise<Build> {
    return loadBuild(this.context.db, buildId);
  }

  private async move(actor: Actor, buildId: string, move: Move): Promise<Build> {
    const agentId = await this.agentOf(buildId);
    await transact(this.context.db, agentId, async (transaction) => {
      await permit({ ...this.context, db: transaction }, actor, 'change', agentId);
      await moveBuild(this.context, transaction, buildId, { ...move, actor });
    });
    return this.record(buildId);
  }

  private async agentOf(buildId: string): Promise<string> {
    const build = await findBuild(this.context.db, buildId);
    if (!build) throw new UserError('not-found', 'I cannot find that build.');
    return build.agentId;
  }
}
