import assert from 'node:assert/strict';
import { LISTED, useOrganisation } from '../../bot/approvals/organisation.js';
import { apiClient } from '../../support/api.js';
import { soundFields } from '../../support/briefs.js';

describe('what the API lists', () => {
  const org = useOrganisation();
  let maker, manager, path;
  beforeEach(async () => {
    await org.maker.say('help');
    [maker, manager] = [org.maker, org.manager].map(({ id }) => apiClient(org.world, { id }));
    path = `/agents/${(await maker.send('/agents', { ...soundFields(), webSearch: { enabled: true } })).id}`;
  });
  const idsAt = async (api, list) => (await api.read(list)).items.map(({ id }) => id);

  for (const [done, action, body] of [
    ['passed it on', 'delegate', { to: LISTED[0] }],
    ['given the first approval', 'decide', { decision: 'approved' }],
  ])
    it(`has no request waiting for someone who has ${done}`, async () => {
      org.policy({ secondApprover: { openWebSearch: true } });
      const { id, createdAt, expiresAt } = await maker.send(`${path}/approvals`);
      assert.deepEqual(await idsAt(manager, '/approvals'), [id]);
      await manager.send(`/approvals/${id}/${action}`, body);
      assert.deepEqual(await idsAt(manager, '/approvals'), []);
      assert.deepEqual(await idsAt(manager, '/search/approvals?approver=me&status=pending'), []);
      assert.deepEqual(await idsAt(apiClient(org.world, { id: LISTED[0] }), '/approvals'), [id]);
      assert.ok(expiresAt > createdAt);
    });

  it('keeps the requests of an archived agent, in pages', async () => {
    const first = await maker.send(`${path}/approvals`);
    await maker.send(`/approvals/${first.id}/withdraw`);
    const second = await maker.send(`${path}/approvals`);
    await maker.send(`${path}/archive`);
    const { items, next } = await maker.read(`${path}/approvals?limit=1`);
    assert.deepEqual([items[0]?.id, items[0]?.state], [second.id, 'voided']);
    assert.deepEqual(await idsAt(maker, next), [first.id]);
  });

  it('shows an approver a copy, or its original, only once that has been submitted', async () => {
    const copies = async (api, agent) =>
      (await api.read(`${agent}/history`)).items.filter(({ kind }) => kind.startsWith('sharing.copied'));
    const copy = `/agents/${(await maker.send(`${path}/copy`)).id}`;
    await maker.send(`${copy}/copy`);
    await maker.send(`${copy}/approvals`);
    assert.equal((await copies(maker, copy)).length, 2);
    assert.deepEqual(await copies(manager, copy), []);
    await maker.send(`${path}/approvals`);
    assert.deepEqual(
      (await copies(manager, copy)).map(({ detail }) => detail),
      ['Office Guide'],
    );
  });
});
