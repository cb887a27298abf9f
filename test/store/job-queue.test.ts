import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { correlated, correlationId } from '../../src/log.js';
import { beginJob } from '../../src/store/jobs/job-rows.js';
import { transact } from '../../src/store/transact.js';
import { eventually } from '../support/person.js';
import { locationOf, storeSettings } from '../support/store.js';
import { untilStopped, useQueues } from './queues.js';

describe('the job queue', () => {
  const open = useQueues();
  let location, jobs, ran;
  const note = { run: async (payload) => void ran.push(payload) };

  beforeEach(async () => {
    location = locationOf(await storeSettings());
    jobs = await open(location);
    ran = [];
  });

  it('keeps a job only if its transaction is kept', async () => {
    await jobs.start({ note });
    const undone = transact(jobs.db, 'test', async (transaction) => {
      await jobs.queue.enqueue(transaction, 'note', 'undone', { lane: 'a' });
      throw new Error('Undone.');
    });
    await assert.rejects(undone, /Undone/);
    await jobs.add('note', 'kept');
    await jobs.idle();
    assert.deepEqual(ran, ['kept']);
  });

  it('merges equal waiting jobs of different requests, and runs one under the first one’s id', async () => {
    await correlated(() => jobs.add('note', 1), 'first');
    await correlated(() => jobs.add('note', 1), 'second');
    await correlated(() => jobs.add('note', 2), 'third');
    assert.deepEqual(await jobs.queue.counts(), { waiting: 2, scheduled: 0, running: 0, failed: 0 });
    await jobs.start({ note: { run: async (payload) => void ran.push([payload, correlationId()]) } });
    await jobs.idle();
    assert.deepEqual(ran, [
      [1, 'first'],
      [2, 'third'],
    ]);
  });

  it('does not merge a job into one that has begun', async () => {
    await jobs.start({ again: { run: async () => ran.push('run') === 1 && jobs.add('again', {}) } });
    await jobs.add('again', {});
    await jobs.idle();
    assert.deepEqual(ran, ['run', 'run']);
  });

  it('carries any text', async () => {
    const payload = { text: 'a\0b \ud800 \\u0000 "é" 🙂' };
    await jobs.add('note', payload);
    await jobs.start({ note });
    await jobs.idle();
    assert.deepEqual(ran, [payload]);
  });

  it('runs a lane in order, and other lanes past a busy one', async () => {
    await transact(jobs.db, 'test', async (transaction) => {
      for (const number of [1, 2, 3, 4])
        await jobs.queue.enqueue(transaction, 'note', number, { lane: 'free' });
    });
    await jobs.add('hold', {}, 'busy');
    await jobs.add('note', 'behind', 'busy');
    await jobs.add('note', 5, 'free');
    await jobs.start({ note, hold: { run: (_, stopping) => untilStopped(stopping) } });
    await eventually(() => ran.includes(5));
    assert.deepEqual(ran, [1, 2, 3, 4, 5]);
  });

  it('keeps the order of jobs that fall due at one instant, in a lane of any name', async () => {
    const numbers = Array.from({ length: 20 }, (_, number) => number);
    const job = { kind: 'note', lane: 'long '.repeat(60), state: 'waiting', attempts: 0, runAt: 1 };
    // Stored backwards, so that the order on disk is of no help.
    const rows = numbers.map((number) => ({ ...job, id: number + 1, payloadJson: `${number}` })).reverse();
    await jobs.db.insertInto('jobs').values(rows).execute();
    await jobs.start({ note });
    await jobs.idle();
    assert.deepEqual(ran, numbers);
  });

  it('lets a lane go on while one of its jobs waits to be tried again', async () => {
    const times = [];
    const flaky = { run: async () => assert.equal(times.push(Date.now()), 2) ?? ran.push('flaky') };
    await jobs.add('flaky', {});
    await jobs.add('note', 'next');
    await jobs.start({ flaky, note });
    await jobs.idle();
    // The queue's clock and this one round apart.
    assert.ok(times[1] - times[0] >= 500 - 1, 'it was tried again too soon');
    assert.deepEqual(ran, ['next', 'flaky']);
  });

  it('leaves room for short jobs beside long ones', async () => {
    for (let lane = 0; lane < 9; lane++) await jobs.add('hold', {}, `lane ${lane}`);
    await jobs.add('note', 'short');
    await jobs.start({ note, hold: { isLong: true, run: (_, stopping) => untilStopped(stopping) } });
    await eventually(async () => ran.length > 0 && (await jobs.queue.counts()).running === 4);
    assert.equal((await jobs.queue.counts()).waiting, 5);
  });

  it('leaves room for long jobs and short ones beside notices that hang', async () => {
    for (let lane = 0; lane < 20; lane++) await jobs.add('tell', {}, `chat ${lane}`);
    for (let lane = 0; lane < 4; lane++) await jobs.add('hold', {}, `lane ${lane}`);
    await jobs.add('note', 'short');
    const run = (_, stopping) => untilStopped(stopping);
    await jobs.start({ note, hold: { isLong: true, run }, tell: { isNotice: true, run } });
    await eventually(async () => ran.length > 0 && (await jobs.queue.counts()).running === 10);
    assert.equal((await jobs.queue.counts()).waiting, 14);
  });

  it('runs a job that falls due after the clock is set back', async () => {
    await jobs.add('note', 'due', 'lane', 50);
    const { now } = Date;
    const clock = mock.method(Date, 'now', () => now() - 3_600_000);
    try {
      await jobs.start({ note });
      await jobs.idle();
    } finally {
      clock.mock.restore();
    }
    assert.deepEqual(ran, ['due']);
  });

  it('leaves a job that is not due, and one of a kind that it does not know', async () => {
    await jobs.add('note', 'in two months', 'lane', 60 * 24 * 3600 * 1000);
    await jobs.add('newer', {});
    await jobs.add('note', 'soon', 'lane', 50);
    await jobs.start({ note });
    await eventually(async () => ran.length > 0 && (await jobs.queue.counts()).running === 0);
    assert.deepEqual(
      [ran, await jobs.queue.counts()],
      [['soon'], { waiting: 1, scheduled: 1, running: 0, failed: 0 }],
    );
  });

  it('tries again until that cannot help, then gives up, twice if giving up fails', async () => {
    const givenUp = [];
    const failing = {
      run: () => Promise.reject(new Error(ran.push('run') === 1 ? 'Busy.' : 'Refused.')),
      canRetry: ({ message }) => message === 'Busy.',
      giveUp: async (payload, { message }) => assert.equal(givenUp.push([payload, message]), 2),
    };
    await jobs.add('failing', 7);
    await jobs.start({ failing });
    await jobs.idle();
    assert.deepEqual(
      [ran.length, givenUp],
      [
        3,
        [
          [7, 'Refused.'],
          [7, 'Refused.'],
        ],
      ],
    );
    assert.equal((await jobs.queue.counts()).failed, 1);
  });

  /** Begins the job and then forgets it, as a process that it kills would. */
  async function interrupt(times, withHeadway) {
    const { id } = await jobs.db.selectFrom('jobs').select('id').executeTakeFirstOrThrow();
    for (let time = 0; time < times; time++) {
      await beginJob(jobs.db, id);
      if (withHeadway) await jobs.queue.noteHeadway(jobs.db, 'lane');
    }
  }

  for (const [title, withHeadway, expected] of [
    ['gives up a job that is interrupted again and again', false, ['The job was interrupted too often.']],
    ['goes on with one that gets further each time', true, ['ran']],
  ]) {
    it(title, async () => {
      await jobs.add('note', 'ran');
      await interrupt(8, withHeadway);
      await jobs.start({ note: { ...note, giveUp: async (_, { message }) => void ran.push(message) } });
      await jobs.idle();
      assert.deepEqual(ran, expected);
    });
  }

  for (const [isPatient, end] of [
    [false, 'failed'],
    [true, 'scheduled'],
  ]) {
    it(`leaves a job ${end} after its seventh failure if it is ${isPatient ? '' : 'not '}patient`, async () => {
      await jobs.add('note', {});
      await interrupt(6, false);
      await jobs.start({ note: { isPatient, run: () => Promise.reject(new Error('Busy.')) } });
      await eventually(async () => (await jobs.queue.counts())[end] === 1);
    });
  }

  it('lets a job finish or break off at a stop, and runs the broken one first after the next start', async () => {
    let begun = 0;
    const wait = (_, stopping) => (begun++, untilStopped(stopping));
    const finish = {
      run: (_, stopping) =>
        wait(_, stopping)
          .catch(() => sleep(50))
          .then(() => ran.push('finished')),
    };
    await jobs.add('finish', {}, 'a');
    await jobs.add('hold', 'resumed', 'b');
    await jobs.add('hold', 'next in the lane', 'b');
    await jobs.start({
      finish,
      hold: { run: wait, canRetry: () => false },
    });
    await eventually(() => begun === 2);
    assert.equal((await jobs.queue.counts()).running, 2);
    await jobs.close();
    const next = await open(location);
    await next.start({ finish, hold: note });
    await next.idle();
    assert.deepEqual(ran, ['finished', 'resumed', 'next in the lane']);
  });
});
