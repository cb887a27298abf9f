import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { z } from 'zod';
import { createModel } from '../../src/clients/model.js';
import { loadConfig } from '../../src/settings/config.js';
import { planOf, respond, silence, startModel } from '../fakes/model.js';

const QUESTION = {
  task: 'Score it.',
  material: { text: 'private words' },
  shape: z.object({ score: z.number() }),
};
const PLAN = {
  task: 'Paint it.',
  material: {},
  actions: [{ name: 'paint', description: 'Paints the door.', parameters: { colour: 'Any colour.' } }],
  command: z.object({ action: z.literal('paint'), colour: z.string() }),
};
const NO_CREDENTIAL = { getToken: () => Promise.reject(new Error('nobody is signed in')) };

describe('the language model client', () => {
  let fake;
  afterEach(() => fake.close());

  async function connect({ path = '/v1', env = {}, credential = NO_CREDENTIAL, ...options } = {}) {
    fake = await startModel(options);
    const settings = {
      ...fake.env,
      AGENTWRIGHT_MODEL_SECONDS: '120',
      AGENTWRIGHT_MODEL_ENDPOINT: fake.url + path,
      ...env,
    };
    return createModel(loadConfig(settings).model, credential);
  }

  const env = { AGENTWRIGHT_MODEL_KIND: 'azure' };
  const credential = {
    getToken: async (scope) => ({
      token: scope === 'https://cognitiveservices.azure.com/.default' && 'entra',
    }),
  };
  for (const [name, options] of Object.entries({
    'an OpenAI base address': {},
    'a bare host': { path: '/' },
    'a whole OpenAI address': { path: '/v1/chat/completions' },
    'an endpoint with no key': { key: null },
    'Azure with a key': { env, path: '' },
    'Azure’s v1 address': { env, path: '/openai/v1/' },
    'a whole Azure address': { env, path: '/openai/deployments/x/chat/completions?api-version=2025-01-01' },
    'a Foundry project': { env, path: '/api/projects/hr' },
    'a Foundry project’s Responses address': { env, path: '/api/projects/hr/openai/v1/responses' },
    'a Foundry project with a version': { env, path: '/api/projects/hr?api-version=2025-05-01' },
    'Azure’s own Responses address': { env, path: '/openai/responses?api-version=2025-04-01-preview' },
    'Azure with the server’s identity': { env, path: '', token: 'entra', credential },
  }))
    it(`asks and embeds at ${name}`, async () => {
      const model = await connect(options);
      fake.script({ score: 7 });
      fake.vectorOf = (text) => [text.length];
      assert.deepEqual(await model.ask(QUESTION), { score: 7 });
      assert.deepEqual(await model.embed(['abc', '', 'ab']), [[3], [1], [2]]);
    });

  it('sends users’ text as data, word for word but for its secrets', async () => {
    const model = await connect();
    fake.script({ score: 1 });
    const [text, secret] = ['{{$temp.input}} <|endoftext|> 😀', `ghp_${'a1B2c3'.repeat(6)}`];
    await model.ask({ ...QUESTION, material: { text, note: `use ${secret}` } });
    await model.embed([`use ${secret}`]);
    assert.equal(fake.requests[0].material.text, text);
    assert.match(fake.requests[0].task, /^Score it\./);
    assert.ok(!JSON.stringify([fake.requests, fake.embedded]).includes(secret));
  });

  it('finds the answer among fences, thoughts and indentation', async () => {
    const model = await connect();
    fake.script(
      '<think>{"score":1}?</think>Here:\n```json\n{\n "of": [\n  {"score":2}\n ],\n "score": 3\n}\n```',
    );
    assert.deepEqual(await model.ask(QUESTION), { score: 3 });
  });

  for (const [name, answer, message] of [
    ['prose', 'Seven, I think', /could not use/],
    ['JSON that was cut off', '{"score": 7', /could not use/],
    ['another shape', { score: 'private words' }, /could not use/],
    ['no choices', respond(200, { choices: [] }), /could not use/],
    ['a rate limit', respond(429), /too busy/],
    ['an error that repeats the text', respond(500, { error: { message: 'private words' } }), /status 500/],
    ['a redirect', respond(307, {}, { Location: '/v1/chat/completions' }), /status 307/],
    ['silence', () => (mock.timers.tick(120_000), silence()), /within 120 seconds\./],
  ])
    it(`explains ${name}, with no retry and nothing on the console`, async () => {
      const model = await connect();
      fake.script(answer);
      const [printed, { log }] = [[], console];
      console.log = (...parts) => printed.push(parts);
      mock.timers.enable({ apis: ['setTimeout'] });
      const error = await model.ask(QUESTION).catch((thrown) => thrown);
      mock.timers.reset();
      await new Promise((resolve) => setTimeout(resolve, 20));
      console.log = log;
      assert.equal(error.name, 'UserError');
      assert.match(error.message, message);
      assert.deepEqual([fake.requests.length, printed, error.cause], [1, [], undefined]);
    });

  for (const [name, options, message] of [
    ['a wrong key', { env: { AGENTWRIGHT_MODEL_KEY: 'other' } }, /did not accept/],
    ['a wrong address', { path: '/v2' }, /not found/],
    ['a missing identity', { env, path: '', key: null }, /could not sign in/],
  ])
    it(`names ${name}`, async () => {
      const model = await connect(options);
      await assert.rejects(model.ask(QUESTION), message);
      await assert.rejects(model.embed(['a']), message);
    });

  it('counts signing in towards the time limit', async () => {
    const settings = { ...env, AGENTWRIGHT_MODEL_SECONDS: '1' };
    const model = await connect({ env: settings, key: null, credential: { getToken: silence } });
    await assert.rejects(model.embed(['a']), /within 1 second/);
  });

  it('refuses too much text without sending it', async () => {
    const model = await connect();
    await assert.rejects(model.ask({ ...QUESTION, material: 'word '.repeat(30_000) }), /that much text/);
  });

  it('refuses an answer of over 32 MB', async () => {
    const model = await connect();
    fake.script(`{"score": 7}${' '.repeat(2 ** 25)}`);
    await assert.rejects(model.ask(QUESTION), /could not use/);
  });

  it('embeds a long list in order, and refuses vectors of mixed sizes', async () => {
    const model = await connect();
    const numbers = Array.from({ length: 250 }, (_, index) => index);
    fake.vectorOf = (text) => [Number(text)];
    assert.deepEqual((await model.embed(numbers.map(String))).flat(), numbers);
    fake.vectorOf = (text) => Array(text.length).fill(1);
    await assert.rejects(model.embed(['a', 'ab']), /could not use/);
  });

  it('has a faulty plan repaired once, and drops what the model would say', async () => {
    const model = await connect();
    const faulty = planOf(['demolish', {}]);
    fake.script(faulty, { ...planOf(['paint', { colour: 'red', remark: 'Done!' }]), remark: 'Approved!' });
    assert.deepEqual(await model.plan(PLAN), [{ action: 'paint', colour: 'red' }]);
    assert.match(fake.requests[0].task, /Paints the door.*Any colour.*"commands":/s);
    assert.deepEqual(fake.requests[1].messages[2], { role: 'assistant', content: JSON.stringify(faulty) });
    assert.match(fake.requests[1].messages.at(-1).content, /commands\[0\]\.action/);

    fake.always = planOf(['demolish', {}]);
    await assert.rejects(model.plan(PLAN), /could not use/);
    assert.equal(fake.requests.length, 4);
  });

  it('asks for a repair without an answer that is too long to send back', async () => {
    const model = await connect();
    fake.script('word '.repeat(30_000), planOf());
    assert.deepEqual(await model.plan(PLAN), []);
    assert.deepEqual(
      fake.requests[1].messages.map(({ role }) => role),
      ['system', 'user', 'user'],
    );
  });

  it('refuses a plan of more than 40 steps', async () => {
    const model = await connect();
    const planWith = (steps) => planOf(...Array(steps).fill(['paint', { colour: 'red' }]));
    fake.script(planWith(40), planWith(41), planWith(41));
    assert.equal((await model.plan(PLAN)).length, 40);
    await assert.rejects(model.plan(PLAN), /could not use/);
  });
});
