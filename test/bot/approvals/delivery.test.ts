import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { assertSoundCard } from '../../support/card-checks.js';
import { viewOf } from '../../support/card-view.js';
import { eventually } from '../../support/person.js';
import { runJobEarly } from '../../support/store.js';
import { ASKED, LISTED, useOrganisation } from './organisation.js';

const TEAMS_APP_ID = randomUUID();
const CHANNEL = '19:approvals@thread.tacv2';

describe('reaching a manager who lacks the app', () => {
  const org = useOrganisation({ env: { AGENTWRIGHT_TEAMS_APP_ID: TEAMS_APP_ID } });
  const giveApp = () => org.world.connector.chats.set(org.manager.chatId, org.manager.messages);
  const reportInstallation = () =>
    org.manager.send({ type: 'conversationUpdate', membersAdded: [{ id: '28:bot' }] });
  const headlines = () => org.manager.cards().map(({ text }) => text.split('\n')[0]);

  beforeEach(() => {
    org.world.connector.chats.delete(org.manager.chatId);
    org.world.graph.apps.push({ id: randomUUID(), externalId: TEAMS_APP_ID, appDefinitions: [] });
  });

  it('installs it, waits until Teams lets it write, and keeps the request below the welcome', async () => {
    let refusals = 3;
    org.world.connector.intercept = ({ activity }) => {
      const isOpening = activity?.members?.[0].id === org.manager.id;
      if (isOpening && org.world.graph.installed.has(org.manager.id) && refusals-- === 0) giveApp();
    };
    await org.request();
    await org.manager.sees(ASKED);
    await reportInstallation();
    assert.deepEqual(headlines(), ['Build a Copilot agent that works', 'Your approval is needed']);
    assert.equal(await org.waitsFor(org.first), false);
  });

  it('takes “already installed” for success', async () => {
    org.world.graph.installed.add(org.manager.id);
    org.world.graph.intercept = ({ method }) => void (method === 'POST' && giveApp());
    await org.request();
    await org.manager.sees(ASKED);
  });

  for (const [title, arrange, installs] of [
    [
      'it may not be installed',
      ({ graph }) => graph.permissions.delete('TeamsAppInstallation.ReadWriteSelfForUser.All'),
      0,
    ],
    ['it is not in the catalog', ({ graph }) => graph.apps.pop(), 0],
    ['Teams never lets it write', () => undefined, 1],
    [
      'the manager has blocked it',
      ({ connector }) => {
        giveApp();
        connector.intercept = ({ chatId }) =>
          chatId === org.manager.chatId ? connector.refusal(403, 'ConversationBlockedByUser') : undefined;
      },
      0,
    ],
  ]) {
    it(`tells the requester and asks the list when ${title}`, async () => {
      arrange(org.world);
      await org.request();
      await org.maker.sees(
        /could not reach Max Manager \(manager\) in Teams, so it went to the organisation’s approvers/,
      );
      await org.first.press('Approve', {}, await org.first.sees(ASKED));
      assert.deepEqual((await org.record('approved')).slice(1), [
        'undelivered | Max Manager',
        'approved | Finn First',
      ]);
      assert.equal(org.world.graph.installed.size, installs);
    });
  }
});

describe('asking the list in a channel', () => {
  const org = useOrganisation({ env: { AGENTWRIGHT_APPROVAL_CHANNEL: CHANNEL } });
  const SECRET = { knowledge: ['https://contoso.sharepoint.com/sites/Mergers'] };
  let posts;

  async function inChannel(who, { verb, data }, inputs = {}) {
    const { id } = posts.at(-1);
    const conversation = {
      id: `${CHANNEL};messageid=${id}`,
      tenantId: org.world.tenantId,
      conversationType: 'channel',
    };
    const action = { type: 'Action.Execute', verb, data: { ...data, ...inputs } };
    const { value } = await who.invoke('adaptiveCard/action', { action }, { conversation, replyToId: id });
    if (typeof value === 'string') return { line: value };
    assertSoundCard(value);
    return viewOf(value);
  }

  const posted = () => eventually(() => posts.at(-1)?.card.refresh.userIds.length > 0 && posts.at(-1).card);

  beforeEach(() => {
    org.policy({ approver: 'list' });
    posts = org.world.connector.join(CHANNEL, [LISTED[0], org.director.id]);
  });

  it('shows everyone no more than a look-up, and an approver their own view', async () => {
    await org.request(SECRET);
    const card = await posted();
    assert.deepEqual(card.refresh.userIds, [`29:${LISTED[0]}`]);
    assert.deepEqual(viewOf(card).titles, ['Refresh']);
    assert.doesNotMatch(JSON.stringify(card), /Mergers|desk booking/);
    assert.deepEqual((await inChannel(org.director, card.refresh.action)).card, card);

    const own = await inChannel(org.first, card.refresh.action);
    assert.match(own.text, /^Your approval is needed[^]*Mergers/);
    assert.equal(own.card.refresh, undefined);
    assert.doesNotMatch(
      (await inChannel(org.director, own.action('Show the instructions'))).text,
      /desk booking/,
    );
    assert.match((await inChannel(org.director, own.action('Approve'))).line, /not an approver/);
    assert.match(
      (await inChannel(org.first, own.action('Reject'), { comment: 'Too secret' })).text,
      /^Rejected/,
    );
    await eventually(() => viewOf(posts[0].card).text.startsWith('Rejected'));
    assert.doesNotMatch(JSON.stringify(posts), /Too secret|Mergers/);
    assert.deepEqual([posts.length, org.first.messages.length], [1, 0]);
  });

  it('asks in person whoever is not in the channel', async () => {
    await org.request();
    await org.second.sees(ASKED);
  });

  it('asks everyone in person when the bot is not in the channel', async () => {
    org.world.connector.chats.delete(CHANNEL);
    await org.request();
    await Promise.all([org.first.sees(ASKED), org.second.sees(ASKED)]);
  });

  it('reminds in a new thread, which takes the place of the old one', async () => {
    org.policy({ approver: 'list', remindAfterHours: 2 });
    await org.request();
    await eventually(() => posts.length === 1);
    await runJobEarly(org.world.settings, 'remind-approvers');
    await eventually(() => posts.length === 1 && viewOf(posts[0].card).text.startsWith('Still awaiting'));
    assert.equal(org.world.connector.calls.filter(({ activity }) => activity?.isGroup).length, 2);
  });
});
