import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { viewOf } from '../support/card-view.js';
import { draftAgent } from '../support/journeys.js';
import { useWorld } from '../support/world.js';

const MENTION = {
  type: 'mention',
  text: '<at>Agentwright</at>',
  mentioned: { id: '28:bot', name: 'Agentwright' },
};

for (const [conversationType, id] of [
  ['groupChat', '19:group@thread.v2'],
  ['channel', '19:team@thread.tacv2;messageid=7'],
]) {
  describe(`the bot in a ${conversationType}`, () => {
    const world = useWorld({ approvers: [randomUUID()] });
    let maker, colleague, messages, conversation;
    beforeEach(() => {
      [maker, colleague] = [world.person('Maker'), world.person('Colleague')];
      messages = world.connector.join(id.split(';')[0]);
      conversation = { id, conversationType, tenantId: world.tenantId };
    });

    const latest = () => viewOf(messages.at(-1).card, messages.at(-1).id);
    async function mention(person, text, rest = {}) {
      const activity = {
        type: 'message',
        text: `<at>Agentwright</at> ${text}`,
        entities: [MENTION],
        conversation,
      };
      assert.equal((await person.send({ ...activity, ...rest })).status, 200);
      return latest();
    }
    async function press(person, card, title) {
      const { verb, data } = card.action(title);
      const value = { action: { type: 'Action.Execute', verb, data } };
      return (await person.invoke('adaptiveCard/action', value, { conversation, replyToId: card.id })).value;
    }

    it('introduces itself once when it is added, and not when someone else joins', async () => {
      await maker.send({ type: 'conversationUpdate', membersAdded: [{ id: '29:new' }], conversation });
      assert.equal(messages.length, 0);
      await Promise.all([
        maker.send({ type: 'conversationUpdate', membersAdded: [{ id: '28:bot' }], conversation }),
        maker.send({ type: 'installationUpdate', action: 'add', conversation }),
      ]);
      assert.equal(messages.length, 1);
      assert.match(latest().text, /Mention me/);
    });

    it('reads past every mention of itself, wherever it stands', async () => {
      for (const text of [
        '<at>Agentwright</at>',
        '<at>Agentwright</at>, help',
        'help <at>Agentwright</at>&nbsp;<at>Agentwright</at>',
      ])
        assert.match((await mention(maker, '', { text })).text, /Mention me/, text);
      assert.equal(maker.messages.length, 0);
    });

    it('shows a submitted agent’s status to all, with none of its contents', async () => {
      await draftAgent(maker);
      await maker.press('Request approval');
      const card = await mention(maker, 'status of office guide?');
      assert.match(card.text, /Office Guide[^]*Awaiting approval/);
      assert.doesNotMatch(JSON.stringify(messages), /desk booking/);
    });

    it('shows a draft’s status to its owner in private', async () => {
      await draftAgent(maker, 'Merger Helper');
      assert.match((await mention(maker, 'status merger')).text, /Maker, I answered in your own chat/);
      assert.match(maker.cards().at(-1).text, /Merger Helper[^]*Draft/);
      assert.doesNotMatch(JSON.stringify(messages), /Merger/);
    });

    it('gives each person who presses the same button a draft of their own', async () => {
      const card = await mention(maker, 'help');
      for (const [person, name] of [
        [maker, 'First Agent'],
        [colleague, 'Second Agent'],
      ]) {
        assert.match(await press(person, card, 'New agent'), /your own chat/);
        await person.sees(/New agent/);
        await person.press('Next', { name, description: 'Answers questions.' });
      }
      assert.match((await maker.say('my agents')).text, /^(?![^]*Second Agent)[^]*First Agent/);
      assert.match((await colleague.say('my agents')).text, /^(?![^]*First Agent)[^]*Second Agent/);
      assert.equal(messages.length, 1);
    });

    it('takes nothing that is said there for the answer to a private question', async () => {
      await draftAgent(maker);
      await maker.say('tasks');
      await mention(maker, 'Order lunch for everyone');
      await mention(maker, 'https://www.contoso.com/lunch');
      await maker.say('resume');
      assert.doesNotMatch(maker.current.text + (await maker.say('knowledge')).text, /lunch/);
    });

    it('answers a message that is delivered twice once', async () => {
      const same = { id: randomUUID() };
      await Promise.all([mention(maker, 'templates', same), mention(maker, 'templates', same)]);
      assert.deepEqual([messages.length, maker.messages.length], [1, 1]);
    });

    it('says what to do when it cannot reach the person in private', async () => {
      world.connector.chats.delete(colleague.chatId);
      assert.match((await mention(colleague, 'new agent')).text, /cannot message you yet/);
    });

    it('refuses someone of another tenant', async () => {
      await maker.send({
        type: 'message',
        text: 'status x',
        conversation: { ...conversation, tenantId: randomUUID() },
      });
      assert.match(messages.at(-1).text, /only people who are signed in to its own organisation/);
    });
  });
}
