import { type Migration, sql } from 'kysely';
import { isPostgres } from '../dialect.js';

const PARTS = `create table if not exists brief_parts (
  agent_id text not null references agents (id), digest text not null, content text not null,
  primary key (agent_id, digest))`;

const sqliteWords = (text: string): string =>
  `json_each('[' || replace(json_quote(${text}), ' ', '","') || ']')`;

const SQLITE = [
  ...['update', 'delete'].map(
    (change) => `create trigger if not exists brief_parts_refuse_${change} before ${change} on brief_parts
      begin select raise(abort, 'History is append-only'); end`,
  ),
  // SQLite runs triggers in no promised order, so the agent's own entry in the index may still be the old one.
  `create trigger if not exists agent_search_words_dropped after update of search_text on agents
    when old.search_text <> new.search_text begin
    delete from agent_search_words where word in (
      select value from ${sqliteWords('old.search_text')}
      where length(value) between 3 and 40 and instr(new.search_text, ' ' || value || ' ') = 0
        and not exists (select 1 from agent_search where agent_search match '"' || value || '"'
          and rowid <> (select key from agent_search_keys where agent_id = new.id)));
  end`,
  `delete from agent_search_words where word not in (select value from agents, ${sqliteWords('search_text')})`,
];

const POSTGRES = [
  `create or replace trigger brief_parts_refuse_change before update or delete or truncate on brief_parts
    execute function refuse_rewriting()`,
  // A save locks the words that it gains, so that another one, which cannot see it yet, does not drop them.
  // Words go in in order and dropping never waits, so two saves cannot deadlock.
  `create or replace function index_agent() returns trigger language plpgsql as $$
  declare
    had text[] := string_to_array(coalesce(old.search_text, ''), ' ');
    has text[] := string_to_array(new.search_text, ' ');
    gained text[] := array(select unnest(has) except select unnest(had));
    lost text;
  begin
    insert into agent_search values (new.id, new.search_text)
      on conflict (agent_id) do update set search_text = excluded.search_text;
    perform from agent_search_words where word = any (gained) for key share;
    insert into agent_search_words select word from unnest(gained) word
      where length(word) between 3 and 40 order by word on conflict do nothing;
    for lost in select word from agent_search_words
      where word = any (array(select unnest(had) except select unnest(has))) for update skip locked
    loop
      delete from agent_search_words where word = lost and not exists (
        select from agent_search where agent_search_tokens(search_text) @@ (select quote_literal(lost)::tsquery));
    end loop;
    return null;
  end $$`,
  `delete from agent_search_words where word in (select word from agent_search_words
    except select string_to_table(search_text, ' ') collate "C" from agents)`,
];

/** Large parts of briefs are stored once, and a word leaves the index with the last agent that held it. */
export const briefParts: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db) {
    for (const statement of [PARTS, ...(isPostgres(db) ? POSTGRES : SQLITE)])
      await sql.raw(statement).execute(db);
  },
};
