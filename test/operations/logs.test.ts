import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import fc from 'fast-check';
import { generateKeyPair } from 'jose';
import { describeError } from '../../src/logged-error.js';
import { startJsonServer } from '../fakes/http.js';
import { CLI } from '../support/cli.js';
import { download, draftAgent } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { RUNS } from '../support/property.js';
import { inStore } from '../support/store.js';
import { startTenant } from '../support/tenant.js';
import { APP_ID, startWorld, TENANT_ID } from '../support/world.js';

const PLANTED = 'zebrafish';
const SECRET = `${PLANTED}-0123456789abcdef`;

/** Starts a real process, and keeps every line of both its outputs. */
function serveInto(lines, args) {
  return async (env) => {
    const child = spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    const closed = once(child, 'close');
    let url;
    child.on('message', (address) => (url = address));
    for (const input of [child.stdout, child.stderr])
      createInterface({ input }).on('line', (line) => lines.push(line));
    const listening = () => url ?? /^Agentwright is listening.* on (\S+)$/m.exec(lines.join('\n'))?.[1];
    return { url: await eventually(listening, () => lines.join('\n')), stop: () => (child.kill(), closed) };
  };
}

describe('the log of a server process at debug level', () => {
  const lines = [];
  const entries = () => lines.map((line) => JSON.parse(line));
  const lineOf = (response) =>
    eventually(() =>
      entries().find(
        ({ correlationId, route }) => route && correlationId === response.headers.get('x-correlation-id'),
      ),
    );
  let tenant, world;

  before(async () => {
    tenant = await startTenant({
      signedIn: true,
      env: {
        AGENTWRIGHT_LOG_LEVEL: 'debug',
        MicrosoftAppPassword: SECRET,
        AGENTWRIGHT_METRICS_TOKEN: SECRET,
      },
      start: serveInto(lines, ['--no-deprecation', 'test/support/tenant-server.js']),
    });
    ({ world } = tenant);
  });
  after(() => tenant.stop());
  afterEach(() => {
    assert.ok(entries().every(({ level, msg }) => level && msg));
    assert.doesNotMatch(lines.join('\n'), new RegExp(`${PLANTED}|eyJ|token-of-the-bot|expires=`, 'i'));
  });

  it('refuses every token but the Bot Framework’s for this bot, and says why', async () => {
    const { sign, url } = world.entra;
    const serviceUrl = world.connector.url;
    const good = { iss: 'https://api.botframework.com', aud: APP_ID, serviceurl: serviceUrl };
    const ownToken = {
      iss: `https://sts.windows.net/${TENANT_ID}/`,
      aud: url,
      appid: APP_ID,
      ver: '1.0',
      tid: TENANT_ID,
    };
    const user = world.person('Maker');
    const post = async (token) =>
      fetch(`${world.app.url}/api/messages`, {
        method: 'POST',
        headers: token ? { Authorization: `Bearer ${await token}` } : {},
        body: JSON.stringify({
          ...{ type: 'message', text: `help ${PLANTED}`, id: randomUUID(), channelId: 'msteams', serviceUrl },
          from: { id: '29:maker', aadObjectId: user.id },
          recipient: { id: '28:bot' },
          conversation: { id: user.chatId, tenantId: TENANT_ID },
        }),
      });
    for (const [refusal, token] of [
      ['missing', undefined],
      ['malformed', SECRET],
      ['expired', sign({ ...good, exp: 1 })],
      ['audience', sign({ ...good, aud: PLANTED })],
      ['issuer', sign({ ...good, iss: `${url}/${PLANTED}` })],
      ['issuer', sign(ownToken)],
      ['key', sign(good, (await generateKeyPair('RS256')).privateKey)],
      ['key', `${(await sign(good)).replace(/[^.]+$/, '')}`],
      ['service-url', sign({ ...good, serviceurl: `${serviceUrl}/${PLANTED}` })],
      ['service-url', sign({ ...good, serviceurl: undefined })],
    ]) {
      const response = await post(token);
      assert.equal(response.status, 401, refusal);
      assert.equal((await lineOf(response)).refusal, refusal);
    }
    assert.deepEqual(user.messages, []);
    assert.equal((await post(sign(good))).status, 200);
    assert.equal(user.messages.length, 1);
  });

  it('has one line for each request, with its route and verb but no link or brief text', async () => {
    const [maker, approver] = [world.person(PLANTED), tenant.approver];
    await draftAgent(maker, `${PLANTED} Guide`);
    await maker.press('Request approval');
    await approver.sees(/^Your approval is needed/);
    await approver.press('Approve');
    const built = await maker.sees(/^Packaged/);
    await download(world, built, 'Download the app package');
    const link = new URL(built.action('Download the app package').url);
    const { method, route, status, ms } = await lineOf(await world.follow(link));
    assert.deepEqual([method, route, status, typeof ms], ['GET', '/files/:id', 200, 'number']);
    for (const part of [
      link.pathname,
      ...[...link.searchParams.values()].filter(({ length }) => length > 20),
    ])
      assert.ok(!lines.join().includes(part));
    assert.ok(
      entries().some(({ activity, verb }) => activity === 'adaptiveCard/action' && verb === 'wizard'),
    );

    assert.equal((await lineOf(await fetch(`${world.app.url}/${PLANTED}?key=${SECRET}`))).route, 'unmatched');
    await lineOf(await maker.send({ type: PLANTED }));
    await lineOf(await maker.send({ type: 'invoke', name: PLANTED, value: { action: { verb: PLANTED } } }));
    const ids = entries().flatMap(({ route, correlationId }) => (route ? correlationId : []));
    assert.equal(new Set(ids).size, ids.length);
  });

  it('shows an error’s id on the card, and logs its cause but not its words', async () => {
    const users = [world.person('One'), world.person('Two')];
    for (const [index, user] of users.entries()) await draftAgent(user, `Broken ${index}`);
    await inStore(world.settings, (db) =>
      db
        .updateTable('revisions')
        .set({ briefJson: `${PLANTED} is no JSON` })
        .execute(),
    );
    // At once, so that the two would swap ids if the context leaked.
    await Promise.all(
      users.map(async (user) => {
        const id = (await user.send({ type: 'message', text: 'review' })).headers.get('x-correlation-id');
        await user.sees(new RegExp(`the reference ${id}`));
        const { err } = await eventually(() =>
          entries().find((entry) => entry.correlationId === id && entry.err),
        );
        assert.deepEqual([err.type, err.message], ['SyntaxError', 'is not valid JSON']);
        assert.match(err.stack, /dist\/store\/\S+\.js:\d+/);
      }),
    );
  });

  it('logs the status of a refusal from Teams, but not what it echoes', async () => {
    world.connector.intercept = () => [
      400,
      { error: { code: 'BadArgument', message: `Cannot show ${SECRET}` } },
    ];
    const response = await world.person('Three').send({ type: 'message', text: 'help' });
    const id = response.headers.get('x-correlation-id');
    await eventually(() =>
      entries().some((entry) => entry.correlationId === id && /400/.test(JSON.stringify(entry.err))),
    );
    world.connector.intercept = undefined;
  });
});

describe('the output of `agentwright serve`', () => {
  it('is one plain line that says where it listens, and otherwise JSON', async () => {
    const lines = [];
    const world = await startWorld({
      env: { AGENTWRIGHT_LOG_LEVEL: 'debug' },
      start: serveInto(lines, [CLI, 'serve']),
    });
    await world.person('Maker').say('hello');
    await fetch(`${world.app.url}/healthz`);
    await world.stop();
    const [plain, ...others] = lines.filter((line) => !line.startsWith('{'));
    assert.deepEqual([plain, others], [`Agentwright is listening in local mode on ${world.app.url}`, []]);
    const requests = lines
      .flatMap((line) => (line === plain ? [] : JSON.parse(line)))
      .filter(({ route }) => route);
    assert.deepEqual(
      requests.map(({ route, level }) => [route, level]),
      [
        ['/api/messages', 30],
        ['/healthz', 20],
      ],
    );
  });
});

describe('a request whose token cannot be checked', () => {
  it('is neither served nor blamed on its caller', async () => {
    const keys = await startJsonServer(() => [503, {}]);
    const world = await startWorld({
      approvers: [APP_ID],
      env: { ToBotFromChannelOpenIdMetadataUrl: keys.url },
    });
    try {
      const user = world.person('Maker');
      const response = await user.send({ type: 'message', text: 'help' });
      assert.deepEqual([response.status, user.messages], [500, []]);
      assert.ok((await response.json()).detail.includes(response.headers.get('x-correlation-id')));
    } finally {
      await Promise.all([world.stop(), keys.close()]);
    }
  });
});

describe('an error in the log', () => {
  it('holds nothing of its message or its causes’, whatever they look like', () => {
    const piece = fc.oneof(
      fc.constantFrom(
        PLANTED,
        '\n',
        `\n    at ${PLANTED} (file.js:1:2)\n`,
        'fetch failed',
        'no such table',
        '$&',
      ),
      fc.string(),
    );
    const hidesIt = fc.property(fc.array(piece), (pieces) => {
      const message = pieces.join('');
      const cause = Object.assign(new TypeError(message), { code: `${PLANTED} ${message}`, detail: message });
      const described = describeError(new Error(message, { cause: new AggregateError([cause], message) }));
      assert.doesNotMatch(JSON.stringify(described), new RegExp(PLANTED));
      assert.equal(described.cause.cause.type, 'TypeError');
      assert.match(described.stack, /logs\.test\.ts/);
    });
    fc.assert(hidesIt, RUNS);
  });
});
