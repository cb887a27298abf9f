import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { correlationId } from '../../src/log.js';
import { inspectStore, openStore } from '../../src/store/open.js';
import { openSession } from '../../src/store/postgres.js';
import { storeFile } from '../../src/store/sqlite.js';
import { backUp } from '../../src/store/transfer/backup.js';
import { copyToPostgres } from '../../src/store/transfer/copy.js';
import { eventually } from '../support/person.js';
import { scratchFolder } from '../support/scratch.js';
import { describeOnPostgres, emptyDatabase } from '../support/store.js';
import { useQueues } from './queues.js';

/**
 * What pg_dump gave after a worker of version 0.2.0 was killed. It was running a job with six more behind it. Another
 * had failed twice, one had failed for good, and two were delayed, by a second and by a week.
 */
const DUMP = readFileSync(new URL('postgres-0.2.0.sql', import.meta.url), 'utf8');

const BUSY_LANE = [
  ...['active', 'behind 1', 'behind 2', 'behind 3', 'behind 4', 'behind 5'].map((text) => [text, 'first']),
  ['a\0b \ud800 \\u0000 "é" 🙂', 'second'],
];

describeOnPostgres('the jobs that version 0.2.0 left in PostgreSQL', () => {
  const open = useQueues();
  let location, session;

  beforeEach(async () => {
    location = { databaseUrl: await emptyDatabase() };
    session = await openSession(location.databaseUrl);
    await session.query(`${DUMP}; update pgboss.job set start_after =
      start_after + (now() - interval '2 seconds' - (select max(created_on) from pgboss.job))`);
  });
  afterEach(() => session.end());

  const hasPgBoss = async () =>
    (await session.query("select from pg_namespace where nspname = 'pgboss'")).rowCount > 0;

  async function assertAllRun(...servers) {
    const [first] = servers;
    const tried = await first.db
      .selectFrom('jobs')
      .select(['kind', 'attempts'])
      .where('attempts', '>', 0)
      .orderBy('kind')
      .execute();
    assert.deepEqual(tried.map(Object.values), [
      ['flaky', 2],
      ['hold', 1],
      ['refused', 1],
    ]);

    const [inLane, others] = [[], []];
    const run = async (text) => {
      const list = /^(?:first|second)$/.test(correlationId()) ? inLane : others;
      list.push([text, correlationId()]);
    };
    await first.add('note', 'new', 'busy');
    await Promise.all(
      servers.map((server) =>
        server.start({ note: { run }, hold: { run }, flaky: { run }, refused: { run } }),
      ),
    );
    await eventually(async () => {
      const { waiting, scheduled, running } = await first.queue.counts();
      return waiting + scheduled + running <= 1;
    });
    assert.deepEqual(inLane, BUSY_LANE);
    assert.deepEqual(others.map(([text]) => text).sort(), ['delayed', 'new', 'retrying']);
    assert.deepEqual(await first.queue.counts(), { waiting: 0, scheduled: 1, running: 0, failed: 1 });
  }

  it('run once and in order, when two servers start together', async () => {
    await assertAllRun(...(await Promise.all([open(location), open(location)])));
    assert.equal(await hasPgBoss(), false);
  });

  it('run once after an upgrade that was cut off when it had moved them', async () => {
    await session.query('begin; lock table pgboss.queue');
    const cutOff = assert.rejects(openStore(location), /cannot be opened/);
    const endUpgrade = `select pg_terminate_backend(pid) from pg_locks
      where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))`;
    await eventually(async () => (await session.query(endUpgrade)).rowCount);
    await cutOff;
    await session.query('rollback');
    assert.equal((await inspectStore(location)).pendingMigrations[0], '009-job-engine');
    await assertAllRun(await open(location));
  });

  it('are not taken from a worker of that version that still lives', async () => {
    const asWorker = (call) =>
      session.query(`select ${call}(24951, output::int) from pgboss.job where state = 'active'`);
    await asWorker('pg_advisory_lock_shared');
    await assert.rejects(openStore(location), /server of an earlier version is running a job/);
    await asWorker('pg_advisory_unlock_shared');
    await assertAllRun(await open(location));
  });

  it('leave another program’s queue where it is', async () => {
    await session.query(`select pgboss.create_queue('mail', '{"policy": "standard"}');
      insert into pgboss.job (name) values ('mail')`);
    await assertAllRun(await open(location));
    assert.deepEqual((await session.query('select name from pgboss.job')).rows, [{ name: 'mail' }]);
  });

  it('are in a backup from before the upgrade, which restores to either store', async () => {
    const dataDir = scratchFolder();
    await backUp(location, storeFile(dataDir));
    const databaseUrl = await emptyDatabase();
    await copyToPostgres(storeFile(dataDir), databaseUrl);
    await assertAllRun(await open({ databaseUrl }));
    await assertAllRun(await open({ dataDir }));
  });
});
