import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { DESK, useLab } from '../../bot/testing/journeys.js';
import { apiClient, buildThroughApi, refusalOf } from '../../support/api.js';
import { only, soundFields } from '../../support/briefs.js';
import { download } from '../../support/journeys.js';
import { openZip } from '../../support/packages.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';
import { useWorld } from '../../support/world.js';

describe('approvals, builds and sharing on the API', () => {
  const managerId = randomUUID();
  const world = useWorld({ approvers: [managerId] });
  let inChat, maker, manager, colleague, path;
  beforeEach(async () => {
    inChat = world.person('Maker');
    await inChat.say('help');
    maker = apiClient(world, { id: inChat.id, name: 'Maker' });
    manager = apiClient(world, { id: world.person('Manager', { id: managerId }).id, name: 'Manager' });
    colleague = apiClient(world, { id: world.person('Colleague').id, name: 'Colleague' });
    path = `/agents/${(await maker.send('/agents', soundFields())).id}`;
  });
  const ask = async () => `/approvals/${(await maker.send(`${path}/approvals`)).id}`;

  it('goes from a request to the same package that the chat offers', async () => {
    const request = await ask();
    assert.equal(await ask(), request);
    const waiting = only((await manager.read('/approvals')).items);
    assert.deepEqual([`/approvals/${waiting.id}`, waiting.agentName], [request, 'Office Guide']);
    assert.deepEqual((await maker.read('/approvals')).items, []);
    for (const api of [maker, colleague])
      assert.equal((await api.post(`${request}/decide`, { decision: 'approved' })).status, 403);
    assert.equal((await manager.send(`${request}/decide`, { decision: 'approved' })).deciderName, 'Manager');

    const build = await maker.settledBuild(waiting.agentId);
    assert.deepEqual([build.state, build.approvalId], ['packaged', waiting.id]);
    assert.deepEqual(await maker.read(`/builds/${build.id}?stream=false&cache=1`), build);
    assert.match(await maker.read(`/builds/${build.id}?stream`), /^##PROGRESS## [^]*##BUILD_COMPLETE##\n$/);
    const files = `/builds/${build.id}/files`;
    for (const { name } of (await manager.read(files)).items)
      assert.ok((await manager.read(`${files}/${name}`)).length > 0);
    const zip = await maker.read(`${files}/appPackage.zip`);
    assert.equal(openZip(zip).json('declarativeAgent.json').name, 'Office Guide');
    assert.deepEqual(zip, await download(world, await inChat.sees(/^Packaged/), 'Download the app package'));
    assert.equal(refusalOf(await maker.get(`${files}/..%2Fagentwright.db`)), '404 not-found');
    assert.equal(refusalOf(await colleague.get(`${files}/appPackage.zip`)), '403 forbidden');

    const kinds = (await maker.read(`${path}/history`)).items.map(({ kind }) => kind);
    assert.deepEqual([kinds[0], kinds.at(-1)], ['build.packaged', 'revision.saved']);
  });

  it('lists every build, beside the latest under each approval', async () => {
    const { agent, build } = await buildThroughApi(soundFields(), maker, manager);
    await maker.send(`/builds/${build.id}/rebuild`);
    await maker.settledBuild(agent.id);
    const { items, builds } = await maker.read(`/agents/${agent.id}/builds`);
    assert.deepEqual(
      [items, builds].map((list) => list.map(({ version }) => version)),
      [['1.0.1', '1.0.0'], ['1.0.1']],
    );
    for (const action of ['cancel', 'retry'])
      assert.equal((await maker.send(`/builds/${build.id}/${action}`)).state, 'packaged');
  });

  it('never answers 200 to a decision that did not count', async () => {
    const withdrawn = await ask();
    assert.equal((await maker.send(`${withdrawn}/withdraw`)).state, 'withdrawn');
    assert.equal(
      refusalOf(await manager.post(`${withdrawn}/decide`, { decision: 'approved' })),
      '409 conflict',
    );

    const request = await ask();
    assert.equal((await manager.post(`${request}/decide`, { decision: 'rejected' })).status, 400);
    const rejection = { decision: 'rejected', comment: 'Too broad.' };
    assert.deepEqual(
      await manager.send(`${request}/decide`, rejection),
      await manager.send(`${request}/decide`, rejection),
    );
    assert.equal(refusalOf(await maker.post(`${request}/withdraw`)), '409 conflict');
    assert.deepEqual(
      (await maker.read(`${path}/approvals`)).items.map(({ state }) => state),
      ['rejected', 'withdrawn'],
    );
  });

  it('passes a request on, but not to its author', async () => {
    const request = await ask();
    assert.match(
      (await manager.post(`${request}/delegate`, { to: maker.id })).body.detail,
      /Maker made this request/,
    );
    const { approvers } = await manager.send(`${request}/delegate`, { to: colleague.id });
    assert.deepEqual(approvers.map(({ via, state }) => `${via} ${state}`).sort(), [
      'delegation asked',
      'list delegated',
    ]);
    assert.equal((await manager.post(`${request}/decide`, { decision: 'approved' })).status, 403);
    assert.equal((await colleague.send(`${request}/decide`, { decision: 'approved' })).state, 'approved');
  });

  it('voids a request on a save, and takes none for an old revision, with errors or to nowhere', async () => {
    const request = await ask();
    assert.equal(refusalOf(await maker.post(`${path}/approvals`, { destination: 'Mars' })), '422 blocked');
    await maker.put(`${path}/brief`, { agent: { name: 'Bare' } }, { 'If-Match': '"1"' });
    assert.equal((await maker.read(request)).state, 'voided');
    assert.equal(refusalOf(await maker.post(`${path}/approvals`, { revision: 1 })), '409 conflict');
    assert.equal(refusalOf(await maker.post(`${path}/approvals`)), '422 blocked');
  });

  it('hides a draft, and then shows colleagues its status alone', async () => {
    const statuses = (api) =>
      Promise.all(
        [
          '',
          '/approvals',
          '/brief',
          '/findings',
          '/revisions',
          '/builds',
          '/test-runs',
          '/history',
          '/owners',
        ].map(async (part) => (await api.get(path + part)).status),
      );
    assert.deepEqual(await statuses(colleague), Array(9).fill(404));
    await ask();
    assert.deepEqual(await statuses(colleague), [200, 200, ...Array(7).fill(403)]);
    assert.deepEqual(await statuses(manager), Array(9).fill(200));
  });

  it('shares, copies, archives, restores and hands over', async () => {
    await maker.put(`${path}/co-owners/${colleague.id}`);
    assert.equal(only((await colleague.read(`${path}/owners`)).coOwners).id, colleague.id);
    const copy = await colleague.send(`${path}/copy`);
    assert.deepEqual([copy.ownerName, (await maker.get(`/agents/${copy.id}`)).status], ['Colleague', 404]);
    await maker.delete(`${path}/co-owners/${colleague.id}`);
    assert.equal((await colleague.get(path)).status, 404);

    await maker.send(`${path}/archive`);
    assert.equal(only((await maker.read('/agents?status=archived')).items).status, 'archived');
    assert.equal(
      refusalOf(await maker.put(`${path}/brief`, soundFields(), { 'If-Match': '*' })),
      '422 blocked',
    );
    await maker.send(`${path}/restore`);
    assert.equal((await maker.read(path)).status, 'draft');

    await maker.send(`${path}/hand-over`, { personId: colleague.id });
    assert.equal((await colleague.read(`${path}/owners`)).owner.id, colleague.id);
  });
});

describe('a published agent on the API', () => {
  const lab = useLab();
  const brief = { ...DESK, architecture: { ...DESK.architecture, schemaName: 'aw_desk' } };

  it('is guarded, deployed and tested, and a run is stopped and resumed', async () => {
    const api = apiClient(lab.world);
    const draft = await api.send('/agents', brief);
    assert.equal(refusalOf(await api.post(`/agents/${draft.id}/test-runs`)), '422 blocked');
    const guard = await api.send(`/agents/${draft.id}/guard`, { environment: 'Test', quick: true });
    assert.equal(guard.checks.length, 7);

    const { agent, build } = await buildThroughApi(brief, api, api, 'Test');
    assert.deepEqual(
      [build.state, build.destination.name, build.live.schemaName],
      ['published', 'Test', 'aw_desk'],
    );
    const runs = `/agents/${agent.id}/test-runs`;
    const finished = (number) =>
      eventually(async () =>
        (await api.read(runs)).items.find((run) => run.number === number && run.state === 'finished'),
      );
    const { results, overall } = await api.read(`/test-runs/${(await finished(1)).id}`);
    assert.deepEqual(
      [overall.rate, ...results.map(({ status }) => status)],
      [33, 'failed', 'passed', 'failed'],
    );
    assert.deepEqual((await api.read(`/agents/${agent.id}`)).lastRun, { revision: 1, passed: 1, total: 3 });

    let release;
    const held = new Promise((resolve) => (release = resolve));
    lab.onWait = () => held;
    const key = { 'Idempotency-Key': 'second run' };
    const run = await api.send(runs, undefined, key);
    assert.equal((await api.send(runs)).id, run.id);
    assert.equal((await api.send(`/test-runs/${run.id}/stop`)).state, 'stopped');
    release();
    await api.send(`/test-runs/${run.id}/resume`);
    assert.equal((await finished(2)).overall.notRun, 0);

    // What a server leaves when it dies between the work and the answer.
    await inStore(lab.world.settings, (db) =>
      db.updateTable('keyedRequests').set({ answerJson: null, heldUntil: 0 }).execute(),
    );
    assert.equal((await api.send(runs, undefined, key)).id, run.id);
  });
});
