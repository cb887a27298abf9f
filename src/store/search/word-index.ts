// What it means for an agent to match words, and how the index of migration 006 narrows down those that may.
import { type RawBuilder, sql } from 'kysely';
import { isPostgres } from '../dialect.js';
import type { Db } from '../tables.js';

export type Sql = RawBuilder<unknown>;

/** The spellings of one typed word, from `searchWords`. An agent must hold a word that starts with one of them. */
export type Term = readonly string[];

export interface Wording {
  terms: readonly Term[];
  ownerTerms: readonly Term[];
}

interface Token {
  text: string;
  isWhole: boolean;
}

/** All of these, where each is any of its spellings, and a spelling is all of its tokens. */
type Lookup = Token[][][];

/** One grade of relevance. `holds` decides, the same in both stores; `lookup` finds at least those agents. */
export interface Tier {
  holds: Sql;
  lookup: Lookup;
  /** The terms in a script without spaces. The index has their characters, but not their order. */
  runs: readonly Term[];
}

/** The bars of the search text tell its parts from each other. Words hold no character that `like` reads. */
const PLACES = {
  wholeInName: { pattern: (word: string) => `% ${word} %|%|%`, mark: '_', isWhole: true },
  inName: { pattern: (word: string) => `% ${word}%|%|%`, mark: '_', isWhole: false },
  inOwner: { pattern: (word: string) => `%|%|% ${word}%`, mark: '@', isWhole: false },
  anywhere: { pattern: (word: string) => `% ${word}%`, mark: '', isWhole: false },
};

export const allOf = (conditions: readonly Sql[]): Sql =>
  conditions.length === 0 ? sql`true` : sql`(${sql.join(conditions, sql` and `)})`;

export const anyOf = (conditions: readonly Sql[]): Sql => sql`(${sql.join(conditions, sql` or `)})`;

/** What an agent's owners match, or what others do where that differs. */
export type TextColumn = 'search_text' | 'submitted_text';

const like = (column: TextColumn, pattern: string): Sql => sql`agents.${sql.raw(column)} like ${pattern}`;

export function tierOf(terms: readonly Term[], place: keyof typeof PLACES, column: TextColumn): Tier {
  const { pattern, mark, isWhole } = PLACES[place];
  return {
    holds: allOf(terms.map((term) => anyOf(term.map((word) => like(column, pattern(word)))))),
    lookup: terms.map((term) =>
      term.map((word) => word.split(' ').map((part) => ({ text: mark + part, isWhole }))),
    ),
    runs: terms.filter((term) => term.some((word) => word.includes(' '))),
  };
}

/** What every match holds, and the grades among them, best first. */
export function tiersOf({ terms, ownerTerms }: Wording, column: TextColumn): { matches: Sql; tiers: Tier[] } {
  const owner = tierOf(ownerTerms, 'inOwner', column);
  const anywhere = tierOf(terms, 'anywhere', column);
  const name = ` ${terms.map(([word]) => word).join(' ')} `;
  const exact = {
    holds: like(column, `${name}|%`),
    lookup: [[[{ text: name.replaceAll(' ', '='), isWhole: true }]]],
    runs: [],
  };
  const better =
    terms.length > 0 ? [exact, tierOf(terms, 'wholeInName', column), tierOf(terms, 'inName', column)] : [];
  return {
    matches: allOf([anywhere.holds, owner.holds]),
    tiers: [...better, anywhere].map((tier) => ({
      ...tier,
      lookup: [...tier.lookup, ...owner.lookup],
    })),
  };
}

/** PostgreSQL keeps this many characters of a token, and beginnings up to `SHORT` as tokens of their own. */
const LONGEST = 200;
const SHORT = 3;

function postgresToken({ text, isWhole }: Token): string {
  const characters = Array.from(text);
  const kept = characters.slice(0, LONGEST).join('');
  if (isWhole) return `'${kept}'`;
  return characters.length <= SHORT ? `'${kept}*'` : `'${kept}':*`;
}

const sqliteToken = ({ text, isWhole }: Token): string => `"${text}"${isWhole ? '' : '*'}`;

function isIndexed(db: Db, { lookup, runs }: Tier): Sql {
  const written = (token: (token: Token) => string, and: string, or: string): string =>
    lookup.map((term) => `(${term.map((tokens) => tokens.map(token).join(and)).join(or)})`).join(and);
  if (!isPostgres(db)) return sql`agent_search match ${written(sqliteToken, ' AND ', ' OR ')}`;
  const { pattern } = PLACES.anywhere;
  return allOf([
    // The inner select hides the words from the planner, which would read the whole table for a common one.
    sql`agent_search_tokens(search_text) @@ (select ${written(postgresToken, ' & ', ' | ')}::tsquery)`,
    ...runs.map((term) => anyOf(term.map((word) => sql`agent_search.search_text like ${pattern(word)}`))),
  ]);
}

/** Selects the ids of the agents that the index has for a tier. */
export function indexed(db: Db, tier: Tier): Sql {
  const keys = isPostgres(db) ? '' : 'cross join agent_search_keys on key = agent_search.rowid';
  return sql`select agent_id from agent_search ${sql.raw(keys)} where ${isIndexed(db, tier)}`;
}

export async function countIndexed(db: Db, tier: Tier, most: number): Promise<number> {
  const { rows } = await sql<{ found: number }>`select cast(count(*) as integer) as found
    from (select 1 from agent_search where ${isIndexed(db, tier)} limit ${most}) matched`.execute(db);
  return rows[0]?.found ?? 0;
}

/**
 * Words that hold `word`, and those that may be a slip away from it: one slip leaves the start or the end as it was.
 * They come from drafts too, so search with them and never show them.
 */
export async function wordsAround(db: Db, word: string): Promise<string[]> {
  const letters = Array.from(word);
  const middle = Math.floor(letters.length / 2);
  const [start, end] = [letters.slice(0, middle).join(''), letters.slice(middle + 1).join('')];
  // The index has the words by their start. For the rest every word is read, and one quick test rules out most.
  const { rows } = await sql<{ words: string | null }>`select string_agg(word, ' ') as words from (
    select word from agent_search_words where word like ${`${start}%`}
    union all
    select word from agent_search_words where ${sql.raw(isPostgres(db) ? 'strpos' : 'instr')}(word, ${end}) > 0
      and (word like ${`%${word}%`} or (word like ${`%${end}`} and length(word) <= ${letters.length + 2}))
  ) near`.execute(db);
  return [...new Set(rows[0]?.words?.split(' '))];
}
