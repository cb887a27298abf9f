import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { mock } from 'node:test';
import { startApp } from '../../../src/app.js';
import { loadConfig } from '../../../src/settings/config.js';
import { apiClient, AS_APPLICATION, buildThroughApi, refusalOf } from '../../support/api.js';
import { soundFields } from '../../support/briefs.js';
import { draftAgent } from '../../support/journeys.js';
import { inStore, POSTGRES_URL } from '../../support/store.js';
import { APP_ID, TENANT_ID, useWorld } from '../../support/world.js';

const MANAGER = { id: randomUUID(), name: 'Manager' };

describe('tokens', () => {
  const world = useWorld({ approvers: [MANAGER.id], env: { AGENTWRIGHT_API_AUDIENCES: 'api://status' } });
  const other = randomUUID();

  for (const [title, claims, status] of [
    ['of version 1', { iss: `https://sts.windows.net/${TENANT_ID}/`, aud: `api://${APP_ID}` }, 200],
    ['for a configured audience', { aud: 'api://status' }, 200],
    ['with the tenant in capitals', { tid: TENANT_ID.toUpperCase() }, 200],
    ['for another audience', { aud: 'https://graph.microsoft.com' }, 401],
    ['from another issuer', { iss: `https://sts.windows.net/${other}/` }, 401],
    ['from our issuer that names another tenant', { tid: other }, 401],
    ['that is not valid yet', { nbf: 9e9 }, 401],
    ['that is an ID token', { scp: undefined, azp: undefined }, 401],
    ['of an application', AS_APPLICATION, 403],
    ['of an application, of version 1', { scp: undefined, azp: undefined, appid: other }, 403],
    ['that says it is an application’s', { idtyp: 'app' }, 403],
    ['that names nobody', { oid: undefined }, 403],
    ['that names no tenant', { tid: undefined }, 403],
  ]) {
    it(`answers ${status} to one ${title}`, async () => {
      assert.equal((await apiClient(world, undefined, claims).get('/agents')).status, status);
    });
  }

  it('lets an application check and look up, but not decide, even under an approver’s id', async () => {
    const maker = apiClient(world, world.person('Maker'));
    const [, listed] = [
      await maker.send('/agents', soundFields()),
      await maker.send('/agents', soundFields()),
    ];
    const approval = await maker.send(`/agents/${listed.id}/approvals`);
    const application = apiClient(world, MANAGER, AS_APPLICATION);
    assert.equal((await application.send('/checks', soundFields())).status, 'pass');
    assert.deepEqual(
      (await application.read('/search/agents')).items.map(({ id }) => id),
      [listed.id],
    );
    assert.equal((await application.read(`/agents/${listed.id}`)).status, 'awaiting-approval');
    const decision = await application.post(`/approvals/${approval.id}/decide`, { decision: 'approved' });
    assert.equal(refusalOf(decision), '403 forbidden');
    assert.equal((await maker.read(`/approvals/${approval.id}`)).state, 'pending');
  });

  it('serves people who have never opened the chat, in a tenant where nobody has', async () => {
    const maker = apiClient(world, { id: randomUUID(), name: 'Zoë' });
    const { agent, build } = await buildThroughApi(soundFields(), maker, apiClient(world, MANAGER));
    assert.deepEqual([agent.ownerName, build.state], ['Zoë', 'packaged']);
  });
});

describe('the caller in local mode', () => {
  const world = useWorld();
  const names = async () => (await apiClient(world).read('/agents')).items.map(({ name }) => name).sort();

  it('is the person in the chat', async () => {
    const user = world.person('Maker');
    await user.say('help');
    await apiClient(world).send('/agents', soundFields({ agent: { name: 'From the API' } }));
    await draftAgent(user, 'From the chat');
    assert.deepEqual(await names(), ['From the API', 'From the chat']);
    assert.match((await user.say('status From the API')).text, /Draft/);
  });

  it('stays that person after a hand-over to any id', async () => {
    const [user, api] = [world.person('Maker'), apiClient(world)];
    await draftAgent(user, 'Given away');
    const [{ id }] = (await api.read('/agents')).items;
    await api.send(`/agents/${id}/hand-over`, { personId: MANAGER.id });
    const edits = [{ op: 'set', path: ['instructions'], value: 'Help.' }];
    await api.patch(`/agents/${id}/brief`, { edits }, { 'If-Match': '*' });
    assert.equal((await api.read(`/agents/${id}/revisions`)).items[0].authorName, 'Maker');
    assert.equal((await api.send('/agents', soundFields())).ownerName, 'Maker');
    assert.match((await user.say('my agents')).text, /Office Guide/);
  });

  it('is the Playground’s user before anyone has chatted', async () => {
    const { build } = await buildThroughApi(soundFields(), apiClient(world));
    assert.equal(build.state, 'packaged');
    const user = world.person('Alex', {
      id: '00000000-0000-0000-0000-0000000000020',
      tenantId: '00000000-0000-0000-0000-0000000000001',
    });
    await draftAgent(user, 'Second');
    assert.deepEqual(await names(), ['Office Guide', 'Second']);
  });
});

describe('the rate limit', () => {
  const world = useWorld({ approvers: [MANAGER.id], env: { AGENTWRIGHT_API_REQUESTS_PER_MINUTE: '5' } });
  const burst = async (clients) =>
    (await Promise.all(clients.map((api) => api.get('/agents')))).map(({ status }) => status).sort();

  afterEach(() => mock.restoreAll());
  const moveEnd = (ms) =>
    inStore(world.settings, (db) =>
      db
        .updateTable('requestCounts')
        .set((row) => ({ endsAt: row('endsAt', '+', ms) }))
        .execute(),
    );

  it('counts each caller apart, outlasts a restart, and ends when it says', async () => {
    const api = apiClient(world);
    assert.deepEqual(await burst(Array(7).fill(api)), [200, 200, 200, 200, 200, 429, 429]);
    assert.equal((await apiClient(world).get('/agents')).status, 200);
    await world.restart();
    const refused = await api.get('/agents');
    assert.equal(refusalOf(refused), '429 rate-limited');
    const seconds = Number(refused.headers.get('retry-after'));
    assert.ok(seconds >= 1 && seconds <= 60);

    await moveEnd(-seconds * 1000);
    assert.deepEqual(await burst(Array(6).fill(api)), [200, 200, 200, 200, 200, 429]);
  });

  it('goes on counting, and still ends, when the clock is set back', async () => {
    const api = apiClient(world);
    await burst(Array(5).fill(api));
    const { now } = Date;
    mock.method(Date, 'now', () => now() - 120_000);
    assert.deepEqual(await burst([api]), [429]);
    await moveEnd(-60_000);
    assert.deepEqual(await burst([api]), [200]);
  });

  it('starts afresh a minute that an earlier clock put in the future', async () => {
    const api = apiClient(world);
    await burst(Array(5).fill(api));
    await moveEnd(3_600_000);
    assert.deepEqual(await burst(Array(6).fill(api)), [200, 200, 200, 200, 200, 429]);
  });

  if (POSTGRES_URL) {
    it('holds across two servers, as does an idempotency key', async () => {
      const app = await startApp(loadConfig({ ...world.settings, AGENTWRIGHT_ROLE: 'web' }));
      try {
        const both = [world, { app, entra: world.entra }].map((each) => apiClient(each, MANAGER));
        const [one, two] = await Promise.all(
          both.map((api) => api.send('/agents', soundFields(), { 'Idempotency-Key': 'k' })),
        );
        assert.equal(one.id, two.id);
        assert.deepEqual(await burst([...both, ...both, ...both]), [200, 200, 200, 429, 429, 429]);
      } finally {
        await app.stop();
      }
    });
  }
});
