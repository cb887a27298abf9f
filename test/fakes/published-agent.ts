import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

export const SIGN_IN_CARD = {
  type: 'message',
  attachments: [{ contentType: 'application/vnd.microsoft.card.oauth', content: { text: 'Sign in' } }],
};

export const CONSENT_CARD = {
  type: 'message',
  name: 'connectors/consentCard',
  attachments: [
    {
      contentType: 'application/vnd.microsoft.card.adaptive',
      content: {
        body: [{ type: 'TextBlock', text: 'Connect to continue' }],
        actions: ['Allow', 'Cancel'].map((title) => ({ type: 'Action.Submit', title })),
      },
    },
  ],
};

const refusal = (status, code) => ({ status, json: { error: { code, message: code } } });
const asActivities = (reply) =>
  [reply].flat().map((one) => (typeof one === 'string' ? { type: 'message', text: one } : one));

/** Direct Line 3.0, with the environment's token and regional addresses. One activity arrives with each poll. */
function directLine({ schemaName, needsSignIn, greeting, isPlain }, answerTo) {
  const conversations = new Map();
  const unspent = new Map();
  return async ({ method, url, token, body }) => {
    const route = `${method} ${url.pathname}`;
    if (route === `GET /powervirtualagents/botsbyschema/${schemaName}/directline/token`) {
      assert.equal(token, undefined, 'the token address takes no credentials');
      const grant = { token: randomUUID(), expires_in: 3600, conversationId: `${randomUUID()}|eu` };
      unspent.set(grant.token, grant.conversationId);
      return { json: grant };
    }
    if (route === 'GET /powervirtualagents/regionalchannelsettings')
      return { json: { channelUrlsById: { directline: `${url.origin}/regional/` } } };
    const path = url.pathname.replace(/^\/regional/, '');
    if (method === 'POST' && path === '/v3/directline/conversations') {
      const conversationId = unspent.get(token);
      if (!unspent.delete(token)) return refusal(403, 'TokenExpired');
      const conversation = { token: randomUUID(), log: [], coming: [], asked: false };
      conversations.set(conversationId, conversation);
      return { status: 201, json: { conversationId, token: conversation.token, expires_in: 3600 } };
    }
    const id = /^\/v3\/directline\/conversations\/([^/]+)\/activities$/.exec(path)?.[1];
    const conversation = conversations.get(decodeURIComponent(id));
    if (!conversation) return undefined;
    if (token !== conversation.token) return refusal(403, 'TokenExpired');
    const { log, coming } = conversation;
    if (method === 'GET') {
      log.push(...coming.splice(0, 1).filter(Boolean));
      const seen = url.searchParams.get('watermark') ?? 'w+0';
      assert.match(seen, /^w\+\d+$/);
      const activities = log.slice(Number(seen.slice(2)));
      return { json: { activities, ...(activities.length > 0 && { watermark: `w+${log.length}` }) } };
    }
    assert.ok(body.from.id, 'an activity needs a sender');
    const sent = { ...body, id: randomUUID(), from: { ...(!isPlain && body.from), id: 'changed' } };
    log.push(sent);
    const isQuestion = body.type === 'message';
    assert.ok(
      isQuestion ? !conversation.asked : body.name === 'startConversation',
      'one question a conversation',
    );
    conversation.asked = isQuestion;
    const replies = needsSignIn ? SIGN_IN_CARD : isQuestion ? await answerTo(body.text) : greeting;
    coming.push(
      ...asActivities(replies).map(
        (one) =>
          one &&
          !(isPlain && one.type === 'typing') && {
            ...one,
            id: randomUUID(),
            replyToId: sent.id,
            from: { id: 'agent', ...(!isPlain && { role: 'bot' }) },
          },
      ),
    );
    return { json: { id: sent.id } };
  };
}

/** The authenticated conversation endpoint, which answers in server-sent events. */
function conversationEndpoint({ schemaName, userToken, greeting }, answerTo) {
  const unasked = new Set();
  const base = `/copilotstudio/dataverse-backed/authenticated/bots/${schemaName}/conversations`;
  const stream = (reply, headers = {}) => ({
    headers: { 'Content-Type': 'text/event-stream', ...headers },
    raw: [
      ...asActivities(reply)
        .filter(Boolean)
        .map((one) => `event: activity\r\ndata: ${JSON.stringify(one)}\r\n\r\n`),
      'event: end\r\ndata: end\r\n\r\n',
    ].join(''),
  });
  return async ({ method, url, headers, token, body }) => {
    if (method !== 'POST' || !url.pathname.startsWith(base)) return undefined;
    if (token !== userToken) return refusal(401, 'Unauthorized');
    assert.equal(headers.accept, 'text/event-stream');
    if (url.pathname === base) {
      assert.deepEqual(body, { emitStartConversationEvent: true });
      const id = randomUUID();
      unasked.add(id);
      return stream(greeting, { 'x-ms-conversationid': id });
    }
    const id = url.pathname.slice(base.length + 1);
    assert.ok(unasked.delete(id), 'one question a conversation');
    assert.deepEqual(body, { activity: { type: 'message', text: body.activity.text, conversation: { id } } });
    return stream(await answerTo(body.activity.text));
  };
}

/**
 * A published Copilot Studio agent on loopback, reached both ways. `answer(question)` gives a text, an activity
 * or a list of them, in which `null` is a poll that brings nothing. With `needsSignIn`, Direct Line sends only
 * sign-in cards. With `isPlain` it keeps to its reference page: no sender has a role, and no poll shows `typing`. Set `interrupt(request)` to answer in the fake's place with `{ status, headers, json, raw }`.
 * A request that breaks the protocol is kept in `faults`.
 */
export async function startPublishedAgent(answer, options = {}) {
  const settings = { schemaName: 'aw_agent', userToken: 'tester-token', greeting: 'Hello!', ...options };
  const agent = { ...settings, asked: [], faults: [], interrupt: undefined };
  const answerTo = (question) => (agent.asked.push(question), answer(question));
  const routes = [directLine(settings, answerTo), conversationEndpoint(settings, answerTo)];

  async function handle(incoming) {
    const { method, headers } = incoming;
    const url = new URL(incoming.url, `http://${headers.host}`);
    const sent = await text(incoming);
    if (sent) assert.equal(headers['content-type'], 'application/json');
    if (!url.pathname.includes('/v3/'))
      assert.equal(url.searchParams.get('api-version'), '2022-03-01-preview');
    const token = /^Bearer (.+)$/.exec(headers.authorization)?.[1];
    const request = { method, url, headers, token, body: sent ? JSON.parse(sent) : undefined };
    return (
      (await agent.interrupt?.(request)) ??
      (await routes[0](request)) ??
      (await routes[1](request)) ??
      refusal(404, 'NotFound')
    );
  }

  const server = createServer(async (incoming, response) => {
    const {
      status = 200,
      headers,
      json,
      raw,
    } = await handle(incoming).catch((error) => {
      if (error.code !== 'ECONNRESET') agent.faults.push(error);
      return refusal(400, 'BadArgument');
    });
    response.writeHead(status, { 'Content-Type': 'application/json', ...headers });
    response.end(raw ?? JSON.stringify(json));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(agent, {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections();
      return once(server.close(), 'close');
    },
  });
}
