import { UserError } from '../../base/errors.js';
import { findAgent, submittedRevisions } from '../../store/agents.js';
import { isCoOwner } from '../../store/co-owners.js';
import { submittedHeadline } from '../../store/headlines.js';
import { waysAsked } from '../../store/requests.js';
import type { AgentRow, Db } from '../../store/tables.js';
import type { Person, ServiceContext } from '../context.js';

// What each role may do with an agent.

export type Role = 'owner' | 'co-owner' | 'approver' | 'administrator' | 'colleague';

const OPERATIONS = {
  /** Name, description, owner and status. */
  'look-up': {
    roles: ['owner', 'co-owner', 'approver', 'administrator', 'colleague'],
    who: 'people in the organisation',
  },
  /** Submitted revisions with their requests, builds, files and results; the people and the history. */
  read: {
    roles: ['owner', 'co-owner', 'approver', 'administrator'],
    who: 'the agent’s owners and approvers',
  },
  /** Revisions that were never submitted, and copying. */
  'read-drafts': { roles: ['owner', 'co-owner'], who: 'the agent’s owners' },
  /** Edits, uploads, requests for approval, builds and tests. Refused while the agent is archived. */
  change: { roles: ['owner', 'co-owner'], who: 'the agent’s owners' },
  /** Archiving and restoring. */
  archive: { roles: ['owner', 'co-owner', 'administrator'], who: 'the agent’s owners or an administrator' },
  /** Co-owners and handing over. A co-owner may not, or they could lock the owner out. */
  manage: { roles: ['owner', 'administrator'], who: 'the agent’s owner or an administrator' },
} satisfies Record<string, { roles: Role[]; who: string }>;

export type Permission = keyof typeof OPERATIONS;

export type PermittedAgent = AgentRow & { roles: Role[] };

/** The store, or a transaction on it, and the settings. */
type Scope = Pick<ServiceContext, 'config'> & { db: Db };

/** Someone who was asked from the list is an approver only while they are on it. */
async function isApprover({ db, config }: Scope, personId: string, agentId: string): Promise<boolean> {
  const isListed = !config.identity || config.approvers.includes(personId);
  return (await waysAsked(db, agentId, personId)).some((via) => via !== 'list' || isListed);
}

/** Empty for someone who must not learn that the agent exists: a draft that was never submitted is its owners' alone. */
export async function rolesOf(scope: Scope, actor: Person, agent: AgentRow | undefined): Promise<Role[]> {
  if (agent?.tenantId !== actor.tenantId) return [];
  const roles: Role[] = [];
  if (agent.ownerId === actor.id) roles.push('owner');
  else if (await isCoOwner(scope.db, agent.id, actor.id)) roles.push('co-owner');
  if (agent.listedAt === null) return roles;
  if (scope.config.administrators.includes(actor.id)) roles.push('administrator');
  // The roles above may do all that the two below may.
  if (roles.length > 0) return roles;
  return [(await isApprover(scope, actor.id, agent.id)) ? 'approver' : 'colleague'];
}

export const allows = (roles: readonly Role[], operation: Permission): boolean =>
  OPERATIONS[operation].roles.some((role) => roles.includes(role));

/** Gives the agent, by its id or its row, to someone who may do `operation` with it. Refuses anyone else. */
export async function permit(
  scope: Scope,
  actor: Person,
  operation: Permission,
  idOrRow: string | AgentRow | undefined,
): Promise<PermittedAgent> {
  const agent = typeof idOrRow === 'string' ? await findAgent(scope.db, idOrRow) : idOrRow;
  const roles = await rolesOf(scope, actor, agent);
  if (!agent || roles.length === 0) throw new UserError('not-found', 'I cannot find that agent.');
  if (!allows(roles, operation))
    throw new UserError('forbidden', `Only ${OPERATIONS[operation].who} can do that.`);
  if (operation === 'change' && agent.status === 'archived')
    throw new UserError(
      'blocked',
      'This agent is archived. To change it, restore it first: type “restore” and its name.',
    );
  return { ...agent, roles };
}

/** The revisions that a reader may see, newest first. Undefined for an owner, who sees them all. */
export async function readableRevisions(
  db: Db,
  { id, roles }: PermittedAgent,
): Promise<number[] | undefined> {
  return allows(roles, 'read-drafts') ? undefined : submittedRevisions(db, id);
}

/** People who are no owners know an agent by the name that was last submitted. */
export const nameSeen = (agent: PermittedAgent): string =>
  allows(agent.roles, 'read-drafts') ? agent.name : submittedHeadline(agent).name;
