import { findAgent } from '../../store/agents.js';
import { isCoOwner } from '../../store/co-owners.js';
import { eventsOfAgent } from '../../store/events.js';
import type { Db, RequestRow } from '../../store/tables.js';
import type { Actor } from '../context.js';

const HANDED_OVER = 'sharing.handed-over';
const KINDS = ['build.started', 'build.resumed', 'run.started', 'run.resumed', HANDED_OVER];

/**
 * Who is told about a build or a run, and whose sign-in it uses: the person who last started or resumed it, or else
 * the requester. It is the owner after a hand-over, or once that person has lost access.
 */
export async function stewardOf(db: Db, request: RequestRow, subjectIds: readonly string[]): Promise<Actor> {
  const { tenantId, agentId } = request;
  const last = (await eventsOfAgent(db, agentId, KINDS)).find(({ kind, subjectId, actorId, createdAt }) =>
    kind === HANDED_OVER
      ? createdAt >= request.createdAt
      : actorId !== null && subjectIds.includes(subjectId ?? ''),
  );
  const id = last?.actorId ?? request.requesterId;
  const starter = { tenantId, id, name: last?.actorName ?? request.requesterName };
  if (last?.kind !== HANDED_OVER && (await isCoOwner(db, agentId, id))) return starter;
  const agent = await findAgent(db, agentId);
  return agent ? { tenantId, id: agent.ownerId, name: agent.ownerName } : starter;
}
