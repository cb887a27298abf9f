import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { correlated, correlationId } from '../../src/log.js';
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
    await jobs.queue.start({ note });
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
    await jobs.queue.start({ note: { run: async (payload) => void ran.push([payload, correlationId()]) } });
    await jobs.idle();
    assert.deepEqual(ran, [
      [1, 'first'],
      [2, 'third'],
    ]);
  });

  it('does not merge a job into one that has begun', async () => {
    await jobs.queue.start({ again: { run: async () => ran.push('run') === 1 && jobs.add('again', {}) } });
    await jobs.add('again', {});
    await jobs.idle();
    assert.deepEqual(ran, ['run', 'run']);
  });

  it('carries any text', async () => {
    const payload = { text: 'a\0b \ud800 \\u0000 "é" 🙂' };
    await jobs.add('note', payload);
    await jobs.queue.start({ note });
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
    await jobs.queue.start({ note, hold: { run: (_, stopping) => untilStopped(stopping) } });
    await eventually(() => ran.includes(5));
    assert.deepEqual(ran, [1, 2, 3, 4, 5]);
  });

  it('leaves room for short jobs beside long ones', async () => {
    for (let lane = 0; lane < 9; lane++) await jobs.add('hold', {}, `lane ${lane}`);
    await jobs.add('note', 'short');
    await jobs.queue.start({ note, hold: { isLong: true, run: (_, stopping) => untilStopped(stopping) } });
    await eventually(async () => ran.length > 0 && (await jobs.queue.counts()).running === 4);
    assert.equal((await jobs.queue.counts()).waiting, 5);
  });

  it('leaves a job that is not due, and one of a kind that it does not know', async () => {
    await jobs.add('note', 'in two months', 'lane', 60 * 24 * 3600 * 1000);
    await jobs.add('newer', {});
    await jobs.add('note', 'soon', 'lane', 50);
    await jobs.queue.start({ note });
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
    await jobs.queue.start({ failing });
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

  /** Takes the job and then forgets it, as a process that it kills would. */
  async function interrupt(times, withHeadway) {
    for (let time = 0; time < times; time++) {
      await eventually(async () => typeof (await jobs.ledger.claim(['note'], [])) !== 'number');
      if (withHeadway) await jobs.ledger.noteHeadway(jobs.db, 'lane');
      await jobs.ledger.recover([]);
    }
  }

  for (const [title, withHeadway, expected] of [
    ['gives up a job that is interrupted again and again', false, ['The job was interrupted too often.']],
    ['goes on with one that gets further each time', true, ['ran']],
  ]) {
    it(title, async () => {
      await jobs.add('note', 'ran');
      await interrupt(8, withHeadway);
      await jobs.queue.start({ note: { ...note, giveUp: async (_, { message }) => void ran.push(message) } });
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
      await jobs.queue.start({ note: { isPatient, run: () => Promise.reject(new Error('Busy.')) } });
      await eventually(async () => (await jobs.queue.counts())[end] === 1);
    });
  }

  it('lets a job finish or break off at a stop, and runs the broken one after the next start', async () => {
    const finish = {
      run: (_, stopping) =>
        untilStopped(stopping)
          .catch(() => sleep(50))
          .then(() => ran.push('finished')),
    };
    await jobs.add('finish', {}, 'a');
    await jobs.add('hold', 'resumed', 'b');
    await jobs.queue.start({
      finish,
      hold: { run: (_, stopping) => untilStopped(stopping), canRetry: () => false },
    });
    await eventually(async () => (await jobs.queue.counts()).running === 2);
    await jobs.close();
    const next = await open(location);
    await next.queue.start({ finish, hold: note });
    await next.idle();
    assert.deepEqual(ran, ['finished', 'resumed']);
  });
});
