import type { Db, DeploymentRow } from './tables.js';
import { transact } from './transact.js';

export function findDeployment(db: Db, agentId: string, place: string): Promise<DeploymentRow | undefined> {
  return db
    .selectFrom('deployments')
    .selectAll()
    .where((where) => where.and({ agentId, place }))
    .executeTakeFirst();
}

/** False when another agent holds that name in that place. */
export function saveDeployment(db: Db, row: DeploymentRow): Promise<boolean> {
  const { agentId, place, name, stateJson } = row;
  return transact(db, place, async (transaction) => {
    if (await isHeldByAnother(transaction, row)) return false;
    await transaction
      .insertInto('deployments')
      .values({ agentId, place, name, stateJson })
      .onConflict((conflict) => conflict.columns(['agentId', 'place']).doUpdateSet({ name, stateJson }))
      .execute();
    return true;
  });
}

export async function isHeldByAnother(
  db: Db,
  { agentId, place, name }: Omit<DeploymentRow, 'stateJson'>,
): Promise<boolean> {
  const holder = await db
    .selectFrom('deployments')
    .select('agentId')
    .where((where) => where.and({ place, name }))
    .executeTakeFirst();
  return holder !== undefined && holder.agentId !== agentId;
}
