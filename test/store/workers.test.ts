import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { sql } from 'kysely';
import { transact } from '../../src/store/transact.js';
import { startCluster } from '../support/cluster.js';
import { eventually } from '../support/person.js';
import { describeOnPostgres, locationOf, storeSettings } from '../support/store.js';
import { untilStopped, useQueues } from './queues.js';

/** Longer than a worker without its lock keeps its jobs. */
const PAST_GRACE_MS = 5500;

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
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

describeOnPostgres('several workers', function () {
  this.timeout(90_000);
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
        if (busy.has(number % 10)) clashes.push(number);
        busy.add(number % 10);
        used.add(worker);
        await sleep(20);
        ran.push(number);
        busy.delete(number % 10);
      };
      await worker.queue.start({ work: { run } });
    }
    const numbers = Array.from({ length: 150 }, (_, number) => number);
    await transact(workers[0].db, 'test', async (transaction) => {
      for (const number of numbers)
        await workers[0].queue.enqueue(transaction, 'work', number, { lane: `lane ${number % 10}` });
    });
    await workers[0].idle();
    assert.deepEqual([clashes, ran.toSorted((a, b) => a - b)], [[], numbers]);
    assert.ok(used.size > 1);
  });

  it('hear of a job that another process adds', async () => {
    const [web, worker] = await Promise.all([open(location), open(location)]);
    worker.ledger.watch(() => ran.push('woken'));
    await worker.ledger.recover([]);
    await web.add('note', 1);
    await eventually(() => ran.includes('woken'));
  });

  it('hold back a waiting job until the change that was merged into it can be seen', async () => {
    const [web, worker] = await Promise.all([open(location), open(location)]);
    await web.add('note', 1);
    await transact(web.db, 'test', async (transaction) => {
      await web.queue.enqueue(transaction, 'note', 1, { lane: 'lane' });
      await worker.queue.start({ note });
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
      await other.queue.start({ hold: note, note });
      await sleep(PAST_GRACE_MS);
      assert.deepEqual(ran, []);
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
      const run = (_, stopping) => untilStopped(stopping).finally(() => ran.push('stopped'));
      await cutOff.queue.start({ hold: { run } });
      await other.queue.start({ hold: note });
      relay.fallSilent();
      await eventually(() => ran.length > 0);
    } finally {
      relay.close();
    }
    await other.idle();
    assert.deepEqual(ran, ['stopped', 'taken over']);
  });

  describe('on a database that restarts', () => {
    let cluster;
    before(async () => (cluster = await startCluster()));
    after(() => cluster.remove());

    for (const mode of ['fast', 'immediate']) {
      it(`stop their jobs, keep the lane closed while one winds down, and go on (${mode})`, async () => {
        const own = { databaseUrl: cluster.url };
        const [first, second] = await Promise.all([open(own), open(own)]);
        let endWindDown;
        const windDown = new Promise((resolve) => (endWindDown = resolve));
        async function run(payload, stopping) {
          if (ran.push(payload) > 1) return;
          await untilStopped(stopping).finally(() => (ran.push('stopping'), windDown));
        }
        await first.add('hold', 'held');
        await first.add('note', 'next in the lane');
        await first.queue.start({ hold: { run }, note });
        await second.queue.start({ hold: { run }, note });

        const caughtOpen = transact(first.db, 'test', async (transaction) => {
          await cluster.restart(mode);
          await sql`select 1`.execute(transaction);
        });
        try {
          await assert.rejects(caughtOpen);
          await second.add('note', 'another lane', 'other');
          await eventually(() => ran.includes('another lane'));
          await sleep(PAST_GRACE_MS);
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
