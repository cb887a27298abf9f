import { type Migration, sql } from 'kysely';

const STATEMENTS = [
  `create table if not exists keyed_requests (
    caller text not null, key text not null, fingerprint text not null, work_id text not null,
    held_until bigint not null, answer_json text, created_at bigint not null, primary key (caller, key))`,
  'create index if not exists keyed_requests_by_age on keyed_requests (created_at)',
  `create table if not exists request_counts (
    caller text primary key, count integer not null, ends_at bigint not null)`,
];

export const api: Migration = {
  async up(db) {
    for (const statement of STATEMENTS) await sql.raw(statement).execute(db);
  },
};
