import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { chatIdOf } from '../fakes/connector.js';
import { assertSoundCard } from './card-checks.js';
import { viewOf } from './card-view.js';

/** Polls until `look` gives something. It counts its own pauses, a minute of them, so a busy machine gets longer. */
export async function eventually(look, describe = () => '') {
  for (let paused = 0; paused < 60_000;) {
    const start = performance.now();
    const found = await look();
    if (found) return found;
    // A look that calls the server would otherwise take the processor from the work that it waits for.
    const pause = Math.min(5 + 8 * (performance.now() - start), 100);
    paused += pause;
    await sleep(pause);
  }
  return assert.fail(`waited in vain. ${describe()}`);
}

/** Someone who has the app, with a Teams client that sends activities to the real server. */
export function person(world, name, { id = randomUUID(), tenantId = world.tenantId } = {}) {
  const chatId = chatIdOf(id);
  if (!world.connector.chats.has(chatId)) world.connector.chats.set(chatId, []);
  const messages = world.connector.chats.get(chatId);

  const send = (activity) =>
    world.deliver({
      id: randomUUID(),
      channelId: 'msteams',
      serviceUrl: world.connector.url,
      from: { id: `29:${id}`, aadObjectId: id, name },
      recipient: { id: '28:bot', name: 'Agentwright' },
      conversation: { id: chatId, tenantId, conversationType: 'personal' },
      ...activity,
    });

  async function invoke(invokeName, value, rest = {}) {
    const response = await send({ type: 'invoke', name: invokeName, value, ...rest });
    assert.equal(response.status, 200);
    return response.json();
  }

  const self = {
    id,
    chatId,
    messages,
    send,
    invoke,
    cards: () => messages.filter(({ card }) => card).map(({ card, id: cardId }) => viewOf(card, cardId)),
    /** The card that this person last got back from a press or a message. */
    current: undefined,

    async say(text, rest = {}) {
      const before = new Set(messages.map((each) => each.id));
      assert.equal((await send({ type: 'message', text, ...rest })).status, 200);
      const cards = self.cards();
      const added = cards.filter((each) => !before.has(each.id));
      // A job may post a notice at the same moment, before the reply or after it.
      const replyId = added.length > 1 ? await world.latestReplyId?.(chatId) : undefined;
      return (self.current = added.find((each) => each.id === replyId) ?? cards.at(-1));
    },

    /** Presses as a client does: with the inputs that are not empty. Gives the new card, or `{ line }`. */
    async press(title, inputs = {}, on = self.current) {
      const before = new Set(messages);
      const { verb, data } = on.action(title);
      for (const key of Object.keys(inputs)) assert.ok(key in on.inputs, `the card has no input ${key}`);
      const filled = Object.entries({ ...on.inputs, ...inputs }).filter(([, value]) => value !== '');
      const action = { type: 'Action.Execute', verb, data: { ...data, ...Object.fromEntries(filled) } };
      const { statusCode, type, value } = await invoke(
        'adaptiveCard/action',
        { trigger: 'manual', action },
        { replyToId: on.id },
      );
      assert.equal(statusCode, 200);
      if (/^Still working/.test(value)) {
        // A server that `agentwright serve` started has the usual timing, and may answer late.
        const isUpdate = (each) =>
          !before.has(each) && (each.id === on.id || !messages.some(({ id }) => id === on.id));
        const { card, id: cardId } = await eventually(() => messages.find(isUpdate));
        return (self.current = viewOf(card, cardId));
      }
      if (type === 'application/vnd.microsoft.activity.message') return { line: value };
      assertSoundCard(value);
      const message = messages.find((each) => each.id === on.id);
      if (message) message.card = value;
      return (self.current = viewOf(value, on.id));
    },

    /** Waits for a card in this chat whose text matches. */
    async sees(pattern) {
      const look = () => self.cards().findLast(({ text }) => pattern.test(text));
      const chat = () =>
        self
          .cards()
          .map(({ text }) => text)
          .join('\n-----\n');
      return (self.current = await eventually(look, () => `${pattern} is not in the chat:\n${chat()}`));
    },

    /** `given` is the search box's text, or parameters by name as Copilot fills them. A refusal gives `{ line }`. */
    async search(given, rest = {}) {
      const named = typeof given === 'string' ? { keywords: given } : given;
      const parameters = Object.entries(named).map(([key, value]) => ({ name: key, value }));
      const query = { commandId: 'findAgents', parameters, ...rest };
      const { type, text, attachments } = (await invoke('composeExtension/query', query)).composeExtension;
      if (type === 'message') return { line: text };
      for (const { content } of attachments) assertSoundCard(content);
      return attachments.map(({ content, preview }) => ({ ...viewOf(content), preview: preview.content }));
    },
  };
  return self;
}
