import { redactSecrets } from '../../authoring/secrets.js';
import { listOf, truncate } from '../../base/text.js';
import { refreshStatus } from '../../store/agent-status.js';
import { updateAgentAt } from '../../store/agents.js';
import { findBuild, updateBuild } from '../../store/builds.js';
import { recordEvent } from '../../store/events.js';
import {
  buildSummaries,
  type BuildSummary,
  placementsOf,
  standingOf,
  withNewStanding,
} from '../../store/placements.js';
import type { BuildRow, BuildState, Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import { type BuildProgress, progressOf, UNDER_WAY } from '../records/build-record.js';
import { doubtAbout } from '../records/destination.js';
import { afterBuild } from './after-build.js';

const DETAIL_LENGTH = 500;

export interface Move {
  from: readonly BuildState[];
  to: BuildState;
  progress?: Partial<BuildProgress>;
  tenantOutcome?: BuildRow['tenantOutcome'];
  /** The person who asked for it, if one did. */
  actor?: Actor;
}

/** For the history: what a build's end has made of its destination. */
function effectOf(
  buildId: string,
  builds: readonly BuildSummary[],
  affected: readonly BuildSummary[],
): string[] {
  const placement = placementsOf(builds).find((each) => each.buildId === buildId);
  if (!placement) return [];
  if (placement.state === 'unknown') return [`${doubtAbout(placement)}.`];
  const replaced = affected.filter(({ id }) => standingOf(id, builds).standing === 'replaced');
  const revisions = new Set(replaced.map(({ revision }) => `revision ${revision}`));
  return [
    ...(placement.kind === 'environment' ? [`In ${placement.destination}.`] : []),
    ...(revisions.size > 0 ? [`It replaces ${listOf([...revisions], 'or')}.`] : []),
  ];
}

/**
 * The one way in which a build changes: its state, its agent's status and the jobs that follow are written in the
 * caller's transaction. False when the build is in none of the states `from`.
 */
export async function moveBuild(
  context: ServiceContext,
  transaction: Db,
  buildId: string,
  { from, to, progress, actor, tenantOutcome }: Move,
): Promise<boolean> {
  const { jobs, timing } = context;
  const build = await findBuild(transaction, buildId);
  if (!build) return false;
  const { agentId, revision } = build;
  const outcome = tenantOutcome === undefined ? build.tenantOutcome : tenantOutcome;
  const changes = {
    state: to,
    tenantOutcome: to === 'submitted' || to === 'published' ? null : outcome,
    progressJson: JSON.stringify({ ...progressOf(build), pause: undefined, ...progress }),
    finishedAt: UNDER_WAY.includes(to) ? null : Date.now(),
  };
  const isNews = to !== build.state || changes.tenantOutcome !== build.tenantOutcome;
  const before = isNews ? await buildSummaries(transaction, [agentId]) : [];
  if (!(await updateBuild(transaction, buildId, from, changes))) return false;
  const after = before.map((each) => (each.id === buildId ? { ...each, ...changes } : each));
  const affected = withNewStanding(before, after).filter(({ id }) => id !== buildId);

  if (to !== build.state && to !== 'running') {
    const kind = `build.${to === 'queued' ? 'resumed' : to}`;
    const reason = progress?.pause?.message ?? progress?.errors?.[0];
    const said = [
      reason && truncate(redactSecrets(reason), DETAIL_LENGTH),
      ...(UNDER_WAY.includes(to) ? [] : effectOf(buildId, after, affected)),
    ];
    const detail = said.filter(Boolean).join(' ') || undefined;
    await recordEvent(transaction, { agentId, kind, revision, subjectId: buildId, actor, detail });
  }
  if (isNews || to === 'queued') {
    await refreshStatus(transaction, agentId);
    await updateAgentAt(transaction, agentId, revision, {});
  }

  for (const { id } of affected)
    await jobs.enqueue(transaction, 'show-build', { buildId: id, isUpdate: true }, { lane: id });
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
