import { sql } from 'kysely';
import type { Db } from '../tables.js';
import { agentFits, asSeenBy, type Criteria, isVisibleTo, newestRows } from './filters.js';
import {
  countIndexed,
  indexed,
  type Sql,
  type TextColumn,
  type Tier,
  tierOf,
  tiersOf,
} from './word-index.js';

/**
 * With more rows than this in the index, a word is common enough for as many of the newest rows to hold `count`
 * matches. The two costs meet at the root of `count` times the store's size, here taken as 160,000.
 */
const mostToRead = (count: number): number => Math.ceil(400 * Math.sqrt(count));

async function idsIn(db: Db, query: Sql): Promise<string[]> {
  return (await sql<{ id: string }>`${query}`.execute(db)).rows.map(({ id }) => id);
}

/**
 * The best `count` rows: by tier, and newest first within one. Where the filters leave few rows, all are read.
 * Otherwise a common word fills its tier from the newest rows, and a rare one has few rows in the index. Each way
 * gives the same rows, and none reads many.
 */
async function bestIds(db: Db, criteria: Criteria, count: number): Promise<string[]> {
  const gradeBy = (column: TextColumn): Sql => {
    const { matches, tiers } = tiersOf(criteria, column);
    const grades = tiers.map(({ holds }, at) => sql`when ${holds} then ${sql.lit(at)}`);
    return sql`case when ${matches} and ${agentFits(criteria)} then case ${sql.join(grades, sql` `)} end end`;
  };
  const grade = asSeenBy(criteria.viewerId, gradeBy('search_text'), gradeBy('submitted_text'));
  const { tiers } = tiersOf(criteria, 'search_text');
  const most = mostToRead(count);
  // The agent of a request or build is looked up only once, for its grade.
  const visible = criteria.subject === 'agents' ? { agentHolds: agentFits(criteria) } : {};
  const newest = sql`select id from (${newestRows(db, criteria, most, { ...visible, grade })}) newest`;

  const { states, ownerId, approverId, agentId, since } = criteria;
  if ([states, ownerId, approverId, agentId, since].some(Boolean)) {
    const last = sql`select id from (${newestRows(db, criteria, most, visible)}) newest limit 1 offset ${most - 1}`;
    if ((await idsIn(db, last)).length === 0)
      return idsIn(
        db,
        sql`${newest} where grade is not null order by grade, time desc, id desc limit ${count}`,
      );
  }

  let found: string[] = [];
  for (const [at, tier] of tiers.entries()) {
    const wanted = count - found.length;
    const candidates = wanted > 0 ? await countIndexed(db, tier, most) : 0;
    if (candidates === 0) continue;
    const recent = sql`${newest} where grade = ${sql.lit(at)} order by time desc, id desc limit ${wanted}`;
    const narrowing = { agentIds: indexed(db, tier), agentHolds: sql`${grade} = ${sql.lit(at)}` };
    const ids = candidates < most ? [] : await idsIn(db, recent);
    found = found.concat(
      ids.length === wanted ? ids : await idsIn(db, newestRows(db, criteria, wanted, narrowing)),
    );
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
  const tier = (column: TextColumn): Tier => tierOf([[word]], 'anywhere', column);
  const holds = asSeenBy(viewerId, tier('search_text').holds, tier('submitted_text').holds);
  const { rows } = await sql`select 1 from (${indexed(db, tier('search_text'))}) found
    where (select agents.tenant_id = ${tenantId} and ${isVisibleTo(viewerId)} and ${holds}
      from agents where id = found.agent_id)
    limit 1`.execute(db);
  return rows.length > 0;
}
