import assert from 'node:assert/strict';
import { readDescription } from '../../src/authoring/openapi/read.js';
import { filesInMemory } from '../../src/engine/subject.js';
import { readApi } from '../../src/files/api-descriptions.js';
import { recogniseDescription } from '../../src/services/uploads/api-uploads.js';
import { deskApi, object, ref, returning, text } from '../support/apis.js';

const fileOf = async (name, bytes) => ({
  id: name,
  ...(await filesInMemory(new Map([[name, bytes]])).open(name)),
});

describe('a large API description', () => {
  it('reads the same in a process of its own as in this one', async () => {
    const floor = (number) =>
      object({ name: { ...text, description: 'é'.repeat(number) }, above: ref('Floor0') });
    const numbers = [...Array(400).keys()];
    const api = deskApi(undefined, {
      paths: Object.fromEntries(numbers.map((n) => [`/floors/${n}`, { get: returning(ref(`Floor${n}`)) }])),
      components: { schemas: Object.fromEntries(numbers.map((n) => [`Floor${n}`, floor(n)])) },
    });
    const bytes = Buffer.from(JSON.stringify(api));
    assert.ok(bytes.length > 200_000);
    const here = await readDescription({ name: 'floors.json', bytes, variables: new Map() });
    const apart = (await readApi(await fileOf('floors.json', bytes))).api;
    assert.deepEqual(structuredClone(apart), here);
    assert.equal(apart.operations[7].definition, apart.operations[7].definition);
  });

  for (const encoding of ['utf8', 'utf16le']) {
    it(`is recognised in ${encoding} when its version comes last`, async () => {
      const json = JSON.stringify({ 'x-notes': 'é'.repeat(40_000), ...deskApi() });
      const reading = await recogniseDescription(await fileOf('desks.txt', Buffer.from(json, encoding)));
      assert.deepEqual(reading.operationIds, ['listDesks']);
    });
  }
});
