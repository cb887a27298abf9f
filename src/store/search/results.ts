// The rows behind a page of results. Only what the whole organisation may see is read.
import type { AgentRow, BuildRow, Db, RequestRow } from '../tables.js';

export type FoundAgent = Omit<AgentRow, 'tenantId' | 'searchText' | 'createdAt'> & {
  isCoOwned: boolean;
  lastBuild: Pick<BuildRow, 'number' | 'state' | 'createdAt' | 'finishedAt'> | null;
  lastRun: { revision: number; passed: number; total: number } | null;
};

const REQUEST = ['id', 'agentId', 'revision', 'state', 'createdAt', 'closedAt'] as const;
const BUILD = ['id', 'agentId', 'number', 'revision', 'state', 'createdAt', 'finishedAt'] as const;
export type FoundRequest = Pick<RequestRow, (typeof REQUEST)[number]>;
export type FoundBuild = Pick<BuildRow, (typeof BUILD)[number]>;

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
    .leftJoin('builds', (join) =>
      join.on('builds.id', '=', (inner) =>
        inner
          .selectFrom('builds as each')
          .select('each.id')
          .whereRef('each.agentId', '=', 'agents.id')
          .orderBy('each.number', 'desc')
          .limit(1),
      ),
    )
    .leftJoin('testRuns', (join) =>
      join.on('testRuns.id', '=', (inner) =>
        inner
          .selectFrom('testRuns as each')
          .select('each.id')
          .whereRef('each.agentId', '=', 'agents.id')
          .where('each.state', '=', 'finished')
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
    .select(['builds.number', 'builds.state', 'builds.createdAt', 'builds.finishedAt'])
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
  return inOrder(ids, rows).map(
    ({ coOwnerId, number, state, createdAt, finishedAt, tested, total, passed, ...agent }) => ({
      ...agent,
      isCoOwned: coOwnerId !== null,
      lastBuild: number && state && createdAt !== null ? { number, state, createdAt, finishedAt } : null,
      lastRun: tested && total ? { revision: tested, passed: passed ?? 0, total } : null,
    }),
  );
}

export async function foundRequests(db: Db, ids: readonly string[]): Promise<FoundRequest[]> {
  if (ids.length === 0) return [];
  return inOrder(ids, await db.selectFrom('requests').select(REQUEST).where('id', 'in', ids).execute());
}

export async function foundBuilds(db: Db, ids: readonly string[]): Promise<FoundBuild[]> {
  if (ids.length === 0) return [];
  return inOrder(ids, await db.selectFrom('builds').select(BUILD).where('id', 'in', ids).execute());
}
