import assert from 'node:assert/strict';
import { join } from 'node:path';
import { entryBeside, runIsolated } from '../../src/files/isolated.js';
import { scratchFolder } from '../support/scratch.js';

const ENTRY = entryBeside(import.meta.url, '../support/isolated-entry');
const run = (input, limits = {}) =>
  runIsolated(ENTRY, input, { subject: 'The file', seconds: 25, heapMegabytes: 64, ...limits });

describe('isolated work', () => {
  it('carries bytes and maps both ways', async () => {
    const value = new Map([['bytes', new Uint8Array([1, 2])]]);
    assert.deepEqual(await run(['echo', value]), value);
  });

  it('sees none of the server’s settings', async () =>
    assert.equal(await run(['setting', 'PATH']), undefined));

  it('passes a refusal on', () =>
    assert.rejects(run(['refuse']), {
      name: 'UserError',
      code: 'invalid-input',
      message: 'That is no PDF.',
    }));

  it('stops work that never ends', () =>
    assert.rejects(run(['spin'], { seconds: 1 }), { code: 'too-large', message: /more than 1 second to/ }));

  it('stops work that waits for ever', () =>
    assert.rejects(run(['waitFor', join(scratchFolder(), 'never')], { seconds: 0.1 }), {
      code: 'too-large',
      message: /more than 0.1 seconds to/,
    }));

  for (const job of ['fillHeap', 'fillBuffers'])
    it(`stops work that takes too much memory: ${job}`, () =>
      assert.rejects(run([job]), { code: 'too-large', message: /64 MB of memory/ }));

  it('does not blame the file’s size for a crash', () =>
    assert.rejects(run(['exit']), { name: 'Error', message: /stopped \(3\)/ }));

  it('starts waiting work as soon as either running job ends', async () => {
    const signal = join(scratchFolder(), 'signal');
    const [first] = await Promise.all([run(['waitFor', signal]), run(['echo']), run(['create', signal])]);
    assert.equal(first, 'seen');
  });
});
