import { redactSecrets } from '../../authoring/secrets.js';
import { truncate } from '../../base/text.js';
import { markLive, markRejected, updateAgentAt } from '../../store/agents.js';
import { findBuild, updateBuild } from '../../store/builds.js';
import { recordEvent } from '../../store/events.js';
import { standingRequest } from '../../store/requests.js';
import type { AgentStatus, BuildState, Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import { type BuildProgress, progressOf, UNDER_WAY } from '../records/build-record.js';
import { afterBuild } from './after-build.js';

const DETAIL_LENGTH = 500;

export const AGENT_STATUS: Record<BuildState, AgentStatus> = {
  queued: 'approved',
  running: 'building',
  paused: 'building',
  packaged: 'packaged',
  submitted: 'submitted',
  published: 'published',
  failed: 'failed',
  cancelled: 'approved',
};

export interface Move {
  from: readonly BuildState[];
  to: BuildState;
  progress?: Partial<BuildProgress>;
  /** The person who asked for it, if one did. */
  actor?: Actor;
}

/**
 * The one way in which a build changes: its state, its agent's status and the jobs that follow are written in the
 * caller's transaction. False when the build is in none of the states `from`.
 */
export async function moveBuild(
  context: ServiceContext,
  transaction: Db,
  buildId: string,
  { from, to, progress, actor }: Move,
): Promise<boolean> {
  const { jobs, timing } = context;
  const build = await findBuild(transaction, buildId);
  if (!build) return false;
  const changes = {
    state: to,
    progressJson: JSON.stringify({ ...progressOf(build), pause: undefined, ...progress }),
    finishedAt: UNDER_WAY.includes(to) ? null : Date.now(),
  };
  if (!(await updateBuild(transaction, buildId, from, changes))) return false;
  const { agentId, revision } = build;
  if (to !== build.state && to !== 'running') {
    const kind = `build.${to === 'queued' ? 'resumed' : to}`;
    const detail = progress?.pause?.message ?? progress?.errors?.[0];
    await recordEvent(transaction, {
      agentId,
      kind,
      revision,
      subjectId: buildId,
      actor,
      detail: detail && truncate(redactSecrets(detail), DETAIL_LENGTH),
    });
  }
  // A request for another place may be waiting, and its end brings the status up to date.
  if ((await standingRequest(transaction, agentId, revision))?.state !== 'pending')
    await updateAgentAt(transaction, agentId, revision, { status: AGENT_STATUS[to] });
  if (to === 'packaged' || to === 'submitted' || to === 'published')
    await markLive(transaction, agentId, revision, to);
  if (build.state === 'submitted' && to === 'failed') await markRejected(transaction, agentId, revision);

  const delayMs = to === 'queued' ? 0 : timing.cardUpdateMs;
  await jobs.enqueue(
    transaction,
    to === 'paused' ? 'call-owner' : 'show-build',
    { buildId },
    { lane: buildId, delayMs },
  );
  // One lane for each agent, so that two of its builds never run at once.
  if (to === 'queued') await jobs.enqueue(transaction, 'build', { buildId }, { lane: agentId });
  if (to === 'submitted')
    await jobs.enqueue(
      transaction,
      'follow-catalog',
      { buildId },
      { lane: agentId, delayMs: timing.reviewMs },
    );
  if (!UNDER_WAY.includes(to) && to !== 'cancelled') await afterBuild(context, transaction, buildId);
  return true;
}
