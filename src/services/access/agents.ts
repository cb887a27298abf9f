import { UserError } from '../../brief/errors.js';
import { findAgent } from '../../store/agents.js';
import { isCoOwner } from '../../store/co-owners.js';
import { wasAskedAbout } from '../../store/requests.js';
import type { AgentRow, Db } from '../../store/tables.js';
import type { Actor, ServiceContext } from '../context.js';

// Who may do what with an agent is decided here and nowhere else.

export type Role = 'owner' | 'co-owner' | 'approver' | 'administrator' | 'colleague';

const OPERATIONS = {
  /** Name, description, owner and status. */
  'look-up': {
    roles: ['owner', 'co-owner', 'approver', 'administrator', 'colleague'],
    who: 'people in the organisation',
  },
  /** Briefs, requests, builds, files, results and history. */
  read: {
    roles: ['owner', 'co-owner', 'approver', 'administrator'],
    who: 'the agent’s owners and approvers',
  },
  /** Edits, requests for approval, builds and tests. */
  change: { roles: ['owner', 'co-owner'], who: 'the agent’s owner' },
  /** Co-owners, handing over and archiving. */
  manage: { roles: ['owner', 'co-owner', 'administrator'], who: 'the agent’s owner' },
} satisfies Record<string, { roles: Role[]; who: string }>;

export type Operation = keyof typeof OPERATIONS;

/** The store, or a transaction on it, and the settings. */
type Scope = Pick<ServiceContext, 'config'> & { db: Db };

/** Undefined for someone who must not learn that the agent exists: a draft that was never submitted is its owners' alone. */
export async function roleOf(
  { db, config }: Scope,
  actor: Actor,
  agent: AgentRow,
): Promise<Role | undefined> {
  if (agent.tenantId !== actor.tenantId) return undefined;
  if (agent.ownerId === actor.id) return 'owner';
  if (await isCoOwner(db, agent.id, actor.id)) return 'co-owner';
  if (agent.listedAt === null) return undefined;
  if (config.administrators.includes(actor.id)) return 'administrator';
  return (await wasAskedAbout(db, agent.id, actor.id)) ? 'approver' : 'colleague';
}

export const allows = (role: Role, operation: Operation): boolean =>
  OPERATIONS[operation].roles.some((each) => each === role);

/** Gives the agent, by its id or its row, to someone who may do `operation` with it. Refuses anyone else. */
export async function permit(
  scope: Scope,
  actor: Actor,
  operation: Operation,
  idOrRow: string | AgentRow | undefined,
): Promise<AgentRow & { role: Role }> {
  const agent = typeof idOrRow === 'string' ? await findAgent(scope.db, idOrRow) : idOrRow;
  const role = agent && (await roleOf(scope, actor, agent));
  if (!agent || !role) throw new UserError('not-found', 'I cannot find that agent.');
  if (!allows(role, operation))
    throw new UserError('forbidden', `Only ${OPERATIONS[operation].who} can do that.`);
  return { ...agent, role };
}
