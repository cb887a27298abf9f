import { compiled } from './compiled.js';
import type { BuildRow, BuildState, Db } from './tables.js';

const selectBuild = compiled((db, { id }: { id: string }) =>
  db.selectFrom('builds').selectAll().where('id', '=', id),
);

export async function findBuild(db: Db, id: string): Promise<BuildRow | undefined> {
  return (await selectBuild(db, { id }))[0];
}

export async function insertBuild(db: Db, build: BuildRow): Promise<void> {
  await db.insertInto('builds').values(build).execute();
}

type BuildUpdate = Partial<BuildRow> & { id: string; from: readonly BuildState[] };

const updateFrom = compiled((db, { id, from, ...changes }: BuildUpdate) =>
  db.updateTable('builds').set(changes).where('id', '=', id).where('state', 'in', from).returning('id'),
);

/** Changes a build only while it is in one of the states `from`. */
export async function updateBuild(
  db: Db,
  id: string,
  from: readonly BuildState[],
  changes: Partial<BuildRow>,
): Promise<boolean> {
  return (await updateFrom(db, { ...changes, id, from })).length > 0;
}

/** Newest first. */
export function buildsOfAgent(db: Db, agentId: string): Promise<(BuildRow & { destinationJson: string })[]> {
  return db
    .selectFrom('builds')
    .innerJoin('requests', 'requests.id', 'builds.requestId')
    .selectAll('builds')
    .select('requests.destinationJson')
    .where('builds.agentId', '=', agentId)
    .orderBy('builds.number', 'desc')
    .execute();
}

/** Of the agents that a person owns or co-owns. */
export function pausedBuildsOf(db: Db, tenantId: string, personId: string): Promise<BuildRow[]> {
  return db
    .selectFrom('builds')
    .innerJoin('agents', 'agents.id', 'builds.agentId')
    .selectAll('builds')
    .where('builds.state', '=', 'paused')
    .where('agents.tenantId', '=', tenantId)
    .where((where) =>
      where.or([
        where('agents.ownerId', '=', personId),
        where(
          'agents.id',
          'in',
          db.selectFrom('coOwners').select('agentId').where('personId', '=', personId),
        ),
      ]),
    )
    .execute();
}
