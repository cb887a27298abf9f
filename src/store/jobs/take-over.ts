import pg from 'pg';

/** The first half of each worker's lock key. */
const WORKER_LOCKS = 0x61_78;

const JOB_HOLDERS = `select distinct locked_by as id, hashtext(locked_by)::oid in (
    select objid from pg_locks where locktype = 'advisory' and classid = ${WORKER_LOCKS} and objsubid = 2) as "isAlive"
  from graphile_worker.jobs where locked_by is not null`;

/** Takes the locks that show that workers live. The database frees them when the process dies, but not while it is slow. */
export const showAlive = (workerIds: readonly string[]): string =>
  workerIds
    .map((id) => `select pg_advisory_lock_shared(${WORKER_LOCKS}, hashtext(${pg.escapeLiteral(id)}))`)
    .join(';');

/** Gives a function that frees the jobs of workers that have had no lock for `graceMs`, or of which `hasEnded` knows. */
export function watchWorkers(
  pool: pg.Pool,
  graceMs: number,
  hasEnded: (workerId: string) => boolean,
): () => Promise<void> {
  let missingSince = new Map<string, number>();
  return async () => {
    const asked = performance.now();
    const { rows } = await pool.query<{ id: string; isAlive: boolean }>(JOB_HOLDERS);
    const missing = rows.filter(({ isAlive }) => !isAlive);
    missingSince = new Map(missing.map(({ id }) => [id, missingSince.get(id) ?? performance.now()]));
    const gone = rows
      .map(({ id }) => id)
      .filter((id) => hasEnded(id) || asked - (missingSince.get(id) ?? Infinity) >= graceMs);
    if (gone.length > 0) await pool.query('select graphile_worker.force_unlock_workers($1)', [gone]);
  };
}
