import { CompiledQuery, sql } from 'kysely';
import type pg from 'pg';
import PgBoss from 'pg-boss';
import { v7 as timeOrderedId } from 'uuid';
import type { NewJob, StoredJob } from './ledger.js';
import type { Db } from '../tables.js';

// Every job is in one queue, with its lane as the singleton key: the database itself refuses two active jobs in a lane.
// `retry_count` holds the attempts so far, and `output` names the worker that holds an active job.
export const QUEUE = 'agentwright';

// pg-boss's upkeep would take a job from a slow worker, and drop one that has waited for long.
const WITHOUT_UPKEEP = { supervise: false, schedule: false };

const through = (db: Db): PgBoss.Db => ({
  executeSql: (text, values) => db.executeQuery(CompiledQuery.raw(text, values)),
});

/** Makes or upgrades pg-boss's tables. The caller keeps other processes out. */
export async function installPgBoss(session: pg.Client): Promise<void> {
  const db: PgBoss.Db = { executeSql: (text, values) => session.query(text, values) };
  const boss = await new PgBoss({ db, ...WITHOUT_UPKEEP }).start();
  await boss.createQueue(QUEUE, { name: QUEUE, policy: 'singleton' });
  await boss.stop({ graceful: false });
  // `if not exists` would lock the table against running servers before it looked.
  const { rowCount } = await session.query("select 1 where to_regclass('pgboss.job_by_lane') is null");
  if (rowCount)
    await session.query("create index job_by_lane on pgboss.job (singleton_key) where state < 'active'");
}

let sender: PgBoss | undefined;

/** `startAfter` is a time, or seconds from now by the database's clock. Gives the job's id. */
export async function sendJob(
  transaction: Db,
  { lane, ...data }: NewJob,
  startAfter: Date | number,
): Promise<string> {
  const db = through(transaction);
  // It keeps no connection of its own, as each call names one.
  sender ??= new PgBoss({
    db: { executeSql: () => Promise.reject(new Error('No transaction was named.')) },
    ...WITHOUT_UPKEEP,
  });
  // Jobs of one transaction are due at the same instant, so their ids keep their order.
  const id = await sender.send(QUEUE, data, { id: timeOrderedId(), singletonKey: lane, startAfter, db });
  if (id === null) throw new Error(`pg-boss has no queue named ${QUEUE}.`);
  return id;
}

export const JOB_COLUMNS = `data->>'kind' as kind, singleton_key as lane, data->>'payloadJson' as "payloadJson",
  data->>'correlationId' as "correlationId"`;

export async function putPostgresJob(db: Db, { state, attempts, runAt, ...job }: StoredJob): Promise<void> {
  const id = await sendJob(db, job, new Date(runAt));
  if (state === 'waiting' && attempts === 0) return;
  await sql`update pgboss.job set state = ${state === 'failed' ? 'failed' : 'retry'}, retry_count = ${attempts}
    where name = ${QUEUE} and id = ${id}`.execute(db);
}

/** In the order in which they would run. A running job is given as waiting. */
export async function listPostgresJobs(db: Db): Promise<StoredJob[]> {
  const { rows } = await sql<StoredJob>`select ${sql.raw(JOB_COLUMNS)},
      case state when 'failed' then 'failed' else 'waiting' end as state, retry_count as attempts,
      floor(extract(epoch from start_after) * 1000) as run_at
    from pgboss.job order by start_after, id`.execute(db);
  return rows;
}
