import assert from 'node:assert/strict';
import { open } from 'node:fs/promises';
import { mock } from 'node:test';
import { setImmediate as tick } from 'node:timers/promises';
import { openStore } from '../../src/store/open.js';
import { transact } from '../../src/store/transact.js';
import { eventually } from '../support/person.js';
import { scratchFolder } from '../support/scratch.js';

describe('a write to SQLite', () => {
  let store, flushes;
  beforeEach(async () => {
    store = await openStore({ dataDir: scratchFolder() });
    const file = await open(import.meta.filename);
    await file.close();
    // The disk, which answers when the test says so.
    flushes = [];
    mock.method(
      Object.getPrototypeOf(file),
      'datasync',
      () => new Promise((end, fail) => flushes.push({ end, fail })),
    );
  });
  afterEach(() => {
    mock.restoreAll();
    return store.close();
  });

  const write = (db, name) => db.insertInto('secrets').values({ name, value: '' }).execute();
  const names = async () =>
    (await store.db.selectFrom('secrets').select('name').execute()).map(({ name }) => name);

  it('is acknowledged only by a flush that began after it, which later writes share', async () => {
    const done = [];
    const first = write(store.db, 'a').then(() => done.push('a'));
    await eventually(() => flushes.length === 1);
    const later = [
      write(store.db, 'b').then(() => done.push('b')),
      transact(store.db, 'key', (transaction) => write(transaction, 'c')).then(() => done.push('c')),
    ];
    await eventually(async () => (await names()).length === 3);
    assert.deepEqual(done, []);
    flushes[0].end();
    await first;
    await tick();
    assert.deepEqual(done, ['a']);
    flushes[1].end();
    await Promise.all(later);
    assert.equal(flushes.length, 2);
  });

  it('fails when the disk does, and leaves the store usable', async () => {
    const failing = write(store.db, 'a');
    (await eventually(() => flushes[0])).fail(new Error('disk full'));
    await assert.rejects(failing, /disk full/);
    const next = write(store.db, 'b');
    (await eventually(() => flushes[1])).end();
    await next;
  });
});
