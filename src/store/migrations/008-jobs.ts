import { type Migration, sql } from 'kysely';
import { isPostgres } from '../dialect.js';

export const jobs: Migration = {
  // Safe to repeat after a kill, as the first one is.
  async up(db) {
    if (isPostgres(db)) {
      // There, pg-boss keeps the jobs.
      await sql`drop table if exists jobs`.execute(db);
      return;
    }
    const { rows } = await sql`select 1 from pragma_table_info('jobs') where name = 'correlation_id'`.execute(
      db,
    );
    if (rows.length === 0) await sql`alter table jobs add column correlation_id text`.execute(db);
    await sql`create index if not exists jobs_by_time on jobs (state, run_at)`.execute(db);
  },
};
