import { UserError } from '../../base/errors.js';
import { findAgent, revisionsOfAgent } from '../../store/agents.js';
import { coOwnersOf } from '../../store/co-owners.js';
import { authorsOf, waysAsked } from '../../store/requests.js';
import type { ApproverRow, Db, RequestRow } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';
import { allows, type Role, rolesOf } from './agents.js';

// What each role may do with a request.

type Scope = Pick<ServiceContext, 'config'> & { db: Db };
type Asking = Pick<RequestRow, 'agentId' | 'revision' | 'requesterId'>;

const NO_APPROVER = 'You are not an approver of this request.';
const OFF_THE_LIST = 'You are no longer an approver.';

/** Whoever may read an agent may read its requests. */
export async function permitReading(scope: Scope, actor: Actor, { agentId }: RequestRow): Promise<Role[]> {
  const roles = await rolesOf(scope, actor, await findAgent(scope.db, agentId));
  if (roles.length === 0) throw new UserError('not-found', 'I cannot find that request.');
  if (allows(roles, 'read')) return roles;
  const wasAsked = (await waysAsked(scope.db, agentId, actor.id)).length > 0;
  throw new UserError('forbidden', wasAsked ? OFF_THE_LIST : NO_APPROVER);
}

/** The requester, the agent's owners and the revision's authors, of whom none may approve it. */
export async function barredFrom(db: Db, { agentId, revision, requesterId }: Asking): Promise<string[]> {
  const owners = [
    (await findAgent(db, agentId))?.ownerId ?? [],
    (await coOwnersOf(db, agentId)).map(({ personId }) => personId),
  ];
  return [requesterId, ...owners.flat(), ...(await authorsOf(db, agentId, revision))];
}

/**
 * Those of the barred for whom someone else is asked. An owner who has never saved a revision is not among them:
 * anyone can be made one unasked, and so a requester could pick their approver by sharing with all the others.
 */
export async function passedOver(db: Db, request: Asking): Promise<string[]> {
  const { agentId, revision, requesterId } = request;
  const savers = (await revisionsOfAgent(db, agentId)).map(({ authorId }) => authorId);
  const involved = new Set([requesterId, ...savers, ...(await authorsOf(db, agentId, revision))]);
  return (await barredFrom(db, request)).filter((id) => involved.has(id));
}

/** Gives the actor's place among the approvers, and refuses anyone who has none or has lost it. */
export async function permitDeciding(
  { db, config }: Scope,
  actor: Actor,
  request: RequestRow,
  approvers: readonly ApproverRow[],
): Promise<ApproverRow> {
  const seat = approvers.find(({ personId }) => personId === actor.id);
  const refusal = (message: string): UserError => new UserError('forbidden', message);
  // In local mode the requester is the one approver.
  if (actor.id === request.requesterId && (config.identity || !seat))
    throw refusal('You cannot decide on your own request.');
  if (!seat || request.tenantId !== actor.tenantId) throw refusal(NO_APPROVER);
  if (!config.identity || request.state !== 'pending') return seat;
  if (seat.state === 'delegated') throw refusal('You have passed this request on.');
  if (seat.via === 'list' && !config.approvers.includes(actor.id)) throw refusal(OFF_THE_LIST);
  if ((await barredFrom(db, request)).includes(actor.id))
    throw refusal('You own this agent or worked on this revision, so you cannot decide on it.');
  return seat;
}
