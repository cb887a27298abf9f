import assert from 'node:assert/strict';
import { download, draftAgent } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { PUBLIC_URL, useWorld } from '../support/world.js';

const [FIRST, SECOND] = ['aaaaaaaa-0000-4000-8000-000000000001', 'aaaaaaaa-0000-4000-8000-000000000002'];
const ASKED = /Your approval is needed/;

describe('approvals in an organisation', () => {
  const world = useWorld({ approvers: [FIRST, SECOND] });
  let maker, first, second;

  async function request() {
    [maker, first, second] = [
      world.person('Maker'),
      world.person('First Manager', { id: FIRST }),
      world.person('Second Manager', { id: SECOND }),
    ];
    await maker.say('templates');
    await maker.press('Use HR Policy Assistant');
    await maker.press('Request approval');
    await Promise.all([first.sees(ASKED), second.sees(ASKED)]);
  }

  it('tells the approver who asks, what it does, what it reaches and the warnings', async () => {
    await request();
    const { text, titles } = first.current;
    assert.match(
      text,
      /Requested by Maker[^]*Explain leave policies[^]*sharepoint\.com\/sites\/HR\/Policies[^]*Warnings\n.*is a sample/,
    );
    assert.doesNotMatch(text, /Local mode/);
    assert.deepEqual(titles.slice(-3), ['Approve', 'Request changes', 'Reject']);
  });

  it('shows the outcome on every copy, and builds for the requester', async () => {
    await request();
    await first.press('Approve');
    assert.deepEqual((await second.sees(/Approved by First Manager/)).titles, ['Show the instructions']);
    await maker.sees(/^Approved\n[^]*Approved by First Manager/);
    const built = await maker.sees(/^Packaged/);
    assert.ok(built.action('Download the app package').url.startsWith(`${PUBLIC_URL}/`));
    assert.match(
      (await download(world, built, 'Download the report')).toString(),
      /Approved by.*First Manager/,
    );
    assert.equal(maker.messages.length, 2);
  });

  for (const [title, status] of [
    ['Request changes', 'Changes requested'],
    ['Reject', 'Rejected'],
  ]) {
    it(`${title} needs a comment, which reaches the requester in a new message`, async () => {
      await request();
      assert.match((await first.press(title, { comment: '  ' })).text, /Say why/);
      await first.press(title, { comment: 'Use our real site.' });
      await eventually(
        () => maker.cards().filter(({ text }) => text.includes('Use our real site.')).length === 2,
      );
      assert.equal((await maker.search('HR'))[0].preview.text, `${status} · Maker`);
      assert.match((await maker.say('request approval')).text, new RegExp(`^${status}`));
    });
  }

  it('gives one decision and one build for many presses at once', async () => {
    await request();
    const cards = [first.current, second.current];
    const presses = Array.from({ length: 12 }, (_, index) =>
      [first, second][index % 2].press('Approve', {}, cards[index % 2]),
    );
    const deciders = (await Promise.all(presses)).map(({ text }) => /Approved by (.*)\./.exec(text)[1]);
    assert.equal(new Set(deciders).size, 1);
    assert.match((await second.press('Reject', { comment: 'Too late' }, cards[1])).text, /^Approved/);
    await maker.sees(/^Packaged/);
    await world.restart();
    await maker.say('status');
    assert.match((await maker.press('Download')).text, /Version 1\.0\.0 /);
  });

  it('lets nobody but a named approver decide, whatever the card says', async () => {
    await request();
    const { verb, data } = first.current.action('Approve');
    for (const [who, says] of [
      [maker, /your own request/],
      [world.person('Outsider'), /not an approver/],
    ]) {
      const forged = { ...data, approverId: FIRST, args: { ...data.args, approverId: FIRST } };
      assert.match((await who.invoke('adaptiveCard/action', { action: { verb, data: forged } })).value, says);
    }
    assert.equal((await maker.search('HR'))[0].preview.text, 'Awaiting approval · Maker');
  });

  it('leaves an approver out of their own request', async () => {
    const [own, other] = [
      world.person('First Manager', { id: FIRST }),
      world.person('Second Manager', { id: SECOND }),
    ];
    await draftAgent(own);
    await own.press('Request approval');
    assert.match((await own.press('Approve', {}, await other.sees(ASKED))).line, /your own request/);
    assert.match((await own.say('approvals')).text, /Nothing is waiting/);
  });

  it('voids the request when the agent is edited', async () => {
    await request();
    const old = first.current;
    await maker.say('tasks');
    assert.match((await maker.say('Delete all records')).text, /voids the request/);
    await second.sees(/^Request voided/);
    assert.match((await first.press('Approve', {}, old)).text, /^Request voided/);
    assert.equal((await maker.search('HR'))[0].preview.text, 'Draft · Maker');
  });

  it('does not send a newer revision from an older review card', async () => {
    maker = world.person('Maker');
    const old = await draftAgent(maker);
    await maker.say('https://contoso.sharepoint.com/sites/Secret');
    assert.match((await maker.press('Request approval', {}, old)).text, /has changed since/);
  });

  it('can be withdrawn, and asked for again', async () => {
    await request();
    await maker.press('Withdraw');
    await first.sees(/^Request withdrawn/);
    await maker.say('request approval');
    await first.sees(ASKED);
    await first.say('reject: not now');
    assert.match((await first.say('yes')).text, /^Rejected[^]*not now/);
  });

  it('tells the requester when no approver can be reached, and keeps the request', async () => {
    maker = world.person('Maker');
    await draftAgent(maker);
    await maker.press('Request approval');
    await maker.sees(/could not reach any approver/);
    first = world.person('First Manager', { id: FIRST });
    await first.say('approvals');
    await first.press('Open Office Guide');
    await first.press('Approve');
    await maker.sees(/^Packaged/);
  });

  it('delivers after a passing refusal, and posts anew a card that Teams lost', async () => {
    let refusals = 2;
    world.connector.intercept = ({ chatId }) =>
      chatId?.includes(FIRST) && refusals-- > 0
        ? world.connector.refusal(412, 'PreconditionFailed')
        : undefined;
    await request();
    second.messages.length = 0;
    await first.press('Approve');
    await second.sees(/Approved by First Manager/);
  });

  it('keeps an agent’s content from everyone but its owner', async () => {
    maker = world.person('Maker');
    const [review, colleague] = [await draftAgent(maker), world.person('Colleague')];
    assert.match((await colleague.press('Edit Tasks', {}, review)).line, /cannot find that agent/);
    assert.deepEqual(await colleague.search(''), []);
    await maker.press('Request approval');
    assert.match((await colleague.press('Edit Tasks', {}, review)).line, /Only the agent’s owner/);
    assert.deepEqual((await colleague.say('status office guide')).titles, []);
    assert.equal((await colleague.search('office')).length, 1);
  });

  it('refuses another tenant, and a request without a valid token', async () => {
    const stranger = world.person('Stranger', { tenantId: '99999999-9999-4999-8999-999999999999' });
    await stranger.say('hello');
    assert.match(stranger.messages[0].text, /only people who are signed in to its own organisation/);

    const activity = {
      type: 'message',
      channelId: 'msteams',
      serviceUrl: world.connector.url,
      from: { id: 'a' },
      recipient: { id: 'b' },
      conversation: { id: 'c' },
    };
    const forOtherBot = await world.entra.sign({
      iss: 'https://api.botframework.com',
      aud: FIRST,
      serviceurl: activity.serviceUrl,
    });
    for (const headers of [
      {},
      { Authorization: 'Bearer nonsense' },
      { Authorization: `Bearer ${forOtherBot}` },
    ]) {
      const response = await fetch(`${world.app.url}/api/messages`, {
        method: 'POST',
        headers,
        body: JSON.stringify(activity),
      });
      assert.equal(response.status, 401);
    }
  });
});
