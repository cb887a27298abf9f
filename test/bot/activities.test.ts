import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { viewOf } from '../support/card-view.js';
import { draftAgent } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { inStore } from '../support/store.js';
import { useWorld } from '../support/world.js';

describe('activities', () => {
  const world = useWorld();
  const press = (user, verb, args) =>
    user.invoke('adaptiveCard/action', { action: { verb, data: { args } } });

  it('welcomes once, though Teams reports an installation twice', async () => {
    const user = world.person('Maker');
    await Promise.all([
      user.send({ type: 'installationUpdate', action: 'add' }),
      user.send({ type: 'conversationUpdate', membersAdded: [{ id: '28:bot' }] }),
    ]);
    assert.deepEqual(
      user.cards().map(({ titles }) => titles),
      [['New agent', 'Start from a template', 'Bring an existing agent', 'My agents', 'Help']],
    );
  });

  describe('a press', () => {
    const updates = () => world.connector.calls.filter(({ method }) => method === 'PUT');
    const shownElsewhere = () => viewOf(updates().at(-1).activity.attachments[0].content).text;

    it('updates the message too, and leaves the last of several quick ones there', async () => {
      const user = world.person('Maker');
      await user.say('new agent');
      const tasks = await user.press('Next', { name: 'Guide', description: 'Helps.' });
      assert.deepEqual(
        [updates().map(({ activityId }) => activityId), shownElsewhere()],
        [[tasks.id], tasks.text],
      );
      for (let turn = 0; turn < 10; turn++) await user.press(turn % 2 === 0 ? 'Next' : 'Back');
      const last = await user.press('Review');
      await eventually(() => shownElsewhere() === last.text);
    });

    it('is answered though Teams refuses the update, and posts no second card', async () => {
      const user = world.person('Maker');
      await user.say('new agent');
      world.connector.intercept = ({ method }) =>
        method === 'PUT' ? world.connector.refusal(404, 'Gone') : undefined;
      assert.match((await user.press('Next', { name: 'Guide', description: 'Helps.' })).text, /Tasks/);
      assert.deepEqual([updates().length, user.cards().length], [1, 1]);
    });

    it('updates nothing when it is a card’s own refresh', async () => {
      const user = world.person('Maker');
      const { id } = await user.say('menu');
      const action = { verb: 'help', data: { args: {} } };
      const { value } = await user.invoke(
        'adaptiveCard/action',
        { trigger: 'automatic', action },
        { replyToId: id },
      );
      assert.deepEqual([value.type, updates()], ['AdaptiveCard', []]);
    });
  });

  it('answers an unknown verb, wrong arguments and an unknown invoke helpfully', async () => {
    const user = world.person('Maker');
    for (const [verb, args] of [
      ['gone', {}],
      ['constructor', {}],
      ['decide', { requestId: 7 }],
      [undefined, undefined],
    ]) {
      assert.match(viewOf((await press(user, verb, args)).value).text, /do not know that button/);
    }
    assert.match(
      (await press(user, 'open-build', { buildId: randomUUID() })).value,
      /cannot find that build/,
    );
    assert.match((await user.invoke('task/fetch', {})).value, /cannot do that from here/);
    assert.equal((await user.invoke('composeExtension/selectItem', {})).composeExtension.type, 'message');
  });

  it('answers a fault with a reference, and leaves the form on the card', async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    await user.say('tasks');
    const rename = (from, to) =>
      inStore(world.settings, (db) => db.schema.alterTable(from).renameTo(to).execute());
    await rename('revisions', 'broken');
    assert.match(
      (await user.press('Add', { name: 'Find a room' })).line,
      /went wrong on my side.*reference \w{8}/,
    );
    await rename('broken', 'revisions');
    assert.match((await user.press('Add', { name: 'Find a room' })).text, /2\. Find a room/);
  });

  it('answers a press while an earlier turn is stuck, and updates the card afterwards', async () => {
    await world.restart({ pressMs: 1 });
    const user = world.person('Maker');
    const menu = await user.say('hello');
    const release = await new Promise((stuck) => {
      world.connector.intercept = ({ method }) => (method === 'DELETE' ? new Promise(stuck) : undefined);
      user.send({ type: 'message', text: 'help' });
    });
    const answer = await user.invoke(
      'adaptiveCard/action',
      { action: menu.action('Start from a template') },
      { replyToId: menu.id },
    );
    assert.match(answer.value, /Still working/);
    release();
    await user.sees(/^Start from a template/);
  });

  describe('the message extension', () => {
    const names = (results) => results.map(({ preview }) => preview.title);

    it('lists the latest agents for an empty query, however a client says so', async () => {
      const user = world.person('Maker');
      for (const name of ['Older', 'Newer']) await draftAgent(user, name);
      for (const parameters of [
        [{ name: 'initialRun', value: 'true' }],
        [{ name: 'keywords', value: null }],
        [{ value: '' }],
        undefined,
      ]) {
        assert.deepEqual(names(await user.search('', { parameters, commandId: undefined })), [
          'Newer',
          'Older',
        ]);
      }
      assert.deepEqual(names(await user.search('', { queryOptions: { skip: 1, count: 1 } })), ['Older']);
    });

    it('finds by any part of the name, purpose or owner, with names first', async () => {
      const user = world.person('Zoë Maker');
      for (const name of ['Office Guide', 'Café 100%', '休暇ガイド']) await draftAgent(user, name);
      assert.deepEqual(names(await user.search('CAFE')), ['Café 100%']);
      assert.deepEqual(names(await user.search('ガイド')), ['休暇ガイド']);
      assert.equal(names(await user.search('offi'))[0], 'Office Guide');
      assert.equal((await user.search('zoe')).length, 3);
      for (const nothing of ['%', "' or 1=1 --", 'payroll']) assert.deepEqual(await user.search(nothing), []);
      assert.match(
        (await user.search('guide'))[0].text,
        /^Office Guide\nDraft\nHelps new starters[^]*Zoë Maker/,
      );
    });
  });
});
