import assert from 'node:assert/strict';
import { eventually } from '../../support/person.js';
import { DESK } from '../../support/tenant.js';
import { ASKED, useOrganisation } from './organisation.js';
import { apiClient } from '../../support/api.js';

describe('a requester who shares or copies an agent', () => {
  const org = useOrganisation();
  const share = ({ id }) => org.maker.say(`share Office Guide with ${id}`);

  it('does not get past a manager by making them a co-owner', async () => {
    await org.request();
    await org.manager.press('Reject', { comment: 'No' }, await org.manager.sees(ASKED));
    await org.told(/^Rejected/);
    await share(org.manager);
    await org.save({ directives: [] });
    assert.match((await org.maker.press('Request approval')).text, /Max Manager should approve this/);
    for (const other of [org.director, org.first]) assert.equal(await org.waitsFor(other), false);

    await org.maker.say('owners');
    await org.maker.press('Remove Max Manager');
    await org.maker.say('review');
    assert.match((await org.maker.press('Request approval')).text, /Sent for approval to Max Manager/);
  });

  it('does not get past them by handing it over either', async () => {
    await org.draft();
    await org.maker.say(`hand over Office Guide to ${org.manager.id}`);
    await org.maker.press('Hand over');
    await org.maker.say('review');
    assert.match((await org.maker.press('Request approval')).text, /Max Manager should approve this/);
  });

  it('does not choose the second approver by making the list co-owners', async () => {
    org.policy({ secondApprover: { openWebSearch: true } });
    await org.request({ webSearch: { enabled: true } });
    for (const listed of [org.first, org.second]) await share(listed);
    await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
    assert.match((await org.record('voided')).at(-1), /organisation’s approvers should approve this/);
  });

  it('leaves no request with a manager who became an owner while Graph was being asked', async () => {
    await org.draft();
    let [calls, open] = [0];
    const gate = new Promise((resolve) => (open = resolve));
    // The press's own try, of four calls, fails. The job that takes over is held.
    org.world.graph.intercept = ({ url }) =>
      url.pathname.endsWith('/manager') ? (++calls > 4 ? gate : [503, {}]) : undefined;
    await org.maker.press('Request approval');
    await eventually(() => calls > 4);
    await share(org.manager);
    open();
    assert.match((await org.record('voided')).at(-1), /Max Manager should approve this/);
  });

  it('cannot have a copy approved by an author of its original', async () => {
    await org.draft();
    await org.save({}, org.manager);
    await org.maker.say('copy');
    await org.maker.say('copy');
    assert.match((await org.maker.press('Request approval')).text, /Sent for approval to Dora Director/);
  });
});

describe('a request for a second place that ends undecided', () => {
  const environments = 'Live=http://127.0.0.1:1';
  const org = useOrganisation({ env: { AGENTWRIGHT_ENVIRONMENTS: environments } });

  async function askFor(place) {
    await org.maker.say('destination');
    return org.maker.press(`Choose ${place}`);
  }

  it('still shows as waiting while the approved place is built again', async () => {
    await org.draft(DESK);
    await askFor('Package only');
    await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
    await org.maker.sees(/^Packaged/);
    await org.maker.say(`status ${org.agentId}`);
    await org.maker.press('Open the agent');
    await askFor('Live');
    const api = apiClient(org.world, { id: org.maker.id });
    const [{ id }] = (await api.read(`/agents/${org.agentId}/builds`)).items;
    await api.send(`/builds/${id}/rebuild`);
    await org.maker.sees(/^Packaged\n.*\nVersion 1\.0\.1/);
    assert.match((await org.maker.say(`status ${org.agentId}`)).text, /^.*\nAwaiting approval/);
  });

  for (const [how, end] of [
    ['withdrawn', () => org.maker.press('Withdraw')],
    ['voided', () => org.maker.say(`share with ${org.manager.id}`)],
  ])
    it(`leaves a built revision its status when it is ${how}`, async () => {
      await org.draft(DESK);
      await askFor('Package only');
      await org.manager.press('Approve', {}, await org.manager.sees(ASKED));
      await org.maker.sees(/^Packaged/);
      await org.maker.say(`status ${org.agentId}`);
      await org.maker.press('Open the agent');
      await askFor('Live');
      await end();
      await org.record(how);
      assert.match((await org.maker.say(`status ${org.agentId}`)).text, /^.*\nPackaged\n/);
    });
});
