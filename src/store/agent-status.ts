import { buildSummaries, type BuildSummary, placementsOf, standingOf } from './placements.js';
import { standingRequest } from './requests.js';
import type { AgentRow, AgentStatus, BuildState, Db } from './tables.js';

const BY_BUILD: Record<BuildState, AgentStatus> = {
  queued: 'approved',
  running: 'building',
  paused: 'building',
  packaged: 'packaged',
  submitted: 'submitted',
  published: 'published',
  failed: 'failed',
  cancelled: 'approved',
};

async function statusOfNewest(
  db: Db,
  { id, revision }: Pick<AgentRow, 'id' | 'revision'>,
  builds: readonly BuildSummary[],
): Promise<AgentStatus> {
  const request = await standingRequest(db, id, revision);
  const own = builds.filter((build) => build.revision === revision);
  const [latest] = own;
  if (request?.state === 'pending') return 'awaiting-approval';
  const isLastWord = !latest || latest.createdAt <= (request?.closedAt ?? 0);
  if (isLastWord && (request?.state === 'changes-requested' || request?.state === 'rejected'))
    return request.state;
  if (!latest) return 'draft';
  if (latest.finishedAt === null || latest.state === 'failed') return BY_BUILD[latest.state];
  // After a rollback it may be in no place at all, or still in another.
  const current = own.find((build) => standingOf(build.id, builds).standing === 'current');
  return current ? BY_BUILD[current.state] : 'approved';
}

/** What its requests and builds make of an agent that is not archived. The agent's row keeps a copy, for searches. */
export async function statusFromRecords(
  db: Db,
  agent: Pick<AgentRow, 'id' | 'revision'>,
): Promise<Pick<AgentRow, 'status' | 'liveRevision' | 'liveStatus'>> {
  const builds = await buildSummaries(db, [agent.id]);
  const [foremost] = placementsOf(builds);
  return {
    status: await statusOfNewest(db, agent, builds),
    liveRevision: foremost?.revision ?? null,
    liveStatus: foremost?.state ?? null,
  };
}

/** Brings that copy up to date. The time of the last change is the caller's to set. */
export async function refreshStatus(db: Db, agentId: string): Promise<void> {
  const agent = await db
    .selectFrom('agents')
    .select(['id', 'revision', 'status'])
    .where('id', '=', agentId)
    .executeTakeFirstOrThrow();
  const { status, ...live } = await statusFromRecords(db, agent);
  await db
    .updateTable('agents')
    .set(agent.status === 'archived' ? live : { status, ...live })
    .where('id', '=', agentId)
    .execute();
}
