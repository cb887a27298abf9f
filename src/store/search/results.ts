import { sql } from 'kysely';
// The rows behind a page of results. Only what the whole organisation may see is read.
import { buildSummaries, type BuildSummary } from '../placements.js';
import type { AgentRow, BuildRow, Db, RequestRow } from '../tables.js';

export type FoundAgent = Omit<AgentRow, 'tenantId' | 'searchText' | 'submittedText' | 'createdAt'> & {
  isCoOwned: boolean;
  /** Newest first. */
  builds: BuildSummary[];
  lastRun: { revision: number; passed: number; total: number } | null;
};

const REQUEST = ['id', 'agentId', 'revision', 'state', 'createdAt', 'closedAt'] as const;
const BUILD = ['id', 'agentId', 'number', 'revision', 'state', 'createdAt', 'finishedAt'] as const;

/** Those of the row's own revision. */
type Called = Record<'name' | 'description', string | null>;

export type FoundRequest = Pick<RequestRow, (typeof REQUEST)[number]> & Called;
export type FoundBuild = Pick<BuildRow, (typeof BUILD)[number]> & Called;

const OF_ITS_REVISION = sql<boolean>`submissions.agent_id = found.agent_id and submissions.revision = found.revision`;

function inOrder<Row extends { id: string }>(ids: readonly string[], rows: Row[]): Row[] {
  const byId = new Map(rows.map((row) => [row.id, row]));
  return ids.flatMap((id) => byId.get(id) ?? []);
}

export async function foundAgents(db: Db, ids: readonly string[], viewerId: string): Promise<FoundAgent[]> {
  if (ids.length === 0) return [];
  const rows = await db
    .selectFrom('agents')
    .leftJoin('coOwners', (join) =>
      join.onRef('coOwners.agentId', '=', 'agents.id').on('coOwners.personId', '=', viewerId),
    )
    .leftJoin('testRuns', (join) =>
      join.on('testRuns.id', '=', (inner) =>
        inner
          .selectFrom('testRuns as each')
          .select('each.id')
          .whereRef('each.agentId', '=', 'agents.id')
          .where('each.state', '=', 'finished')
          // Results of a revision that was never submitted are its owners' alone.
          .where(
            sql<boolean>`(agents.owner_id = ${viewerId} or co_owners.person_id is not null or exists (
              select 1 from requests where requests.agent_id = agents.id and requests.revision = "each".revision))`,
          )
          .orderBy('each.number', 'desc')
          .limit(1),
      ),
    )
    .select([
      'agents.id',
      'name',
      'description',
      'ownerId',
      'ownerName',
      'status',
      'target',
      'agents.revision',
    ])
    .select(['liveRevision', 'liveStatus', 'listedAt', 'updatedAt', 'coOwners.personId as coOwnerId'])
    .select(['submittedName', 'submittedDescription', 'submittedTarget'])
    .select(['testRuns.revision as tested', 'testRuns.total'])
    .select((inner) =>
      inner
        .selectFrom('testResults')
        .select(({ fn }) => fn.countAll<number>().as('passed'))
        .whereRef('runId', '=', 'testRuns.id')
        .where('testResults.status', '=', 'passed')
        .as('passed'),
    )
    .where('agents.id', 'in', ids)
    .execute();
  const builds = await buildSummaries(db, ids);
  return inOrder(ids, rows).map(({ coOwnerId, tested, total, passed, ...agent }) => ({
    ...agent,
    isCoOwned: coOwnerId !== null,
    builds: builds.filter(({ agentId }) => agentId === agent.id),
    lastRun: tested && total ? { revision: tested, passed: passed ?? 0, total } : null,
  }));
}

export async function foundRequests(db: Db, ids: readonly string[]): Promise<FoundRequest[]> {
  if (ids.length === 0) return [];
  const rows = db
    .selectFrom('requests as found')
    .leftJoin('submissions', (join) => join.on(OF_ITS_REVISION))
    .select([...REQUEST.map((column) => `found.${column}` as const), 'name', 'description']);
  return inOrder(ids, await rows.where('id', 'in', ids).execute());
}

export async function foundBuilds(db: Db, ids: readonly string[]): Promise<FoundBuild[]> {
  if (ids.length === 0) return [];
  const rows = db
    .selectFrom('builds as found')
    .leftJoin('submissions', (join) => join.on(OF_ITS_REVISION))
    .select([...BUILD.map((column) => `found.${column}` as const), 'name', 'description']);
  return inOrder(ids, await rows.where('id', 'in', ids).execute());
}
