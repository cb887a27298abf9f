import { sql } from 'kysely';
import { agentFits, type Criteria, isVisibleTo, newestRows } from './search-filters.js';
import { countIndexed, indexed, type Sql, tierOf, tiersOf } from './search-index.js';
import type { Db } from './tables.js';

/**
 * With more rows than this in the index, a word is common enough for as many of the newest rows to hold `count`
 * matches. The two costs meet at the root of `count` times the store's size, here taken as 160,000.
 */
const mostToRead = (count: number): number => Math.ceil(400 * Math.sqrt(count));

async function idsIn(db: Db, query: Sql): Promise<string[]> {
  return (await sql<{ id: string }>`${query}`.execute(db)).rows.map(({ id }) => id);
}

/** The first `wanted` of a grade among the newest `most` rows. Undefined if they are too few, and there are older rows. */
async function fromNewest(
  db: Db,
  criteria: Criteria,
  [grade, at]: [Sql, number],
  [wanted, most]: [number, number],
): Promise<string[] | undefined> {
  // The agent of a request or build is looked up once, for its grade.
  const narrowing = criteria.subject === 'agents' ? { agentHolds: agentFits(criteria) } : {};
  const ids = await idsIn(
    db,
    sql`select id from (${newestRows(db, criteria, most, { ...narrowing, grade })}) newest
      where grade = ${sql.lit(at)} order by time desc, id desc limit ${wanted}`,
  );
  if (ids.length === wanted) return ids;
  const last = sql`select id from (${newestRows(db, criteria, most, narrowing)}) newest limit 1 offset ${most - 1}`;
  return (await idsIn(db, last)).length === 0 ? ids : undefined;
}

/**
 * The best `count` rows: by tier, and newest first within one. A common word fills its tier from the newest rows
 * alone, and a rare one has few rows in the index, so neither way reads many. Both give the same rows.
 */
async function bestIds(db: Db, criteria: Criteria, count: number): Promise<string[]> {
  const { matches, tiers } = tiersOf(criteria);
  const grades = tiers.map(({ holds }, at) => sql`when ${holds} then ${sql.lit(at)}`);
  const grade = sql`case when not (${matches} and ${agentFits(criteria)}) then ${sql.lit(tiers.length)}
    ${sql.join(grades, sql` `)} end`;
  let found: string[] = [];
  for (const [at, tier] of tiers.entries()) {
    const wanted = count - found.length;
    if (wanted === 0) break;
    const most = mostToRead(count);
    const candidates = await countIndexed(db, tier, most);
    if (candidates === 0) continue;
    const recent = candidates < most ? undefined : await fromNewest(db, criteria, [grade, at], [wanted, most]);
    const narrowing = { agentIds: indexed(db, tier), agentHolds: sql`${grade} = ${sql.lit(at)}` };
    found = found.concat(recent ?? (await idsIn(db, newestRows(db, criteria, wanted, narrowing))));
  }
  return found;
}

/** The ids of one page. Undefined when the words match nothing on any page. */
export async function searchIds(db: Db, criteria: Criteria, skip: number, count: number): Promise<string[] | undefined> {
  if (criteria.terms.length + criteria.ownerTerms.length === 0) {
    const newest = newestRows(db, criteria, skip + count, { agentHolds: agentFits(criteria) });
    return (await idsIn(db, newest)).slice(skip);
  }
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
