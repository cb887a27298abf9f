import assert from 'node:assert/strict';
import { contentCache } from '../../src/base/content-cache.js';

describe('the content cache', () => {
  it('shares work, and forgets what was used longest ago', async () => {
    const cached = contentCache(2);
    const worked = [];
    await Promise.all([...'abacab'].map((key) => cached(key, async () => worked.push(key))));
    assert.deepEqual(worked, [...'abcb']);
  });

  it('forgets several light results to make room for a heavy one', async () => {
    const cached = contentCache(4);
    const worked = [];
    for (const key of 'abcHcb') await cached(key, async () => worked.push(key), key === 'H' ? 3 : 1);
    assert.deepEqual(worked, [...'abcHb']);
  });

  it('does not remember a failure', async () => {
    const cached = contentCache(2);
    await assert.rejects(cached('a', () => Promise.reject(new Error('busy'))));
    assert.equal(await cached('a', async () => 'read'), 'read');
  });
});
