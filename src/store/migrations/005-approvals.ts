import { type Migration, sql } from 'kysely';

const COLUMNS = {
  requests: {
    route: "text not null default 'list'",
    second_reasons_json: "text not null default '[]'",
    expires_at: 'bigint',
    reminded_at: 'bigint',
  },
  approvers: {
    person_name: 'text',
    via: "text not null default 'list'",
    delegator_name: 'text',
    state: "text not null default 'asked'",
    comment: 'text',
    channel_user_id: 'text',
  },
};

export const approvals: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db) {
    const tables = await db.introspection.getTables();
    for (const [table, columns] of Object.entries(COLUMNS)) {
      const present = tables.find(({ name }) => name === table)?.columns.map(({ name }) => name);
      for (const [name, type] of Object.entries(columns)) {
        if (!present?.includes(name))
          await sql.raw(`alter table ${table} add column ${name} ${type}`).execute(db);
      }
    }
    await sql`update approvers set state = 'approved', person_name = (
        select decider_name from requests where id = approvers.request_id)
      where exists (
        select 1 from requests
        where id = approvers.request_id and state = 'approved' and decider_id = approvers.person_id)`.execute(
      db,
    );
    // The times are in the policy, which a job can read and a migration cannot. A second such job does nothing.
    const { rows } = await sql<{ id: string }>`
      select id from requests where state = 'pending' and expires_at is null`.execute(db);
    for (const { id } of rows) {
      await sql`insert into jobs (kind, lane, payload_json, state, attempts, run_at)
        values ('time-request', ${id}, ${JSON.stringify({ requestId: id })}, 'waiting', 0, 0)`.execute(db);
    }
  },
};
