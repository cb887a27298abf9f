import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { forgetEmptyLanes } from '../../src/store/jobs/graphile.js';
import { JOBS_AT_ONCE } from '../../src/store/jobs/runner.js';
import { transact } from '../../src/store/transact.js';
import { startCluster } from '../support/cluster.js';
import { eventually } from '../support/person.js';
import { describeOnPostgres, locationOf, storeSettings } from '../support/store.js';
import { untilStopped, useQueues } from './queues.js';

const LANES = JOBS_AT_ONCE + 3;
const QUICK = { graceMs: 200 };

const PAST_GRACE_MS = 3 * QUICK.graceMs;

/** The workers that hold jobs, as graphile-worker knows them. */
async function holders({ db }) {
  const { rows } = await sql`select locked_by from graphile_worker.jobs where locked_by is not null`.execute(
    db,
  );
  return rows.map(({ lockedBy }) => lockedBy);
}

/** Passes connections on to the database until `fallSilent`, and then nothing, as a broken network does. */
async function startRelay(databaseUrl) {
  const { hostname, port } = new URL(databaseUrl);
  const sockets = [];
  const server = createServer((near) => {
    const far = connect(Number(port), hostname);
    near.pipe(far).pipe(near);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => socket.destroy()));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    fallSilent: () => sockets.forEach((socket) => socket.unpipe()),
    cut: () => sockets.forEach((socket) => socket.destroy()),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

describeOnPostgres('several workers', function () {
  const open = useQueues();
  let location, ran;
  const note = { run: async (payload) => void ran.push(payload) };

  beforeEach(async () => {
    location = locationOf(await storeSettings());
    ran = [];
  });

  it('run each job once, and never two of a lane at the same time', async () => {
    const workers = await Promise.all([open(location), open(location), open(location)]);
    const [busy, clashes, used] = [new Set(), [], new Set()];
    for (const worker of workers) {
      const run = async (number) => {
        if (busy.has(number % LANES)) clashes.push(number);
        busy.add(number % LANES);
        used.add(worker);
        // One worker has no room for every lane, so a second must join in.
        await eventually(() => used.size > 1);
        await sleep(20);
        ran.push(number);
        busy.delete(number % LANES);
      };
      await worker.start({ work: { run } });
    }
    const numbers = Array.from({ length: 150 }, (_, number) => number);
    await transact(workers[0].db, 'test', async (transaction) => {
      for (const number of numbers)
        await workers[0].queue.enqueue(transaction, 'work', number, { lane: `lane ${number % LANES}` });
    });
    await workers[0].idle();
    assert.deepEqual([clashes, ran.toSorted((a, b) => a - b)], [[], numbers]);
    assert.ok(used.size > 1);
  });

  it('hear of a job that another process adds', async () => {
    const [web, worker] = await Promise.all([open(location), open(location)]);
    await worker.start({ note }, { pollMs: 3_600_000 });
    const listening = sql`select from pg_stat_activity where datname = current_database() and query like 'LISTEN%' and state = 'idle'`;
    await eventually(async () => (await listening.execute(web.db)).rows.length > 0);
    for (const number of [1, 2, 3]) {
      await web.add('note', number);
      await web.idle();
    }
    assert.deepEqual(ran, [1, 2, 3]);
    await worker.close();
  });

  it('leave the process’s signals alone', async () => {
    const listeners = () => ['SIGTERM', 'SIGINT', 'SIGHUP'].map((signal) => process.listenerCount(signal));
    const before = listeners();
    const worker = await open(location);
    await worker.add('note', 1);
    await worker.start({ note });
    await worker.idle();
    assert.deepEqual(listeners(), before);
  });

  it('forget empty lanes, but not one that a transaction is adding to', async () => {
    const worker = await open(location);
    await worker.start({ note });
    await worker.add('note', 1);
    await eventually(async () => ran.length > 0 && (await holders(worker)).length === 0);
    await transact(worker.db, 'test', async (transaction) => {
      await worker.queue.enqueue(transaction, 'note', 2, { lane: 'lane' });
      await assert.rejects(forgetEmptyLanes(location.databaseUrl), /lock timeout/);
    });
    await eventually(async () => ran.length > 1 && (await holders(worker)).length === 0);

    // A lane that was forgotten gets a new number.
    const lanes = [];
    const addByHand = sql`select job_queue_id from graphile_worker.add_job('other', queue_name => 'empty', job_key => 'key')`;
    while (lanes.length < 2) {
      lanes.push((await addByHand.execute(worker.db)).rows[0].jobQueueId);
      await sql`select graphile_worker.remove_job('key')`.execute(worker.db);
      await forgetEmptyLanes(location.databaseUrl);
    }
    assert.notEqual(lanes[0], lanes[1]);
  });

  it('break off a job before graphile-worker would free it, and run it again', async () => {
    const worker = await open(location);
    await worker.add('hold', 'again');
    const run = (payload, stopping) => (ran.push(payload) === 1 ? untilStopped(stopping) : Promise.resolve());
    await worker.start({ hold: { run } }, { ...QUICK, longestJobMs: 1000 });
    await worker.idle();
    assert.deepEqual(ran, ['again', 'again']);
  });

  it('hold back a waiting job until the change that was merged into it can be seen', async () => {
    const [web, worker] = await Promise.all([open(location), open(location)]);
    await web.add('note', 1);
    await transact(web.db, 'test', async (transaction) => {
      await web.queue.enqueue(transaction, 'note', 1, { lane: 'lane' });
      await worker.start({ note });
      await eventually(async () => (await holders(worker)).length > 0);
      assert.deepEqual(await worker.queue.counts(), { waiting: 1, scheduled: 0, running: 0, failed: 0 });
    });
    await web.idle();
    assert.deepEqual(ran, [1]);
  });

  it('leave a job with a worker that stands still, and take it once that one is killed', async () => {
    const other = await open(location);
    await other.add('hold', 'taken over');
    await other.add('note', 'next in the lane');
    const child = fork('test/store/holding-worker.js', [location.databaseUrl], { execArgv: [] });
    try {
      await once(child, 'message');
      child.kill('SIGSTOP');
      await other.start({ hold: note, note }, QUICK);
      await other.add('note', 'another lane', 'other');
      await eventually(() => ran.length > 0);
      await sleep(PAST_GRACE_MS);
      assert.deepEqual(ran.splice(0), ['another lane']);
    } finally {
      child.kill('SIGKILL');
    }
    await other.idle();
    assert.deepEqual(ran, ['taken over', 'next in the lane']);
  });

  it('stop a job when the database falls silent, before any other worker can have it', async () => {
    const relay = await startRelay(location.databaseUrl);
    const [cutOff, other] = await Promise.all([open({ databaseUrl: relay.url }), open(location)]);
    try {
      await other.add('hold', 'taken over');
      const run = (_, stopping) => (
        ran.push('begun'),
        untilStopped(stopping).finally(() => ran.push('stopped'))
      );
      await cutOff.start({ hold: { run } }, { ...QUICK, silenceMs: 2000 });
      await eventually(() => ran.length > 0);
      await other.start({ hold: note }, QUICK);
      relay.fallSilent();
      await eventually(() => ran.length > 1);
      await cutOff.queue.stop();
    } finally {
      relay.close();
    }
    await other.idle();
    assert.deepEqual(ran, ['begun', 'stopped', 'taken over']);
  });

  it('keep a lane closed when a worker that lost its job finishes it late', async () => {
    const relay = await startRelay(location.databaseUrl);
    const [late, other] = await Promise.all([open({ databaseUrl: relay.url }), open(location)]);
    const finishes = [];
    const hold = { run: () => new Promise((resolve) => finishes.push(resolve)) };
    try {
      await other.add('hold', {});
      await other.add('note', 'next in the lane');
      await late.start({ hold });
      await eventually(() => finishes.length === 1);
      const stopped = late.queue.stop();
      relay.cut();
      await other.start({ hold, note }, QUICK);
      await eventually(() => finishes.length === 2);
      finishes[0]();
      await stopped;
      assert.deepEqual([ran, (await holders(other)).length], [[], 1]);
      finishes[1]();
      await other.idle();
      assert.deepEqual(ran, ['next in the lane']);
    } finally {
      for (const finish of finishes) finish();
      await late.close();
      relay.close();
    }
  });

  describe('on a database that restarts', () => {
    let cluster;
    before(async () => (cluster = await startCluster()));
    after(() => cluster.remove());

    for (const mode of ['fast', 'immediate']) {
      it(`stop their jobs, keep the lane closed while one winds down, and go on (${mode})`, async () => {
        const own = { databaseUrl: cluster.url };
        const [first, second] = await Promise.all([open(own), open(own)]);
        const graceMs = 1500;
        let endWindDown;
        const windDown = new Promise((resolve) => (endWindDown = resolve));
        async function run(payload, stopping) {
          if (ran.push(payload) > 1) return;
          await untilStopped(stopping).finally(() => (ran.push('stopping'), windDown));
        }
        await first.add('hold', 'held');
        await first.add('note', 'next in the lane');
        await first.start({ hold: { run }, note });
        await eventually(() => ran.length > 0);
        await second.start({ hold: { run }, note }, { graceMs });

        const caughtOpen = transact(first.db, 'test', async (transaction) => {
          await cluster.restart(mode);
          await sql`select 1`.execute(transaction);
        });
        try {
          await assert.rejects(caughtOpen);
          await second.add('note', 'another lane', 'other');
          await eventually(() => ran.includes('another lane'));
          await sleep(graceMs + PAST_GRACE_MS);
          assert.deepEqual(ran, ['held', 'stopping', 'another lane']);
        } finally {
          endWindDown();
        }
        await first.idle();
        assert.deepEqual(ran.slice(3), ['held', 'next in the lane']);
      });
    }
  });
});
