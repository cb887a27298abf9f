import assert from 'node:assert/strict';
import { eventually } from '../../support/person.js';
import { useRequests } from './requests.js';

describe('a request that ends', () => {
  const { team, api, apiOf, states } = useRequests();

  async function openedByCoOwner() {
    await team.share(team.colleague);
    await team.submit();
    await team.colleague.say('status Office Guide');
    return team.colleague.press('See the request');
  }

  for (const [how, end, says] of [
    ['withdrawn', () => team.colleague.press('Withdraw'), /Cyril Colleague withdrew this request/],
    [
      'edited',
      async () => {
        for (const line of ['open Office Guide', 'tasks', 'Explain parking']) await team.colleague.say(line);
      },
      /Cyril Colleague changed the agent/,
    ],
    [
      'archived',
      () => apiOf(team.administrator, 'Ines Admin').send(`/agents/${team.agentId}/archive`),
      /Ines Admin archived the agent/,
    ],
    [
      'shared with its approver',
      () => team.handOver(team.approver),
      /Olive Owner made one of the approvers an owner/,
    ],
  ])
    it(`says who ended it, when ${how}`, async () => {
      await openedByCoOwner();
      await end();
      await team.approver.sees(says);
      const copies = how.startsWith('shared') ? 1 : 2;
      await eventually(() => team.owner.cards().filter(({ text }) => says.test(text)).length === copies);
    });

  it('leaves the card of a former co-owner as it was', async () => {
    await openedByCoOwner();
    await api().delete(`/agents/${team.agentId}/co-owners/${team.colleague.id}`);
    await team.approver.press('Reject', { comment: 'The merger is off.' });
    await eventually(() => team.owner.cards().filter(({ text }) => /^Rejected/.test(text)).length === 2);
    assert.doesNotMatch(JSON.stringify(team.colleague.messages), /Rejected|merger/);
  });

  it('takes no secret as its comment, by a press, by typing or through the API', async () => {
    const comment = 'Use password=Tr0ub4dor-3xyz-91 for the test site';
    const id = (await team.submit()).action('Reject').data.args.requestId;
    const refusal = /looks like a password or key/;
    assert.match((await team.approver.press('Reject', { comment })).text, refusal);
    assert.match((await team.approver.say(`reject Office Guide: ${comment}`)).text, refusal);
    for (const decision of ['rejected', 'approved']) {
      const { status, body } = await apiOf(team.approver).post(`/approvals/${id}/decide`, {
        decision,
        comment,
      });
      assert.deepEqual([status, refusal.test(body.detail)], [400, true]);
    }
    assert.deepEqual(await states({ id }), ['pending']);
  });
});
