import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { mock } from 'node:test';
import { generateKeyPair } from 'jose';
import { startApp } from '../../src/app.js';
import { loadConfig } from '../../src/settings/config.js';
import { soundFields } from '../support/briefs.js';
import { approveAndBuild, download, draftAgent } from '../support/journeys.js';
import { scratchFolder } from '../support/scratch.js';
import { APP_ID, TENANT_ID, useWorld } from '../support/world.js';

describe('the server in local mode', () => {
  const world = useWorld();
  const check = (body, headers) => fetch(`${world.app.url}/api/v1/checks`, { method: 'POST', body, headers });

  it('checks a brief in JSON or YAML', async () => {
    assert.deepEqual(await (await check(JSON.stringify(soundFields()))).json(), {
      status: 'pass',
      findings: [],
    });
    const { status, findings } = await (await check('agent:\n  name: Bare')).json();
    assert.equal(status, 'fail');
    assert.equal(findings[0].path, 'agent.description');
  });

  it('names the cause of a refusal as problem details', async () => {
    for (const [body, status, says] of [
      ['{\n"agent": }', 400, /line 2/],
      ['{}', 400, /agent\.name is missing/],
      ['['.repeat(9000), 413, /nested/],
      ['', 400, /empty/],
    ]) {
      const response = await check(body);
      assert.equal(response.headers.get('content-type'), 'application/problem+json');
      const problem = await response.json();
      assert.equal(problem.status, status);
      assert.match(problem.detail, says);
    }
    assert.equal((await fetch(`${world.app.url}/nothing`)).status, 404);
    assert.equal((await fetch(`${world.app.url}/healthz`)).status, 200);
  });

  it('gives every refusal a code, and the id that its request has in the log', async () => {
    for (const [answer, code] of [
      [check('{}'), 'invalid-input'],
      [check('{}', { 'Content-Encoding': 'gzip' }), 'unsupported-encoding'],
      [fetch(`${world.app.url}/api/v1/checks`), 'method-not-allowed'],
      [fetch(`${world.app.url}/api/v1/nothing`), 'not-found'],
    ]) {
      const response = await answer;
      const problem = await response.json();
      assert.deepEqual(
        [problem.code, problem.correlationId],
        [code, response.headers.get('x-correlation-id')],
      );
    }
  });

  it('reads no path of the server for a brief', async () => {
    const { findings } = await (
      await check(JSON.stringify(soundFields({ knowledge: [{ file: 'package.json' }] })))
    ).json();
    assert.match(findings[0].message, /did not come with the agent/);
  });

  async function statusOf(headers) {
    const call = request(`${world.app.url}/api/v1/checks`, { method: 'POST', headers, agent: false });
    call.flushHeaders();
    const [{ statusCode }] = await once(call, 'response');
    call.destroy();
    return statusCode;
  }

  it('refuses an oversized body before reading it', async () => {
    assert.equal(await statusOf({ 'Content-Length': 3_000_000 }), 413);
  });

  it('reads a body of unknown length, up to the same limit', async () => {
    const inPieces = (pieces) =>
      fetch(`${world.app.url}/api/v1/checks`, {
        method: 'POST',
        body: ReadableStream.from(pieces),
        duplex: 'half',
      });
    const brief = Buffer.from('agent:\n  name: Résumé\n  descriptoin: Reads a résumé.');
    const withinLetter = brief.indexOf('é') + 1;
    const pieced = await inPieces([brief.subarray(0, withinLetter), brief.subarray(withinLetter)]);
    assert.equal(pieced.status, 200);
    assert.deepEqual(await pieced.json(), await (await check(brief)).json());

    const refused = await inPieces(Array.from({ length: 30 }, () => Buffer.alloc(100_000, ' ')));
    assert.equal(refused.status, 413);
    assert.match((await refused.json()).detail, /The request is larger than \d MB/);
  });

  it('refuses other web origins and host names', async () => {
    assert.equal(await statusOf({ Origin: 'https://page.example' }), 403);
    assert.equal(await statusOf({ Origin: 'null' }), 403);
    assert.equal(await statusOf({ Host: 'rebound.example' }), 403);
  });

  it('refuses a service address that is not loopback, and a body that is no activity', async () => {
    // An event that has no handler, so that nothing would be sent even if the guard failed.
    const user = world.person('Maker');
    for (const serviceUrl of [
      'https://chat.invalid/',
      'http://localhost.invalid/',
      'http://127.0.0.1@chat.invalid/',
    ]) {
      assert.equal((await user.send({ type: 'typing', serviceUrl })).status, 403);
    }
    assert.match(
      (await (await world.deliver({ type: 'message' })).json()).detail,
      /Missing or wrong: serviceUrl/,
    );
  });

  it('serves a download only by its own unexpired link, which survives a restart', async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    const built = await approveAndBuild(user);
    const [app, report] = ['Download the app package', 'Download the report'].map(
      (title) => new URL(built.action(title).url),
    );
    await world.restart();
    assert.equal(
      (await world.follow(app)).headers.get('content-disposition'),
      'attachment; filename="appPackage.zip"',
    );
    for (const forged of [
      app.origin + app.pathname,
      app.origin + app.pathname + report.search,
      app.href.replace('expires=', 'expires=9'),
    ]) {
      assert.equal((await world.follow(forged)).status, 403);
    }

    const now = Date.now();
    const clock = mock.method(Date, 'now', () => now + 61 * 60 * 1000);
    try {
      assert.match(
        await (await world.follow(app, { headers: { Accept: 'text/html' } })).text(),
        /^This link has expired/,
      );
      await download(world, await user.press('Fresh links', {}, built), 'Download the app package');
    } finally {
      clock.mock.restore();
    }
  });

  it('refuses a second server on the same SQLite store, and a port in use', async () => {
    if (!world.settings.DATABASE_URL)
      await assert.rejects(startApp(loadConfig(world.settings)), /Another Agentwright server is using/);
    const samePort = {
      ...world.settings,
      PORT: new URL(world.app.url).port,
      AGENTWRIGHT_DATA_DIR: scratchFolder(),
    };
    await assert.rejects(startApp(loadConfig(samePort)), /Set PORT to a free one/);
  });
});

describe('the API with an identity', () => {
  const world = useWorld({ approvers: [APP_ID] });

  it('takes only an unexpired token of our tenant for this app', async () => {
    const claims = {
      iss: `${world.entra.url}/${TENANT_ID}/v2.0`,
      aud: APP_ID,
      tid: TENANT_ID,
      oid: TENANT_ID,
    };
    const statusWith = async (token) => {
      const headers = token ? { Authorization: `Bearer ${await token}` } : {};
      return (
        await fetch(`${world.app.url}/api/v1/checks`, {
          method: 'POST',
          headers,
          body: JSON.stringify(soundFields()),
        })
      ).status;
    };
    const { sign } = world.entra;
    assert.equal(await statusWith(sign(claims)), 200);
    const otherKey = (await generateKeyPair('RS256')).privateKey;
    const faulty = [
      undefined,
      sign({ ...claims, aud: TENANT_ID }),
      sign({ ...claims, iss: `${world.entra.url}/other/v2.0` }),
      sign({ ...claims, exp: 1 }),
      sign(claims, otherKey),
    ];
    for (const token of faulty) assert.equal(await statusWith(token), 401);
  });
});

describe('settings', () => {
  const identity = {
    MicrosoftAppId: APP_ID,
    MicrosoftAppTenantId: TENANT_ID,
    MicrosoftAppPassword: 'p',
    AGENTWRIGHT_PUBLIC_URL: 'https://a.example',
    AGENTWRIGHT_APPROVERS: APP_ID,
  };

  it('stop the start when a deployment has no identity', () => {
    const { MicrosoftAppId, ...hints } = identity;
    for (const [name, value] of Object.entries({
      ...hints,
      NODE_ENV: 'production',
      WEBSITE_SITE_NAME: 'site',
    })) {
      assert.throws(
        () => loadConfig({ [name]: value, MicrosoftAppId: '' }),
        new RegExp(`MicrosoftAppId is missing.*${name}`),
      );
    }
    for (const name of Object.keys(hints))
      assert.throws(
        () => loadConfig({ ...hints, MicrosoftAppId, [name]: '' }),
        new RegExp(`${name} must be set`),
      );
  });

  it('name the one that is wrong', () => {
    assert.throws(() => loadConfig({ PORT: 'eighty' }), /PORT must be a whole number/);
    assert.throws(
      () => loadConfig({ ...identity, AGENTWRIGHT_APPROVERS: 'boss@contoso.com' }),
      /AGENTWRIGHT_APPROVERS must be a GUID/,
    );
    assert.throws(
      () => loadConfig({ AGENTWRIGHT_PUBLISHER_TERMS_URL: 'http://a.example' }),
      /must start with https/,
    );
  });
});
