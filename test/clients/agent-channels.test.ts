import assert from 'node:assert/strict';
import { environmentUrl, secondsBetweenQuestions } from '../../src/clients/agent-channel.js';
import { conversationChannel } from '../../src/clients/agent-conversation.js';
import { directLineChannel, directLineTokenUrl } from '../../src/clients/direct-line.js';
import { CONSENT_CARD, SIGN_IN_CARD, startPublishedAgent } from '../fakes/published-agent.js';

const CHANNELS = {
  'Direct Line': ({ url, schemaName }, options) =>
    directLineChannel({ tokenUrl: directLineTokenUrl(url, schemaName), fallbackUrl: url, ...options }),
  'the conversation endpoint': ({ url, schemaName, userToken }, options) =>
    conversationChannel({ environmentUrl: url, schemaName, userToken: async () => userToken, ...options }),
};

describe('asking a published agent', () => {
  let agent, waits;
  async function open(name, reply, { fake = {}, ...options } = {}) {
    agent = await startPublishedAgent(typeof reply === 'function' ? reply : () => reply, fake);
    waits = [];
    return CHANNELS[name](agent, { wait: async (milliseconds) => void waits.push(milliseconds), ...options });
  }
  afterEach(async () => {
    const used = agent;
    agent = undefined;
    await used?.close();
    assert.deepEqual(used?.faults ?? [], []);
  });
  const isQuestion = ({ body }) => (body?.activity ?? body)?.type === 'message';

  for (const name of Object.keys(CHANNELS)) {
    describe(`through ${name}`, () => {
      it('asks each question in a new conversation, and leaves out the greeting', async () => {
        const channel = await open(name, (question) => `You said: ${question}`);
        for (const question of ['休暇?', 'Two\nlines'])
          assert.deepEqual(await channel.ask(question), {
            outcome: 'answered',
            text: `You said: ${question}`,
            citations: [],
          });
      });

      it('takes an answer with no roles and no typing, but not its own question', async () => {
        const turn = ['One moment.', ...Array(8).fill({ type: 'typing' }), 'It is 25 days.'];
        const channel = await open(name, turn, { fake: { isPlain: true } });
        assert.equal((await channel.ask('How much leave?')).text, 'One moment.\n\nIt is 25 days.');
      });

      for (const [kind, reply] of Object.entries({
        'a consent card': CONSENT_CARD,
        'a consent card with no name': { ...CONSENT_CARD, name: undefined },
        'the connection manager’s card': {
          type: 'message',
          name: 'connectors/connectionManagerCard',
          text: 'Verbinden',
        },
      }))
        it(`does not take ${kind} for an answer`, async () => {
          const { outcome, obstacle, reason } = await (
            await open(name, ['One moment.', reply])
          ).ask('My mail?');
          assert.deepEqual([outcome, obstacle], ['not-run', 'sign-in']);
          assert.match(reason, /allow a tool’s connection/);
        });

      it('takes an answer that only speaks of connecting', async () => {
        assert.equal(
          (await (await open(name, 'Connect to continue')).ask('What does it say?')).outcome,
          'answered',
        );
      });

      it('gathers a slow turn with its cards and citations, but not its partial text', async () => {
        const entities = [
          { type: 'https://schema.org/Message', citation: [{ appearance: { name: 'Leave policy' } }] },
        ];
        const card = {
          contentType: 'application/vnd.microsoft.card.adaptive',
          content: { body: [{ type: 'TextBlock', text: 'On a card' }] },
        };
        const turn = [
          'One moment.',
          { type: 'typing', text: 'Twen' },
          ...Array(10).fill(null),
          { type: 'message', text: 'Twenty.', entities, attachments: [card] },
        ];
        const { text, citations } = await (await open(name, turn)).ask('Leave?');
        assert.deepEqual([text, citations], ['One moment.\n\nTwenty.\n\nOn a card', ['Leave policy']]);
      });

      const turns = [
        ['a sign-in card', ['Please sign in.', SIGN_IN_CARD], 'sign-in'],
        ['a spent quota', 'Error code: GenAIToolPlannerRateLimitReached', 'quota'],
        ['a runtime fault', 'Sorry. Error code: SystemError. Conversation ID: 1', 'fault'],
        ['an answer about an error code', 'Error code: 691 means a wrong password.', undefined],
      ];
      for (const [what, turn, obstacle] of turns)
        it(`takes ${what} as ${obstacle ? 'not run' : 'an answer'}`, async () =>
          assert.equal((await (await open(name, turn)).ask('Hi')).obstacle, obstacle));

      it('waits as long as Retry-After says, and asks only once', async () => {
        const channel = await open(name, 'Yes');
        const refusals = [{ status: 429, headers: { 'Retry-After': '7' } }];
        agent.interrupt = (request) => (isQuestion(request) ? refusals.pop() : undefined);
        assert.equal((await channel.ask('Hi')).text, 'Yes');
        assert.ok(waits.includes(7000));
        assert.deepEqual(agent.asked, ['Hi']);
      });

      const responses = [
        [{ status: 429, headers: { 'Retry-After': '900' } }, 'quota', 1, 900],
        [{ status: 429 }, 'quota', 3],
        [{ status: 403 }, 'sign-in', 1],
        [{ status: 404 }, 'unreachable', 1],
        [{ status: 307, headers: { Location: '/elsewhere' } }, 'unreachable', 1],
        [{ status: 502 }, 'fault', 1],
        [{ raw: 'event: activity\ndata: {"type":"message","text":"Half"}\n\n' }, 'fault', 1],
      ];
      for (const [response, obstacle, attempts, retryAfterSeconds] of responses) {
        it(`gives up on ${JSON.stringify(response)}`, async () => {
          const channel = await open(name, 'Yes');
          let tried = 0;
          agent.interrupt = (request) => (isQuestion(request) && ++tried ? response : undefined);
          const reply = await channel.ask('Hi');
          assert.deepEqual(
            [reply.obstacle, tried, reply.retryAfterSeconds],
            [obstacle, attempts, retryAfterSeconds],
          );
        });
      }

      it('stops at its time limit', async () => {
        const channel = await open(name, () => new Promise(() => {}), { timeLimitMs: 50 });
        assert.equal((await channel.ask('Hi')).obstacle, 'timeout');
      });

      it('throws when its caller stops it', async () => {
        const stop = new AbortController();
        const channel = await open(name, () => (stop.abort(new Error('Shutting down')), 'Yes'));
        await assert.rejects(channel.ask('Hi', stop.signal), /Shutting down/);
      });
    });
  }

  it('times out a Direct Line agent that stays silent', async () => {
    assert.equal((await (await open('Direct Line', [])).ask('Hi')).obstacle, 'timeout');
  });

  it('does not take a late greeting for the answer', async () => {
    const channel = await open('Direct Line', 'Yes', {
      fake: { greeting: [...Array(7).fill(null), 'Hello!'] },
    });
    assert.equal((await channel.ask('Hi')).text, 'Yes');
  });

  it('uses the fallback host when the environment names none', async () => {
    const channel = await open('Direct Line', 'Yes');
    agent.interrupt = ({ url }) => (url.pathname.includes('regional') ? { status: 404 } : undefined);
    assert.equal((await channel.ask('Hi')).text, 'Yes');
  });

  it('spends no message on an agent that greets with a sign-in card, or with no token', async () => {
    const anonymous = await open('Direct Line', 'Yes', { fake: { needsSignIn: true } });
    const signedOut = CHANNELS['the conversation endpoint'](agent, { userToken: async () => undefined });
    for (const channel of [anonymous, signedOut]) assert.equal((await channel.ask('Hi')).obstacle, 'sign-in');
    assert.deepEqual(agent.asked, []);
  });

  it('works out an environment’s address from its id alone', () => {
    assert.equal(
      environmentUrl('0A1B2C3D-0000-4000-8000-0123456789AB'),
      'https://0a1b2c3d0000400080000123456789.ab.environment.api.powerplatform.com',
    );
    assert.throws(() => environmentUrl('my environment'), /not an environment id/);
  });

  it('paces a run within a trial environment’s quotas', () => {
    assert.deepEqual([60 / secondsBetweenQuestions(200), 3600 / secondsBetweenQuestions(201)], [10, 200]);
  });
});
