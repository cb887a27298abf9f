import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { apiClient, buildThroughApi, refusalOf } from '../../support/api.js';
import { soundFields } from '../../support/briefs.js';
import { inStore } from '../../support/store.js';
import { useWorld } from '../../support/world.js';

const MANAGER = { id: randomUUID(), name: 'Manager' };
const KEY = { 'Idempotency-Key': 'first try' };
const DAY = 24 * 60 * 60 * 1000;

describe('an idempotency key', () => {
  const world = useWorld({ approvers: [MANAGER.id] });
  let api;
  beforeEach(() => (api = apiClient(world)));
  const create = (brief = soundFields(), client = api) => client.post('/agents', brief, KEY);
  const agentCount = async () => (await api.read('/agents')).items.length;
  const alterKey = (changes) =>
    inStore(world.settings, (db) => db.updateTable('keyedRequests').set(changes).execute());

  it('gives the first answer again, after a restart and a change too', async () => {
    const first = await create();
    await api.put(`/agents/${first.body.id}/brief`, { agent: { name: 'Renamed' } }, { 'If-Match': '*' });
    await world.restart();
    const again = await create();
    assert.deepEqual([again.status, again.body], [201, first.body]);
    assert.equal(again.headers.get('location'), first.headers.get('location'));
    assert.deepEqual(
      [first, again].map(({ headers }) => headers.get('idempotent-replayed')),
      [null, 'true'],
    );
    assert.equal(await agentCount(), 1);
  });

  it('is refused for another body or route, and belongs to its caller', async () => {
    const { body } = await create();
    assert.equal(refusalOf(await create({ agent: { name: 'Other' } })), '422 key-reused');
    assert.equal(refusalOf(await api.post(`/agents/${body.id}/copy`, soundFields(), KEY)), '422 key-reused');
    assert.notEqual((await create(soundFields(), apiClient(world))).body.id, body.id);
    assert.equal(await agentCount(), 1);
  });

  it('does the work once for requests at the same time', async () => {
    const answers = await Promise.all(Array.from({ length: 8 }, () => create()));
    assert.deepEqual(new Set(answers.map(({ status, body }) => `${status} ${body.id}`)).size, 1);
    assert.equal(answers.filter(({ headers }) => !headers.has('idempotent-replayed')).length, 1);
    assert.equal(await agentCount(), 1);
  });

  it('starts one build where a repeat without it starts another', async () => {
    const { agent, build } = await buildThroughApi(soundFields(), api, apiClient(world, MANAGER));
    const numbers = [];
    for (const headers of [KEY, KEY, {}]) {
      numbers.push((await api.send(`/builds/${build.id}/rebuild`, {}, headers)).number);
      await api.settledBuild(agent.id);
    }
    assert.deepEqual(numbers, [2, 2, 3]);
  });

  it('is free for a corrected request after a refusal', async () => {
    assert.equal((await create({ agent: {} })).status, 400);
    assert.equal((await create()).status, 201);
  });

  it('is held after a crash, then taken over without making a second agent', async () => {
    const first = await create();
    // What a server leaves when it dies between the work and the answer.
    await alterKey({ answerJson: null, heldUntil: Date.now() + DAY });
    await world.restart({ repeatedRequestMs: 100 });
    const held = await create();
    assert.deepEqual([refusalOf(held), held.headers.get('retry-after')], ['409 key-in-use', '5']);
    await alterKey({ heldUntil: Date.now() - 1 });
    assert.equal((await create()).body.id, first.body.id);
    assert.equal(await agentCount(), 1);
  });

  it('starts no second build after a crash, though the first has ended', async () => {
    const { agent, build } = await buildThroughApi(soundFields(), api, apiClient(world, MANAGER));
    const first = await api.send(`/builds/${build.id}/rebuild`, {}, KEY);
    await api.settledBuild(agent.id);
    await alterKey({ answerJson: null, heldUntil: 0 });
    const again = await api.send(`/builds/${build.id}/rebuild`, {}, KEY);
    assert.deepEqual([again.id, again.state], [first.id, 'packaged']);
  });

  it('expires after a day', async () => {
    await create();
    await alterKey({ createdAt: Date.now() - DAY - 1 });
    assert.equal((await create({ agent: { name: 'Other' } })).status, 201);
  });

  it('must be short and not empty', async () => {
    for (const key of ['', 'k'.repeat(201)])
      assert.match(
        (await api.post('/agents', soundFields(), { 'Idempotency-Key': key })).body.detail,
        /1 to 200/,
      );
  });
});
