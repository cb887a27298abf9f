import assert from 'node:assert/strict';
import { startJsonServer } from './http.js';

const [CHAT_MODEL, EMBEDDING_MODEL] = ['chat-model', 'embedding-model'];
const AZURE_PATH = /^\/openai\/deployments\/([^/]+)\/(chat\/completions|embeddings)$/;
const OPENAI_PATH = /^(\/openai)?\/v1\/(chat\/completions|embeddings)$/;

class RawAnswer {
  constructor(response) {
    this.response = response;
  }
}

const refusal = (status, message) => [status, { error: { code: String(status), message } }];

/** As an answer: this HTTP response in place of a completion. */
export const respond = (status, body = { error: { message: 'Scripted failure' } }, headers = {}) =>
  new RawAnswer([status, body, headers]);

/** As an answer: none ever comes. */
export const silence = () => new Promise(() => {});

/** As an answer: a plan, from `[action, parameters]` pairs. */
export const planOf = (...steps) => ({
  commands: steps.map(([action, parameters]) => ({ action, ...parameters })),
});

/** Texts that share words get vectors that point the same way. */
function wordVector(text) {
  const vector = Array(64).fill(0);
  for (const word of text.toLowerCase().match(/\p{L}+/gu) ?? [''])
    vector[[...word].reduce((hash, letter) => (hash * 31 + letter.codePointAt(0)) % 1021, 7) % 64]++;
  return vector;
}

/**
 * Chat completions and embeddings, at both Azure OpenAI's and OpenAI's addresses. `key: null` asks for none, and
 * `token` for an Entra token in its place.
 *
 * `script(...answers)` queues the next completions; `always` answers when the queue is empty, and with neither a
 * request is a fault. An answer is a text, a JSON value, `respond(…)`, or a function of `{ task, material, messages }`
 * that gives one. `vectorOf` gives a text's embedding, or `respond(…)`. `close` fails on any fault.
 */
export async function startModel({ key = 'key-of-the-model', token } = {}) {
  const queue = [];

  function isSignedIn(headers, isAzure) {
    if (token) return headers.authorization === `Bearer ${token}` && !headers['api-key'];
    if (key === null) return !headers.authorization && !headers['api-key'];
    return isAzure ? headers['api-key'] === key : headers.authorization === `Bearer ${key}`;
  }

  async function complete({ model, messages, ...rest }) {
    assert.deepEqual(rest, {}, 'a setting that some models refuse');
    for (const { role, content } of messages) {
      assert.ok(['system', 'user', 'assistant'].includes(role));
      assert.equal(typeof content, 'string');
    }
    const request = { task: messages[0].content, material: JSON.parse(messages[1].content), messages };
    fake.requests.push(request);
    const scripted = queue.length > 0 ? queue.shift() : fake.always;
    assert.notEqual(scripted, undefined, `no answer is scripted for ${messages[1].content}`);
    const answer = typeof scripted === 'function' ? await scripted(request) : scripted;
    if (answer instanceof RawAnswer) return answer.response;
    const content = typeof answer === 'string' ? answer : JSON.stringify(answer);
    const choices = [{ index: 0, finish_reason: 'stop', message: { role: 'assistant', content } }];
    return [200, { id: 'chatcmpl-1', object: 'chat.completion', model, choices }];
  }

  async function embed({ model, input }) {
    assert.ok(input.length > 0 && input.length <= 2048 && input.every((text) => text.length > 0));
    fake.embedded.push(...input);
    const vectors = await Promise.all(input.map((text) => fake.vectorOf(text)));
    // In reverse, since only `index` says which text a vector belongs to.
    const data = vectors.map((embedding, index) => ({ object: 'embedding', index, embedding })).reverse();
    return (
      vectors.find((each) => each instanceof RawAnswer)?.response ?? [200, { object: 'list', model, data }]
    );
  }

  const server = await startJsonServer(({ method, url, headers, body }) => {
    const [azure, openai] = [AZURE_PATH.exec(url.pathname), OPENAI_PATH.exec(url.pathname)];
    const operation = (azure ?? openai)?.[2];
    if (method !== 'POST' || !operation || (azure && !url.searchParams.has('api-version')))
      return refusal(404, 'Resource not found');
    // As o1 and o3-mini do.
    if (azure && url.searchParams.get('api-version') < '2024-12-01')
      return refusal(400, 'Model needs a later API version');
    if (!isSignedIn(headers, Boolean(azure ?? openai[1]))) return refusal(401, 'Incorrect key');
    assert.equal(headers['content-type'], 'application/json');
    const request = JSON.parse(body);
    const isChat = operation !== 'embeddings';
    if ((azure?.[1] ?? request.model) !== (isChat ? CHAT_MODEL : EMBEDDING_MODEL))
      return refusal(404, 'No such model');
    return isChat ? complete(request) : embed(request);
  });

  const fake = {
    url: server.url,
    /** Every chat request, and every text that was embedded. */
    requests: [],
    embedded: [],
    always: undefined,
    vectorOf: wordVector,
    script: (...answers) => void queue.push(...answers),
    /** The settings that point a server at this endpoint. */
    env: {
      AGENTWRIGHT_MODEL_ENDPOINT: `${server.url}/v1`,
      AGENTWRIGHT_MODEL_NAME: CHAT_MODEL,
      AGENTWRIGHT_MODEL_EMBEDDINGS: EMBEDDING_MODEL,
      ...(key !== null && !token && { AGENTWRIGHT_MODEL_KEY: key }),
    },
    async close() {
      await server.close();
      assert.deepEqual(server.faults, []);
    },
  };
  return fake;
}
