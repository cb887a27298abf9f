import { type Migration, sql } from 'kysely';

const STATEMENTS = [
  `create table if not exists co_owners (
    agent_id text not null references agents (id), person_id text not null, person_name text not null,
    primary key (agent_id, person_id))`,
  'create index if not exists co_owners_by_person on co_owners (person_id)',
  `create table if not exists events (
    id text primary key, agent_id text not null references agents (id), kind text not null, revision integer,
    subject_id text, actor_id text, actor_name text, detail text, created_at bigint not null)`,
  'create index if not exists events_by_agent on events (agent_id, created_at)',
];

export const sharing: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db) {
    for (const statement of STATEMENTS) await sql.raw(statement).execute(db);
  },
};
