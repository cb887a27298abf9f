import { sql } from 'kysely';
import type { Target } from '../brief/schema/brief.js';
import { isPostgres } from './dialect.js';
import { allOf, indexed, type Sql, tierOf, tiersOf, type Wording } from './search-index.js';
import type { Db } from './tables.js';

export type Subject = 'agents' | 'requests' | 'builds';

export interface Criteria extends Wording {
  subject: Subject;
  tenantId: string;
  /** Who looks: they find the agents that are listed, and those that they own or co-own. */
  viewerId: string;
  agentId?: string;
  /** Only the agents that this person owns or co-owns. */
  ownerId?: string;
  /** Only the requests that this person was asked to decide. */
  approverId?: string;
  states?: readonly string[];
  targets?: readonly Target[];
  since?: number;
}

// The times are written as the indexes of migration 006 have them.
const SUBJECTS: Record<Subject, { from: string; agentId: string; time: string }> = {
  agents: { from: 'agents', agentId: 'agents.id', time: 'agents.updated_at' },
  requests: {
    from: 'requests cross join agents',
    agentId: 'requests.agent_id',
    time: 'coalesce(requests.closed_at, requests.created_at)',
  },
  builds: {
    from: 'builds cross join agents',
    agentId: 'builds.agent_id',
    time: 'coalesce(builds.finished_at, builds.created_at)',
  },
};

/** Written so that either store starts from the ids, and looks each one up. */
const among = (db: Db, column: string, ids: Sql): Sql =>
  isPostgres(db) ? sql`${sql.raw(column)} = any (array(${ids}))` : sql`${sql.raw(column)} in (${ids})`;

const coOwnedBy = (personId: string): Sql =>
  sql`select agent_id from co_owners where person_id = ${personId}`;

/** Those for which `roleOf` gives the person a role. A test holds the two against each other. */
const isVisibleTo = (personId: string): Sql =>
  sql`(agents.listed_at is not null or agents.owner_id = ${personId} or agents.id in (${coOwnedBy(personId)}))`;

function inStates({ subject, states }: Criteria): Sql {
  const isKept = sql`agents.status <> 'archived'`;
  if (!states) return isKept;
  const wanted = sql.join(states);
  return subject === 'agents'
    ? sql`(agents.status in (${wanted}) or (agents.live_status in (${wanted}) and ${isKept}))`
    : sql`${sql.ref(`${subject}.state`)} in (${wanted}) and ${isKept}`;
}

/** `from … where …` for all of the criteria but the words, within the rows that `start` picks if it is given. */
function rowsFor(db: Db, criteria: Criteria, start?: Sql): Sql {
  const { subject, tenantId, viewerId, ownerId, approverId, targets, since } = criteria;
  const { from, agentId, time } = SUBJECTS[subject];
  const owned = sql`select id from agents where tenant_id = ${tenantId} and owner_id = ${ownerId}`;
  const starts = [
    start,
    criteria.agentId && sql`${sql.raw(agentId)} = ${criteria.agentId}`,
    ownerId && among(db, agentId, sql`${owned} union ${coOwnedBy(ownerId)}`),
    approverId &&
      among(db, 'requests.id', sql`select request_id from approvers where person_id = ${approverId}`),
  ].flatMap((each) => (typeof each === 'object' ? [each] : []));
  // As an expression the tenant is of no use to the index by time, which a planner would prefer for its order.
  const tenant = sql.raw(`${subject}.tenant_id${starts.length > 0 ? " || ''" : ''}`);
  return sql`from ${sql.raw(from)} where ${allOf([
    sql`${tenant} = ${tenantId}`,
    ...starts,
    ...(subject === 'agents' ? [] : [sql`agents.id = ${sql.raw(agentId)}`]),
    inStates(criteria),
    ...(targets ? [sql`agents.target in (${sql.join(targets)})`] : []),
    ...(since === undefined ? [] : [sql`${sql.raw(time)} >= ${since}`]),
    isVisibleTo(viewerId),
  ])}`;
}

const newestFirst = ({ subject }: Criteria): Sql =>
  sql.raw(`${SUBJECTS[subject].time} desc, ${subject}.id desc`);

const newestIds = (criteria: Criteria, rows: Sql, count: number, skip = 0): Sql =>
  sql`select ${sql.ref(`${criteria.subject}.id`)} ${rows} order by ${newestFirst(criteria)} limit ${count} offset ${skip}`;

async function run<Row = { id: string }>(db: Db, query: Sql): Promise<Row[]> {
  return (await sql<Row>`${query}`.execute(db)).rows;
}

/** How many of the newest rows are read for each result. A word that is rarer than that is cheap on the index. */
const READ_PER_RESULT = 40;
const MOST_READ = 4000;

/**
 * The best `count` rows: by tier, and newest first within one. A common word fills its tier from the newest rows
 * alone, and a rare one has few rows in the index, so neither way reads many.
 */
async function bestIds(db: Db, criteria: Criteria, count: number): Promise<string[]> {
  const { from, agentId } = SUBJECTS[criteria.subject];
  const id = `${criteria.subject}.id`;
  const { matches, tiers } = tiersOf(criteria);
  const grades = tiers.map(({ holds }, at) => sql`when ${holds} then ${sql.lit(at)}`);
  const grade = sql`case when not ${matches} then ${sql.lit(tiers.length)} ${sql.join(grades, sql` `)} end`;
  const toRead = Math.min(Math.max(count, 25) * READ_PER_RESULT, MOST_READ);
  const recent = await run<{ id: string; grade: number; seen: number }>(
    db,
    sql`select ${sql.ref(id)}, ${grade} as grade, cast(count(*) over () as integer) as seen from ${sql.raw(from)}
      where ${among(db, id, newestIds(criteria, rowsFor(db, criteria), toRead))} and agents.id = ${sql.raw(agentId)}
      order by grade, ${newestFirst(criteria)} limit ${count}`,
  );
  const isAllSeen = (recent[0]?.seen ?? 0) < toRead;
  const found: string[] = [];
  for (const [at, tier] of tiers.entries()) {
    const wanted = count - found.length;
    let rows: { id: string }[] = recent.filter((row) => row.grade === at).slice(0, wanted);
    if (rows.length < wanted && !isAllSeen) {
      const candidates = rowsFor(db, criteria, among(db, agentId, indexed(db, tier)));
      rows = await run(db, newestIds(criteria, sql`${candidates} and ${grade} = ${sql.lit(at)}`, wanted));
    }
    for (const row of rows) found.push(row.id);
  }
  return found;
}

/** The ids of one page. Undefined when the words match nothing on any page. */
export async function searchIds(
  db: Db,
  criteria: Criteria,
  skip: number,
  count: number,
): Promise<string[] | undefined> {
  if (criteria.terms.length + criteria.ownerTerms.length === 0)
    return (await run(db, newestIds(criteria, rowsFor(db, criteria), count, skip))).map(({ id }) => id);
  const ids = await bestIds(db, criteria, skip + count);
  return ids.length > 0 ? ids.slice(skip) : undefined;
}

/** Whether any agent that the viewer can find has a word that starts so. */
export async function isWordInUse(
  db: Db,
  { tenantId, viewerId }: Pick<Criteria, 'tenantId' | 'viewerId'>,
  word: string,
): Promise<boolean> {
  const { rows } = await sql`select 1 from (${indexed(db, tierOf([[word]], 'anywhere'))}) found
    where (select agents.tenant_id = ${tenantId} and ${isVisibleTo(viewerId)} from agents where id = found.agent_id)
    limit 1`.execute(db);
  return rows.length > 0;
}
