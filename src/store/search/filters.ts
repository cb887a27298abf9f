// Everything that a search asks for but its words, as SQL.
import { sql } from 'kysely';
import type { TargetId } from '../../brief/schema/brief.js';
import { isPostgres } from '../dialect.js';
import { allOf, anyOf, type Sql, type Wording } from './word-index.js';
import type { Db } from '../tables.js';

export type SearchKind = 'agents' | 'requests' | 'builds';

export interface Criteria extends Wording {
  subject: SearchKind;
  tenantId: string;
  /** Who looks: they find the agents that are listed, and those that they own or co-own. */
  viewerId: string;
  agentId?: string;
  /** Only the agents that this person owns or co-owns. */
  ownerId?: string;
  /** Only the requests that this person was asked to decide. */
  approverId?: string;
  states?: readonly string[];
  targets?: readonly TargetId[];
  since?: number;
}

// The times are written as the indexes of migration 006 have them.
const COLUMNS: Record<SearchKind, { agentId: string; time: string }> = {
  agents: { agentId: 'id', time: 'updated_at' },
  requests: { agentId: 'agent_id', time: 'coalesce(closed_at, created_at)' },
  builds: { agentId: 'agent_id', time: 'coalesce(finished_at, created_at)' },
};

const LIVE_STATES = ['packaged', 'submitted', 'published'];
const IS_KEPT = sql`agents.status <> 'archived'`;

const coOwnedBy = (personId: string): Sql =>
  sql`select agent_id from co_owners where person_id = ${personId}`;

const isOwnedBy = (personId: string): Sql =>
  sql`(agents.owner_id = ${personId} or agents.id in (${coOwnedBy(personId)}))`;

/** Those for which `rolesOf` gives the person a role. A test holds the two against each other. */
export const isVisibleTo = (personId: string): Sql =>
  sql`(agents.listed_at is not null or ${isOwnedBy(personId)})`;

/** One expression on the newest revision or another on the last submitted one, whichever the person may see. */
export const asSeenBy = (personId: string, newest: Sql, submitted: Sql): Sql =>
  sql`(case when agents.submitted_text is null or ${isOwnedBy(personId)} then ${newest} else ${submitted} end)`;

/** Only a draft, shelved or not, can have another target than was submitted. The indexes tell that without the table. */
const targetSeenBy = (personId: string): Sql =>
  sql`(case when agents.status in ('draft', 'archived')
    then ${asSeenBy(personId, sql`agents.target`, sql`agents.submitted_target`)} else agents.target end)`;

/** What is asked of the agent, whether it or its request or build is sought. */
export function agentFits({ subject, viewerId, targets, states }: Criteria): Sql {
  return allOf([
    ...(subject === 'agents' && states ? [] : [IS_KEPT]),
    ...(targets ? [sql`${targetSeenBy(viewerId)} in (${sql.join(targets)})`] : []),
    isVisibleTo(viewerId),
  ]);
}

/** A row must meet one of these. Each has an index in time order, which their `or` has not. */
function stateConditions({ subject, states }: Criteria): Sql[] {
  if (!states) return [sql`true`];
  if (subject !== 'agents') return states.map((state) => sql`state = ${state}`);
  return states.flatMap((state) => [
    // SQLite takes a partial index only where the query repeats its condition.
    state === 'draft' ? sql`status = 'draft'` : sql`(status = ${state} and status <> 'draft')`,
    ...(LIVE_STATES.includes(state) ? [sql`(live_status = ${state} and ${IS_KEPT})`] : []),
  ]);
}

/** Conditions that pick few rows, written so that either store starts from their ids and looks each one up. */
function startsOf(db: Db, criteria: Criteria, agentIds: Sql | undefined): Sql[] {
  const { subject, tenantId, agentId, ownerId, approverId } = criteria;
  const among = (column: string, ids: Sql): Sql =>
    isPostgres(db) ? sql`${sql.ref(column)} = any (array(${ids}))` : sql`${sql.ref(column)} in (${ids})`;
  const agent = COLUMNS[subject].agentId;
  const owned = sql`select id from agents where tenant_id = ${tenantId} and owner_id = ${ownerId}`;
  // What a person has delegated, or approved in part, no longer waits for them.
  const stillAsked = criteria.states?.join() === 'pending' ? sql` and state = 'asked'` : sql``;
  return [
    ...(agentIds ? [among(agent, agentIds)] : []),
    ...(agentId ? [sql`${sql.ref(agent)} = ${agentId}`] : []),
    ...(ownerId ? [among(agent, sql`${owned} union ${coOwnedBy(ownerId)}`)] : []),
    ...(approverId
      ? [among('id', sql`select request_id from approvers where person_id = ${approverId}${stillAsked}`)]
      : []),
  ];
}

interface Narrowing {
  /** Selects the only agents to look at. */
  agentIds?: Sql;
  /** A condition on the table `agents`. */
  agentHolds?: Sql;
  /** An expression on that table, which is selected as `grade`. */
  grade?: Sql;
}

/** Selects the `id` and `time` of the newest rows that pass the filters of their own table. */
export function newestRows(
  db: Db,
  criteria: Criteria,
  count: number,
  { agentIds, agentHolds, grade }: Narrowing,
): Sql {
  const { subject, tenantId, since } = criteria;
  const { agentId, time } = COLUMNS[subject];
  const starts = startsOf(db, criteria, agentIds);
  // Not a join, for which PostgreSQL may read every agent.
  const ofAgent = (holds: Sql): Sql =>
    subject === 'agents'
      ? holds
      : sql`(select ${holds} from agents where agents.id = ${sql.ref(subject)}.agent_id)`;
  const conditions = allOf([
    // As an expression the tenant is of no use to an index by time, which a planner would prefer for its order.
    sql`${sql.raw(starts.length > 0 ? "tenant_id || ''" : 'tenant_id')} = ${tenantId}`,
    ...starts,
    ...(since === undefined ? [] : [sql`${sql.raw(time)} >= ${since}`]),
    ...(agentHolds ? [ofAgent(agentHolds)] : []),
  ]);
  const order = sql`order by time desc, id desc limit ${count}`;
  const newestIn = (state: Sql, graded: Sql = sql`0`): Sql =>
    sql`select id, ${sql.ref(agentId)} as agent_id, ${sql.raw(time)} as time, ${graded} as grade
      from ${sql.table(subject)} where ${state} and ${conditions} ${order}`;
  const states = stateConditions(criteria);
  if (starts.length > 0 || states.length === 1) return newestIn(anyOf(states), grade && ofAgent(grade));
  const parts = states.map((state) => sql`select * from (${newestIn(state)}) part`);
  const merged = sql`${sql.join(parts, sql` union `)} ${order}`;
  return grade
    ? sql`select id, time, (select ${grade} from agents where agents.id = merged.agent_id) as grade from (${merged}) merged`
    : merged;
}
