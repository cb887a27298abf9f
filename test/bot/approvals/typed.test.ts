import assert from 'node:assert/strict';
import { draftAgent } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { inStore } from '../../support/store.js';
import { agentIdOn } from '../sharing/team.js';
import { useRequests } from './requests.js';

describe('a typed decision', () => {
  const { team, api, apiOf, request, ask, edit, states } = useRequests();
  const say = async (text, rest?) => (await team.approver.say(text, rest)).text;

  it('counts at once when it names its agent, whatever the name holds', async () => {
    const made = [await request('Reject Desk: HR'), await request('C# Helper'), await request('C++ Helper')];
    assert.match(await say('Approve reject desk: hr.'), /^Approved\nReject Desk: HR/);
    assert.match(
      await say('reject “C# Helper”: why does it need mail?'),
      /^Rejected[^]*why does it need mail\?/,
    );
    assert.deepEqual(await states(...made), ['approved', 'rejected', 'pending']);
  });

  it('asks when its words could begin the name of another agent', async () => {
    const [ops, night] = [await request('Ops'), await request('Ops: Night shift')];
    for (const rest of ['', ': Night', ': Night shift please', ': the nigth one'])
      assert.match(
        await say(`approve Ops${rest}`),
        /^Which request do you mean\?\n1\. Ops\n.*\n2\. Ops: Night/,
        rest,
      );
    await team.approver.press('Cancel');
    await api().send(`/approvals/${night.id}/withdraw`);
    assert.match(
      await say('approve Ops: Night shift'),
      /^Approve this request\?\nOps: Night shift was withdrawn/,
    );
    assert.deepEqual(await states(ops), ['pending']);
    assert.match(await say('approve Ops: well done'), /^Approved\nOps\n/);
  });

  it('goes by the name that a decision gives the agent, as the cards and search do', async () => {
    const agent = { name: 'CEO Office', description: 'Official word from the chief executive.' };
    const options = [{ id: 'a', label: 'Polite', briefPatch: { agent } }];
    const decisions = [{ id: 'd', title: 'Tone', status: 'confirmed', selectedOptionId: 'a', options }];
    const made = await request('Lunch Menu', { decisions });
    assert.match(made.card.text, /^Your approval is needed\nCEO Office\n/);
    const { name, description } = await api().read(`/agents/${made.agentId}`);
    assert.deepEqual({ name, description }, agent);
    assert.match(await say('status CEO Office'), /CEO Office[^]*Official word/);
    assert.match(await say('approve Lunch Menu'), /^I decided nothing/);
    assert.match(await say('approve CEO Office'), /^Approved\nCEO Office/);
    await team.owner.sees(/^Packaged.*\nCEO Office/);
  });

  it('asks when the request took the place of one that the person was sent', async () => {
    const { agentId } = await request('Swap');
    await edit(agentId, ['webSearch'], { enabled: true });
    const second = await ask(agentId);
    assert.match(second.card.text, /Changed since revision 1, which you were sent before\nWeb search/);
    assert.match(
      await say('approve Swap'),
      /^Approve this request\?\nThe request for Swap replaces one that you were sent: revision 1[^]*revision 2/,
    );
    assert.deepEqual(await states(second), ['pending']);
    assert.match(await say('yes'), /^Approved/);
    await api().settledBuild(agentId);
    await edit(agentId, ['agent', 'persona'], 'Warm');
    await ask(agentId);
    assert.match(await say('approve Swap'), /^Approved[^]*revision 3/);
  });

  it('says who has a request that the person passed on', async () => {
    const guide = await request('Guide');
    await apiOf(team.approver, 'Ada Approver').send(`/approvals/${guide.id}/delegate`, {
      to: team.colleague.id,
    });
    assert.match(
      await say('approve Guide'),
      /Guide is with someone else now\. Sent for approval to .* \(for Ada Approver\)/,
    );
    assert.deepEqual(await states(guide), ['pending']);
  });

  it('asks which is meant, whichever card was pressed last', async () => {
    const alpha = await request('Alpha');
    await team.approver.press('Show the instructions');
    const beta = await request('Beta');
    for (const text of ['approve', 'approve', 'yes', 'approve both']) await say(text);
    assert.match(team.approver.current.text, /^Which request do you mean\?\n1\. Alpha\n.*\n2\. Beta/);
    assert.deepEqual(await states(alpha, beta), ['pending', 'pending']);
    await team.approver.press('Approve Beta');
    assert.deepEqual(await states(alpha, beta), ['pending', 'approved']);
  });

  it('is confirmed by a yes only while the same requests wait', async () => {
    const alpha = await request('Alpha');
    assert.match(
      await say('approve'),
      /^Approve this request\?\nAlpha\nRequested by Olive Owner · revision 1/,
    );
    const beta = await request('Beta');
    assert.match(await say('yes'), /^Which request/);
    await say('send alpha back: name a source');
    await say('no');
    await say('yes');
    assert.deepEqual(await states(alpha, beta), ['pending', 'pending']);
    await say('send alpha back: name a source');
    assert.match(await say('Yes, please'), /^Changes requested\nAlpha[^]*name a source/);
  });

  it('is never a question or a refusal to decide', async () => {
    const alpha = await request('Alpha');
    await team.approver.press('Show the instructions');
    for (const text of [
      ...['approve?', 'Approve Alpha?', 'approve Alpha ?!', 'approve Alpha？', 'approve Alpha: is it safe?'],
      ...['should I approve Alpha', 'reject Alpha?', 'delegate Alpha to Ines Admin?', 'don’t approve Alpha'],
      ...['not approved', 'I will approve it tomorrow'],
    ]) {
      assert.match(await say(text), /^I decided nothing[^]*Alpha/, text);
      await say('yes');
    }
    await say('approve');
    await say('yes?');
    assert.deepEqual(await states(alpha), ['pending']);
  });

  it('says that the last request was withdrawn, and asks before another is decided', async () => {
    const [alpha, beta] = [await request('Alpha'), await request('Beta')];
    await api().send(`/approvals/${beta.id}/withdraw`);
    assert.match(await say('approve Beta'), /^I decided nothing\nBeta was withdrawn/);
    assert.match(await say('approve'), /^Approve this request\?\nBeta was withdrawn\. Olive Owner.*\nAlpha/);
    assert.deepEqual(await states(alpha), ['pending']);
  });

  for (const conversationType of ['groupChat', 'channel'])
    it(`from a ${conversationType} is only asked about, in the person’s own chat`, async () => {
      const alpha = await request('Alpha');
      team.world.connector.join('19:group@thread.v2');
      const conversation = { id: '19:group@thread.v2', conversationType, tenantId: team.world.tenantId };
      for (const text of ['approve?', 'approve', 'yes', 'reject Alpha: no', 'approve Alpha'])
        await say(text, { conversation });
      assert.deepEqual(await states(alpha), ['pending']);
      assert.match(await say('yes'), /^Approved\nAlpha/);
    });

  it('shows the request first to someone who does not hold its card', async () => {
    const alpha = await request('Alpha');
    await team.approver.press('Delegate');
    team.world.connector.chats.delete(team.colleague.chatId);
    await team.approver.press('Delegate', { picked: team.colleague.id });
    await team.approver.sees(/Sent for approval|could not reach/);
    await inStore(team.world.settings, async (db) => {
      await eventually(() =>
        db.selectFrom('approvers').selectAll().where('delivery', '=', 'failed').executeTakeFirst(),
      );
    });
    const deputy = team.world.person('Cyril Colleague', { id: team.colleague.id });
    assert.match((await deputy.say('approve Alpha')).text, /Nothing is decided yet[^]*Explain desk booking/);
    assert.deepEqual(await states(alpha), ['pending']);
  });

  describe('while a step of a draft is open', () => {
    let waiting, tasks;
    beforeEach(async () => {
      waiting = await request('Travel Guide');
      const agentId = agentIdOn(await draftAgent(team.approver, 'Own Draft'));
      const brief = () => apiOf(team.approver, 'Ada Approver').read(`/agents/${agentId}/brief`);
      tasks = async () => (await brief()).capabilities.slice(1).map(({ name }) => name);
    });

    it('is not saved as content, however it is put', async () => {
      for (const text of [
        ...[
          'approve it',
          'approve Travel',
          'reject it: too vague',
          'Approve Travel Guide',
          'approved!',
          'aprove it',
        ],
        ...[
          'I approve',
          'ok, please approve that one',
          'Travel Guide is approved',
          'Travel Guide: rejected',
          'LGTM',
        ],
        ...[
          'reject it too vague',
          'Too vague, reject it',
          'I’m rejecting this because it is vague',
          'deny the request',
        ],
        ...[
          'send it back - add a source',
          'needs changes: add a source',
          'sign off on travel guide',
          'approve?',
        ],
        ...[
          'approve Olive’s request',
          'delegate to Ines Admin',
          'reject Travel Guide too vague',
          'approve travle guide',
        ],
        ...[
          'request changes\nadd a source',
          'can I approve it?',
          'turn it down',
          'reject as too vague',
          'request changes add a source',
          'approve for Test',
        ],
      ]) {
        await say('tasks');
        assert.match(await say(text), /Travel Guide\nRequested by/, text);
      }
      assert.deepEqual([await tasks(), await states(waiting)], [[], ['pending']]);
    });

    it('leaves a task a task, and keeps one that may be either on request', async () => {
      const plain = [
        'Approve expense claims',
        'Approve travel bookings',
        'Reject late claims',
        'Approve requests',
      ];
      await say('tasks');
      for (const text of plain) await say(text);
      await say('Check invoices: approve them');
      plain.push('Check invoices');
      await say('Approve travel');
      await team.approver.press('Keep it in my draft');
      assert.deepEqual([await tasks(), await states(waiting)], [[...plain, 'Approve travel'], ['pending']]);
    });
  });
});
