import assert from 'node:assert/strict';
import { setImmediate as pass } from 'node:timers/promises';
import { sql } from 'kysely';
import { TurnLocks } from '../../src/store/turn-locks.js';
import { eventually } from '../support/person.js';
import { describeOnPostgres, inStore, storeSettings } from '../support/store.js';

/** Resolves once the turn has begun, with the function that ends it. */
const begin = (locks, key) =>
  new Promise((begun) => void locks.hold(key, () => new Promise((end) => begun(end))));

describe('turns in one process', () => {
  let locks;
  beforeEach(async () => (locks = new TurnLocks((await storeSettings()).DATABASE_URL)));
  afterEach(() => locks.close());

  it('run in order for one key, past a failure, and hold up no other key', async () => {
    const ran = [];
    const end = await begin(locks, 'a');
    const failed = assert.rejects(
      locks.hold('a', () => Promise.reject(new Error(`Turn ${ran.push('second')}`))),
      /Turn 2/,
    );
    const third = locks.hold('a', async () => ran.push('third'));
    await locks.hold('b', async () => ran.push('other'));
    end();
    await Promise.all([failed, third]);
    assert.deepEqual(ran, ['other', 'second', 'third']);
  });

  it('are awaited at a close, with those that they start', async () => {
    const ran = [];
    void locks.hold('a', async () => {
      await pass();
      void locks.hold('b', () => pass().then(() => ran.push('inner')));
    });
    await locks.close();
    assert.deepEqual(ran, ['inner']);
  });
});

describeOnPostgres('turns on several servers', () => {
  let settings, here, there;
  const query = (text) => inStore(settings, async (db) => (await text.execute(db)).rows);
  const SESSIONS = sql`from pg_stat_activity where datname = current_database() and query like 'select pg%advisory%'`;
  const cutConnections = () =>
    query(sql`select pg_terminate_backend(pid, 10000) ${SESSIONS} and pid <> pg_backend_pid()`);

  beforeEach(async () => {
    settings = await storeSettings();
    [here, there] = [new TurnLocks(settings.DATABASE_URL), new TurnLocks(settings.DATABASE_URL)];
  });
  afterEach(() => Promise.all([here.close(), there.close()]));

  it('wait for the other server’s turn with that key alone', async () => {
    const ran = [];
    const end = await begin(here, 'a');
    const waiting = there.hold('a', async () => ran.push('waited'));
    // One connection asks in order, so by the end of this turn the first has been refused.
    await there.hold('b', async () => ran.push('other'));
    ran.push('ended');
    end();
    await waiting;
    assert.deepEqual(ran, ['other', 'ended', 'waited']);
  });

  it('are freed when their server’s connection ends, and that server goes on', async () => {
    const end = await begin(here, 'a');
    await cutConnections();
    assert.equal(await there.hold('a', async () => 'taken'), 'taken');
    end();
    assert.equal(await here.hold('a', async () => 'again'), 'again');
  });

  it('begin on a connection that broke while it was idle, and leave none at a close', async () => {
    await here.hold('a', pass);
    assert.equal((await cutConnections()).length, 1);
    assert.equal(await here.hold('a', async () => 'ran'), 'ran');
    await here.close();
    await eventually(async () => (await query(sql`select pid ${SESSIONS}`)).length === 0);
  });
});
