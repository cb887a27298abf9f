import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { assertSoundCard } from '../../support/card-checks.js';
import { viewOf } from '../../support/card-view.js';
import { draftAgent } from '../../support/journeys.js';
import { inStore } from '../../support/store.js';
import { APP_ID, PUBLIC_URL, useWorld } from '../../support/world.js';

describe('the message extension in an organisation', () => {
  const managerId = randomUUID();
  const world = useWorld({ approvers: [managerId] });
  const [APPROVALS, BUILDS] = [{ commandId: 'findApprovals' }, { commandId: 'findBuilds' }];
  const lines = (results) => results.map(({ preview }) => `${preview.title}: ${preview.text}`);
  const elsewhere = () => ({
    conversation: { id: '19:no-bot-here', tenantId: world.tenantId, conversationType: 'groupChat' },
  });
  let maker, manager, colleague;

  beforeEach(() => {
    [maker, colleague] = [world.person('Maker'), world.person('Colleague')];
    manager = world.person('Manager', { id: managerId });
  });

  async function submit(name) {
    await draftAgent(maker, name);
    await maker.press('Request approval');
    await manager.sees(new RegExp(`approval is needed[^]*${name}`));
  }
  const linkTo = async (name) => (await maker.search(name))[0].card.metadata.webUrl;
  async function unfurled(user, url) {
    const { composeExtension } = await user.invoke('composeExtension/queryLink', { url }, elsewhere());
    for (const { content } of composeExtension.attachments) assertSoundCard(content);
    return { ...composeExtension, views: composeExtension.attachments.map(({ content }) => viewOf(content)) };
  }

  it('finds approvals and builds, and shows nobody a comment or a file', async () => {
    await submit('Travel Guide');
    await manager.press('Approve', { comment: 'Between us only' });
    await maker.sees(/^Packaged/);
    await submit('Leave Guide');
    const pending = 'Leave Guide: Awaiting approval · revision 2 · Maker';
    const built = 'Travel Guide: Packaged · build 1 of revision 2 · Maker';
    assert.deepEqual(lines(await colleague.search('guide', APPROVALS)), [
      pending,
      'Travel Guide: Approved · revision 2 · Maker',
    ]);
    const waiting = { keywords: null, status: 'waiting', approver: 'me', changedSince: 7 };
    assert.deepEqual(lines(await manager.search(waiting, APPROVALS)), [pending]);
    assert.deepEqual(await colleague.search(waiting, APPROVALS), []);
    assert.deepEqual(lines(await colleague.search('travle status:succeeded', BUILDS)), [built]);
    assert.deepEqual(lines(await maker.search({ owner: 'me' }, BUILDS)), [built]);
    assert.deepEqual(await colleague.search({ owner: 'me' }, BUILDS), []);
    assert.deepEqual(await colleague.search('status:failed', BUILDS), []);
    assert.match((await colleague.search('status:draft', BUILDS)).line, /Use queued, running/);
    for (const command of [{}, APPROVALS, BUILDS]) {
      const [own] = await maker.search('travel', command);
      assert.deepEqual(own.card, (await colleague.search('travel', command))[0].card);
      assert.doesNotMatch(JSON.stringify(own.card), /Between us|signature|desk booking/);
    }
  });

  it('shows the live revision, the last build and the rate of the last finished run', async () => {
    await submit('Travel Guide');
    await manager.press('Approve');
    await maker.sees(/^Packaged/);
    const agentId = (await linkTo('travel')).split('/').at(-1);
    await inStore(world.settings, async (db) => {
      const run = {
        tenantId: world.tenantId,
        agentId,
        revision: 2,
        source: 'manual',
        total: 3,
        createdAt: 1,
      };
      const runs = ['finished', 'finished', 'running'].map((state, at) => ({
        ...run,
        id: `${at}`,
        number: at + 1,
        state,
      }));
      const results = ['passed', 'failed', 'passed'].map((status, position) => ({
        runId: '1',
        position,
        status,
        resultJson: '{}',
      }));
      await db.insertInto('testRuns').values(runs).execute();
      await db.insertInto('testResults').values(results).execute();
    });
    assert.match(
      (await colleague.search('travel'))[0].text,
      /\nLive\nNone yet; revision 2 is packaged\nLast build\nPackaged, \d.*\nTests\n66% passed \(2 of 3\)/,
    );
  });

  it('has buttons that work in a chat without the bot', async () => {
    await submit('Travel Guide');
    const [result] = await colleague.search('travel');
    await manager.press('Reject', { comment: 'Not now' });
    const { verb, data } = result.action('Latest status');
    const action = { type: 'Action.Execute', verb, data };
    const { value } = await colleague.invoke('adaptiveCard/action', { action }, elsewhere());
    assert.match(viewOf(value).text, /^Travel Guide\nRejected/);
    assert.deepEqual(colleague.messages, []);
    const { host, searchParams } = new URL(result.action('Open in Agentwright').url);
    assert.deepEqual([host, searchParams.get('users')], ['teams.microsoft.com', `28:${APP_ID}`]);
    assert.match((await colleague.say(searchParams.get('message'))).text, /^Travel Guide\nRejected/);
  });

  it('unfurls a link to a listed agent, and tells nobody of a draft', async () => {
    await submit('Travel Guide');
    await draftAgent(maker, 'Merger Plans');
    const [listed, draft] = [await linkTo('travel'), await linkTo('merger')];
    const unused = `${PUBLIC_URL}/agents/${randomUUID()}`;
    const { views, suggestedActions } = await unfurled(colleague, `${listed}?from=mail`);
    assert.match(views[0].text, /^Travel Guide\nAwaiting approval/);
    assert.match(suggestedActions.actions[0].value, /no-cache/);
    const blank = async (user, url) =>
      JSON.stringify((await unfurled(user, url)).attachments).replaceAll(url.slice(-36), '');
    for (const user of [maker, colleague]) assert.equal(await blank(user, draft), await blank(user, unused));
    for (const other of [`${listed}/files`, `${PUBLIC_URL}/healthz`, 'not a link', null])
      assert.deepEqual((await unfurled(maker, other)).views, []);

    assert.match((await maker.say(`status ${draft}`)).text, /^Merger Plans\nDraft/);
    assert.match((await colleague.say(`status ${draft}`)).text, /found no agent/);
    assert.ok((await colleague.say('status travle guide')).text.endsWith(`Link to share\n${listed}`));
    for (const url of [listed, draft, unused]) {
      const response = await world.follow(url, { redirect: 'manual' });
      assert.equal(response.status, 302);
      assert.ok(response.headers.get('location').endsWith(`${APP_ID}&message=status%20${url.slice(-36)}`));
    }
    assert.equal((await world.follow(listed.slice(0, -1), { redirect: 'manual' })).status, 404);
  });

  it('keeps archived agents one press away from “my agents”', async () => {
    await draftAgent(maker, 'Old Guide');
    assert.ok(!(await maker.say('my agents')).titles.includes('Archived'));
    await inStore(world.settings, (db) => db.updateTable('agents').set({ status: 'archived' }).execute());
    assert.match((await maker.say('my agents')).text, /All of yours are archived/);
    assert.match((await maker.press('Archived')).text, /1\. Old Guide\nArchived/);
  });

  describe('a draft from a message', () => {
    async function dialog(name, content, data) {
      const messagePayload = { id: '1734', body: { contentType: 'html', content } };
      const value = { commandId: 'draftFromMessage', commandContext: 'message', messagePayload, data };
      const card = (await maker.invoke(`composeExtension/${name}`, value, elsewhere())).task.value.card
        .content;
      assertSoundCard(card);
      return viewOf(card);
    }

    it('keeps the text as text, and makes one draft however often Teams sends it', async () => {
      const html =
        '<p>Answers <b>caf&eacute;</b> questions</p><p>&lt;b&gt; [here](https://example.com) ${typed}</p>';
      const description = 'Answers café questions <b> [here](https://example.com) ${typed}';
      assert.deepEqual((await dialog('fetchTask', html)).inputs, { name: '', description });
      const send = () => dialog('submitAction', html, { name: 'Canteen', description });
      for (const { text } of [...(await Promise.all([send(), send(), send()])), await send()])
        assert.match(text, /draft is saved\. Its next question/);
      const found = await maker.search('');
      assert.deepEqual(lines(found), ['Canteen: Draft · Maker']);
      assert.ok(found[0].text.includes(description) && !found[0].markdown.includes('example.com'));
      assert.deepEqual(await colleague.search(''), []);
      assert.equal(maker.cards().length, 1);
      assert.match((await maker.say('Show the menu of the day')).text, /1\. Show the menu of the day/);
    });

    it('gives a refused form back filled in, and keeps no secret', async () => {
      const unnamed = await dialog('submitAction', '', { description: 'Kept' });
      assert.match(unnamed.text, /Give the agent a name/);
      assert.equal(unnamed.inputs.description, 'Kept');
      const secret = `Use the key ghp_${'a1B2c3D4e5F6'.repeat(3)}`;
      for (const refused of [
        await dialog('fetchTask', secret),
        await dialog('submitAction', '', { name: 'Keys', description: secret }),
      ]) {
        assert.match(refused.text, /password or key/);
        assert.doesNotMatch(JSON.stringify(refused.card), /ghp_/);
      }
      assert.match((await dialog('fetchTask', 'word '.repeat(9000))).text, /this is its beginning/);
      assert.deepEqual(await maker.search(''), []);
    });
  });
});
