import assert from 'node:assert/strict';
import { assertSoundCard } from '../support/card-checks.js';
import { startJsonServer } from './http.js';

const refusal = (status, code) => [status, { error: { code, message: code } }];

export const chatIdOf = (personId) => `a:${personId}`;

const CARD = 'application/vnd.microsoft.card.adaptive';
const FILE_FIELDS = {
  'application/vnd.microsoft.teams.card.file.consent': [
    'description',
    'sizeInBytes',
    'acceptContext',
    'declineContext',
  ],
  'application/vnd.microsoft.teams.card.file.info': ['uniqueId', 'fileType'],
};

function assertSoundFile({ contentType, content, name, contentUrl }, chatId) {
  assert.ok(chatId.startsWith('a:'), 'files work in a personal chat only');
  assert.ok(name, 'a file needs its name');
  assert.ok(contentUrl || contentType.endsWith('consent'), 'a file’s card needs its address');
  for (const field of FILE_FIELDS[contentType]) assert.ok(field in content, `${contentType} needs ${field}`);
}

/** An Adaptive Card is kept as `card`, and a file's card whole as `attachment`. */
function contentOf({ text, attachments: [attachment] = [] }) {
  return attachment?.contentType in FILE_FIELDS ? { text, attachment } : { text, card: attachment?.content };
}

function assertSoundMessage(activity, chatId) {
  assert.equal(activity.type, 'message');
  const attachments = activity.attachments ?? [];
  assert.ok(
    attachments.length === 0 || !activity.text,
    'Teams cannot update a message with both text and a card',
  );
  for (const attachment of attachments) {
    if (attachment.contentType === CARD) assertSoundCard(attachment.content);
    if (attachment.contentType in FILE_FIELDS) assertSoundFile(attachment, chatId);
  }
}

/**
 * Teams' Bot Connector: it keeps each chat's messages, knows only the chats of people who have the app, and
 * checks every card. `join(id, memberIds)` adds the bot to a group chat or a channel, and gives its messages; those
 * of a channel's threads (`<id>;messageid=1`) are among them. `intercept(call, answer)` may delay a call or give another answer.
 */
export async function startConnector({ token } = {}) {
  const chats = new Map();
  const members = new Map();
  const calls = [];
  let lastId = 1000;

  function join(id, memberIds = []) {
    members.set(id, memberIds);
    if (!chats.has(id)) chats.set(id, []);
    return chats.get(id);
  }

  function startThread({ isGroup, channelData, activity }) {
    assert.ok(isGroup, 'a thread is a group conversation');
    const chatId = channelData.channel.id;
    if (!chats.has(chatId)) return refusal(403, 'BotNotInConversationRoster');
    const [status, { id }] = answer({ method: 'POST', chatId, activity });
    return [status, { id: `${chatId};messageid=${id}`, activityId: id }];
  }

  function answer({ method, chatId, activityId, memberId, activity }) {
    if (chatId === undefined) {
      if (activity.channelData.channel) return startThread(activity);
      const id = chatIdOf(activity.members[0].id);
      assert.ok(activity.channelData.tenant.id, 'a new chat needs its tenant');
      return chats.has(id) ? [201, { id }] : refusal(403, 'ForbiddenOperationException');
    }
    const [placeId] = chatId.split(';messageid=');
    const messages = chats.get(chatId) ?? chats.get(placeId);
    if (!messages) return refusal(404, 'ConversationNotFound');
    if (memberId) {
      return members.get(placeId)?.includes(memberId)
        ? [200, { id: `29:${memberId}`, aadObjectId: memberId }]
        : refusal(404, 'MemberNotFoundInConversation');
    }
    if (method !== 'DELETE') assertSoundMessage(activity, chatId);
    const content = activity && contentOf(activity);
    if (method === 'POST') {
      messages.push({ id: String(++lastId), ...content });
      return [201, { id: String(lastId) }];
    }
    const position = messages.findIndex(({ id }) => id === activityId);
    if (position < 0) return refusal(404, 'ActivityNotFoundInConversation');
    messages.splice(position, 1, ...(method === 'PUT' ? [{ id: activityId, ...content }] : []));
    return [200, { id: activityId }];
  }

  const server = await startJsonServer(async ({ method, url, headers, body }) => {
    if (token && headers.authorization !== `Bearer ${token}`) return refusal(401, 'BotNotRegistered');
    const route = /^\/v3\/conversations(?:\/([^/]+)\/(?:activities(?:\/([^/]+))?|members\/([^/]+)))?$/.exec(
      url.pathname,
    );
    assert.ok(route, `unknown route ${method} ${url.pathname}`);
    const [chatId, activityId, memberId] = route.slice(1).map((part) => part && decodeURIComponent(part));
    const call = {
      method,
      chatId,
      activityId,
      memberId,
      activity: body.length > 0 ? JSON.parse(body) : undefined,
    };
    calls.push(call);
    return (await connector.intercept?.(call, () => answer(call))) ?? answer(call);
  });
  const connector = { ...server, chats, calls, join, refusal, intercept: undefined };
  return connector;
}
