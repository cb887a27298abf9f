import { type Migration, sql } from 'kysely';
import { isPostgres } from '../dialect.js';
import { searchTextOf } from '../../brief/search-text.js';
import type { Db } from '../tables.js';

// Each is in time order and holds every column that a filter reads, so the newest rows are picked without the table.
const AGENTS = 'updated_at, id, target, listed_at, owner_id';
const SHARED = [
  `create index if not exists agents_newest on agents (tenant_id, ${AGENTS}, status)`,
  'drop index if exists agents_by_change',
  // With the id in it, or SQLite would rather read the whole of the index above.
  'create index if not exists agents_of_owner on agents (tenant_id, owner_id, id)',
  'drop index if exists agents_by_owner',
  // Partial, so that saving a draft does not write to them.
  `create index if not exists agents_by_status on agents (tenant_id, status, ${AGENTS}) where status <> 'draft'`,
  `create index if not exists agents_by_live_status on agents (tenant_id, live_status, ${AGENTS}, status)
    where live_status is not null`,
  ...Object.entries({ requests: 'closed_at', builds: 'finished_at' }).flatMap(([table, end]) => {
    const columns = `(coalesce(${end}, created_at)), id, agent_id, ${end}, created_at`;
    return [
      `create index if not exists ${table}_newest on ${table} (tenant_id, ${columns})`,
      `create index if not exists ${table}_newest_by_state on ${table} (tenant_id, state, ${columns})`,
    ];
  }),
];

/** Every word, then the name's again after `_`, the owner's after `@`, and the whole name joined by `=`. */
const tokens = (text: string, name: string, owner: string): string =>
  `replace(${text}, '|', '') || replace(rtrim(${name}), ' ', ' _') || replace(rtrim(${owner}), ' ', ' @')
    || ' ' || replace(${name}, ' ', '=')`;

const after = (text: string): string => `substr(${text}, instr(${text}, '|') + 1)`;
const SQLITE_KEY = '(select key from agent_search_keys where agent_id = new.id)';
const SQLITE_INDEXING = `
  insert into agent_search_keys (agent_id) values (new.id) on conflict do nothing;
  delete from agent_search where rowid = ${SQLITE_KEY};
  insert into agent_search (rowid, tokens) values (${SQLITE_KEY},
    ${tokens('new.search_text', "substr(new.search_text, 1, instr(new.search_text, '|') - 1)", after(after('new.search_text')))});
  insert into agent_search_words select value
    from json_each('[' || replace(json_quote(new.search_text), ' ', '","') || ']')
    where length(value) between 3 and 40 on conflict do nothing;`;

const SQLITE = [
  // VACUUM may renumber the rows of `agents`, but never a declared integer key.
  'create table if not exists agent_search_keys (key integer primary key, agent_id text not null unique)',
  'create table if not exists agent_search_words (word text primary key) without rowid',
  `create virtual table if not exists agent_search using fts5
    (tokens, content = '', contentless_delete = 1, detail = none, prefix = '1 2 3', tokenize = "ascii tokenchars '_@='")`,
  `create trigger if not exists agent_search_added after insert on agents begin ${SQLITE_INDEXING} end`,
  `create trigger if not exists agent_search_changed after update of search_text on agents
    when old.search_text <> new.search_text begin ${SQLITE_INDEXING} end`,
];

// A table of its own: an index on `agents` would be written to on every save, whatever had changed.
const POSTGRES = [
  `create table if not exists agent_search (
    agent_id text primary key references agents (id) on delete cascade, search_text text not null)`,
  // Short beginnings are tokens too, as in SQLite. The cost keeps the planner from ever doing without the index.
  `create or replace function agent_search_tokens(text) returns tsvector language sql immutable cost 10000 as $$
    select array_to_tsvector(coalesce(array_agg(form), '{}'))
    from string_to_table(${tokens('$1', "split_part($1, '|', 1)", "split_part($1, '|', 3)")}, ' ') token,
      unnest(array[left(token, 200), left(token, 1) || '*', left(token, 2) || '*', left(token, 3) || '*']) form
    where token <> '' $$`,
  `create index if not exists agent_search_by_token on agent_search using gin (agent_search_tokens(search_text))
    with (gin_pending_list_limit = 256)`,
  'create table if not exists agent_search_words (word text collate "C" primary key)',
  // Words go in in order, so that two saves cannot deadlock.
  `create or replace function index_agent() returns trigger language plpgsql as $$ begin
    insert into agent_search values (new.id, new.search_text)
      on conflict (agent_id) do update set search_text = excluded.search_text;
    insert into agent_search_words select word from string_to_table(new.search_text, ' ') word
      where length(word) between 3 and 40 order by word on conflict do nothing;
    return null;
  end $$`,
  'create or replace trigger agent_search_added after insert on agents for each row execute function index_agent()',
  `create or replace trigger agent_search_changed after update of search_text on agents for each row
    when (old.search_text <> new.search_text) execute function index_agent()`,
];

const BATCH = 500;

/** Writes each older row's text in today's form, which sets off the trigger. A batch is one statement. */
async function indexOlderRows(db: Db): Promise<void> {
  for (let last = ''; ;) {
    const { rows } = await sql<{ id: string; name: string; description: string; owner: string }>`
      select id, name, description, owner_name as owner from agents
      where id > ${last} order by id limit ${BATCH}`.execute(db);
    if (rows.length === 0) return;
    const texts = rows.map((row) => sql`(${row.id}, ${searchTextOf({ ...row, ownerName: row.owner })})`);
    await sql`with fresh (id, text) as (values ${sql.join(texts)})
      update agents set search_text = fresh.text from fresh where agents.id = fresh.id`.execute(db);
    last = rows.at(-1)?.id ?? last;
  }
}

export const search: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db: Db) {
    for (const statement of [...SHARED, ...(isPostgres(db) ? POSTGRES : SQLITE)])
      await sql.raw(statement).execute(db);
    await indexOlderRows(db);
  },
};
