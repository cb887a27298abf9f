import { type Migration, sql } from 'kysely';
import { isPostgres } from '../dialect.js';

const TABLES = [
  `create table if not exists co_owners (
    agent_id text not null references agents (id), person_id text not null, person_name text not null,
    primary key (agent_id, person_id))`,
  'create index if not exists co_owners_by_person on co_owners (person_id)',
  `create table if not exists events (
    id text primary key, agent_id text not null references agents (id), kind text not null, revision integer,
    subject_id text, actor_id text, actor_name text, detail text, created_at bigint not null)`,
  'create index if not exists events_by_agent on events (agent_id, created_at)',
];

const REFUSAL = 'History is append-only';

/** A revision's brief is left open, so that a later migration can rewrite its format. */
const GUARDED = [
  ['events', 'update'],
  ['events', 'delete'],
  ['revisions', 'update of agent_id, number, author_id, author_name, created_at'],
  ['revisions', 'delete'],
].map(([table = '', change = '']) => ({ table, change, name: `${table}_refuse_${change.slice(0, 6)}` }));

const SQLITE_GUARDS = GUARDED.map(
  ({ name, table, change }) =>
    `create trigger if not exists ${name} before ${change} on ${table} begin select raise(abort, '${REFUSAL}'); end`,
);

const POSTGRES_GUARDS = [
  `create or replace function refuse_rewriting() returns trigger language plpgsql as $$
    begin raise exception '${REFUSAL}'; end $$`,
  ...GUARDED.map(
    ({ name, table, change }) =>
      `create or replace trigger ${name} before ${change.replace('delete', 'delete or truncate')} on ${table}
        execute function refuse_rewriting()`,
  ),
];

const passedOf = (condition: string): string =>
  `select (select count(*) from test_results where run_id = test_runs.id and status = 'passed')
    || ' of ' || total || ' passed' as detail, id, agent_id, revision, state, created_at from test_runs where ${condition}`;

/**
 * What a store from before the record says of its past, in the order in which such things happen. Each row is an
 * agent, a kind, a revision, a subject, an actor's id and name, a detail and a time. No end of a run was kept, so
 * its start stands in.
 */
const pastEvents = (fixes: string): string[] => [
  `select agent_id, 'request.made', revision, id, requester_id, requester_name, null, created_at from requests`,
  `select agent_id, 'request.' || state, revision, id,
    case when state = 'withdrawn' then requester_id else decider_id end,
    case when state = 'withdrawn' then requester_name else decider_name end, comment, closed_at
    from requests where closed_at is not null`,
  `select agent_id, 'build.started', revision, id, null, null, null, created_at from builds`,
  `select agent_id, 'build.' || state, revision, id, null, null, null, finished_at
    from builds where finished_at is not null`,
  `select agent_id, 'run.started', revision, id, null, null, null, created_at from test_runs where source = 'live'`,
  `select agent_id, 'run.' || state, revision, id, null, null, detail, created_at
    from (${passedOf("source = 'live' and state <> 'running'")}) runs`,
  `select agent_id, 'run.answered', revision, id, null, null, detail, created_at
    from (${passedOf("source = 'manual' and id in (select run_id from test_results)")}) runs`,
  `select fix_rounds.agent_id, 'fix.saved', revision, run_id, author_id, author_name,
    ${fixes} || case when ${fixes} = 1 then ' fix' else ' fixes' end, fix_rounds.created_at
    from fix_rounds join revisions on revisions.agent_id = fix_rounds.agent_id and number = revision`,
];

const COLUMNS = 'agent_id, kind, revision, subject_id, actor_id, actor_name, detail, created_at';

/** The ids sort by `rank`, and before any that is made later. */
const filling = (past: string, rank: number): string =>
  `with past (${COLUMNS}) as (${past})
    insert into events (id, ${COLUMNS})
    select '00${rank}-' || subject_id || '-' || revision, ${COLUMNS} from past
    where not exists (select 1 from events
      where events.agent_id = past.agent_id and events.subject_id = past.subject_id and events.kind = past.kind)
    on conflict do nothing`;

export const sharing: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db) {
    const [guards, fixes] = isPostgres(db)
      ? [POSTGRES_GUARDS, 'json_array_length(cast(fixes_json as json))']
      : [SQLITE_GUARDS, 'json_array_length(fixes_json)'];
    for (const statement of [...TABLES, ...guards, ...pastEvents(fixes).map(filling)])
      await sql.raw(statement).execute(db);
  },
};
