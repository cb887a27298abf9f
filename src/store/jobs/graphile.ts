import { Logger, makeWorkerUtils, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import { withOneConnection } from '../postgres.js';

/** Its log is off, since errors can quote users' text. Its events tell what matters. */
export const GRAPHILE_OPTIONS = { schema: 'graphile_worker', logger: new Logger(() => () => undefined) };

export const installGraphile = (pgPool: pg.Pool): Promise<void> =>
  runMigrations({ ...GRAPHILE_OPTIONS, pgPool });

// The cleanup spares only the lanes of jobs that it can see, so it shuts out the trigger that adds them. The time limits keep
// that short, even if this process freezes.
const SHUT_OUT_NEW_JOBS = `set lock_timeout = '200ms'; set idle_session_timeout = '2s';
  select pg_advisory_lock(hashtextextended('lanes', 2))`;

/** graphile-worker keeps a row for every lane that it has seen, and locks them all to take a job. */
export function forgetEmptyLanes(databaseUrl: string): Promise<void> {
  return withOneConnection(databaseUrl, SHUT_OUT_NEW_JOBS, async (pgPool) => {
    const utils = await makeWorkerUtils({ ...GRAPHILE_OPTIONS, pgPool });
    await utils.cleanup({ tasks: ['DELETE_PERMAFAILED_JOBS', 'GC_JOB_QUEUES'] });
  });
}
