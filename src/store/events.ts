import { v7 as timeOrderedId } from 'uuid';
import { compiled } from './compiled.js';
import type { EventRow } from './sharing-tables.js';
import type { Db } from './tables.js';

export interface NewEvent {
  agentId: string;
  kind: string;
  revision?: number;
  subjectId?: string;
  actor?: { id: string; name: string };
  detail?: string;
}

/** Called in the transaction that makes the change, so that the record and the change cannot part. */
export async function recordEvent(transaction: Db, { actor, ...event }: NewEvent): Promise<void> {
  await transaction
    .insertInto('events')
    .values({
      ...event,
      id: timeOrderedId(),
      actorId: actor?.id,
      actorName: actor?.name,
      createdAt: Date.now(),
    })
    .execute();
}

const selectEvents = compiled((db, { agentId, kinds }: { agentId: string; kinds?: readonly string[] }) => {
  const query = db.selectFrom('events').selectAll().where('agentId', '=', agentId);
  return (kinds ? query.where('kind', 'in', kinds) : query)
    .orderBy('createdAt', 'desc')
    .orderBy('id', 'desc');
});

/** Newest first. With `kinds`, only those. */
export const eventsOfAgent = (db: Db, agentId: string, kinds?: readonly string[]): Promise<EventRow[]> =>
  selectEvents(db, { agentId, kinds });
