import assert from 'node:assert/strict';
import { join } from 'node:path';
import { build } from 'esbuild';
import { filesInMemory } from '../../src/engine/subject.js';
import { readApi } from '../../src/files/api-descriptions.js';
import { inspectDocument } from '../../src/files/documents.js';
import { runIsolated } from '../../src/files/isolated.js';
import { readTestFile } from '../../src/files/test-files.js';
import { scratchFolder } from '../support/scratch.js';

const ENTRY = join(scratchFolder(), 'entry.mjs');
const run = (input, limits = {}) =>
  runIsolated(ENTRY, input, { subject: 'The file', seconds: 25, heapMegabytes: 64, ...limits });

describe('isolated work', () => {
  // Once, so that none of the processes needs a compiler.
  before(() =>
    build({
      entryPoints: ['test/support/isolated-entry.ts'],
      outfile: ENTRY,
      bundle: true,
      platform: 'node',
      format: 'esm',
    }),
  );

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
    assert.rejects(run(['exit']), (error) => error.name === 'UnavailableError' && error.cause.code === 3));

  for (const signal of ['SIGKILL', 'SIGABRT'])
    it(`tries again after a ${signal} from outside`, async () => {
      const path = join(scratchFolder(), 'starts');
      assert.equal(await run(['dieAtFirst', { path, times: 1, signal }]), 2);
    });

  it('remembers nothing against a file whose reader could not start', async () => {
    const bytes = Buffer.from(`Question\n${'Why is that so?\n'.repeat(4900)}`);
    const spec = `{"openapi":"3.0.0","info":{},"paths":{"/a":{"get":{"operationId":"a"}}}}${' '.repeat(200_000)}`;
    const files = filesInMemory(
      new Map([
        ['tests.csv', bytes],
        ['api.json', Buffer.from(spec)],
        ['a.txt', Buffer.from('A reader will come.')],
      ]),
    );
    const [tests, api, notes] = await Promise.all(
      ['tests.csv', 'api.json', 'a.txt'].map((name) => files.open(name)),
    );
    const { execPath } = process;
    process.execPath = join(scratchFolder(), 'missing');
    try {
      await Promise.all(
        [readTestFile(tests), readApi(api)].map((read) => assert.rejects(read, { name: 'UnavailableError' })),
      );
      assert.match((await inspectDocument(notes)).reason, /The next check tries again/);
    } finally {
      process.execPath = execPath;
    }
    assert.equal((await readTestFile(tests)).evalSets[0].tests.length, 4900);
    assert.deepEqual((await readApi(api)).operationIds, ['a']);
    assert.equal((await inspectDocument(notes)).outcome, 'read');
  });

  it('starts waiting work as soon as either running job ends', async () => {
    const signal = join(scratchFolder(), 'signal');
    const [first] = await Promise.all([run(['waitFor', signal]), run(['echo']), run(['create', signal])]);
    assert.equal(first, 'seen');
  });
});
