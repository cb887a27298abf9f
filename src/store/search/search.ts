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

/** In multiples of that: fewer rows in the index make a word rare, and more make it common. */
const [RARE, COMMON] = [0.3, 2];
/** For a word in between, this many times as many rows are read, since those that the index lacks cost little. */
const LONG_STRETCH = 6;
const ALL = 2 ** 31 - 1;

async function idsIn(db: Db, query: Sql): Promise<string[]> {
  return (await sql<{ id: string }>`${query}`.execute(db)).rows.map(({ id }) => id);
}

/**
 * The best `count` rows: by tier, and newest first within one. Where the filters leave few rows, all are read.
 * Otherwise a common word fills its tier from the newest rows, and a rare one has few rows in the index. A word between
 * the two is looked for among the newest rows that the index has. Each way gives the same rows, and none reads many.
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
  const graded = (length: number): Sql =>
    sql`select id from (${newestRows(db, criteria, length, { ...visible, grade })}) newest`;
  const stretch = (length: number): Sql =>
    sql`select id from (${newestRows(db, criteria, length, visible)}) newest`;
  const hasFewerThan = async (length: number): Promise<boolean> =>
    (await idsIn(db, sql`${stretch(length)} limit 1 offset ${length - 1}`)).length === 0;

  const bestOfAll = (length: number): Promise<string[]> =>
    idsIn(
      db,
      sql`${graded(length)} where grade is not null order by grade, time desc, id desc limit ${count}`,
    );

  const { states, ownerId, approverId, agentId, since } = criteria;
  // One person's or one agent's rows have no index by time, so every way would read them all.
  if ([ownerId, approverId, agentId].some(Boolean)) return bestOfAll(ALL);
  if ([states, since].some(Boolean) && (await hasFewerThan(most))) return bestOfAll(most);

  async function bestOf(tier: Tier, at: Sql, wanted: number): Promise<string[]> {
    const candidates = await countIndexed(db, tier, COMMON * most);
    if (candidates === 0) return [];
    const first = sql`order by time desc, id desc limit ${wanted}`;
    if (candidates === COMMON * most) {
      const ids = await idsIn(db, sql`${graded(most)} where grade = ${at} ${first}`);
      if (ids.length === wanted) return ids;
    } else if (candidates >= RARE * most) {
      const gradeIfIndexed = sql`case when agent_id in (${indexed(db, tier)})
        then (select ${grade} from agents where agents.id = newest.agent_id) end`;
      const ids = await idsIn(
        db,
        sql`${stretch(LONG_STRETCH * most)} where ${gradeIfIndexed} = ${at} ${first}`,
      );
      if (ids.length === wanted || (await hasFewerThan(LONG_STRETCH * most))) return ids;
    }
    return idsIn(
      db,
      newestRows(db, criteria, wanted, { agentIds: indexed(db, tier), agentHolds: sql`${grade} = ${at}` }),
    );
  }

  const found: string[] = [];
  for (const [at, tier] of tiers.entries())
    if (found.length < count) found.push(...(await bestOf(tier, sql.lit(at), count - found.length)));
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
