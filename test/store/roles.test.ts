import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { startApp } from '../../src/app.js';
import { loadConfig } from '../../src/settings/config.js';
import { download, draftAgent } from '../support/journeys.js';
import { scratchFolder } from '../support/scratch.js';
import { describeOnPostgres } from '../support/store.js';
import { useWorld } from '../support/world.js';

describe('a server on SQLite', () => {
  for (const role of ['web', 'worker']) {
    it(`cannot be a ${role} alone`, async () => {
      const config = loadConfig({ AGENTWRIGHT_ROLE: role, AGENTWRIGHT_DATA_DIR: scratchFolder(), PORT: '0' });
      await assert.rejects(
        startApp(config),
        new RegExp(`AGENTWRIGHT_ROLE is ${role}, which needs DATABASE_URL`),
      );
    });
  }
});

describe('a server that stops', () => {
  it('answers the request under way, and takes no more on its connection', async () => {
    const settings = { AGENTWRIGHT_DATA_DIR: scratchFolder(), PORT: '0', AGENTWRIGHT_LOG_LEVEL: 'silent' };
    const app = await startApp(loadConfig(settings));
    const agent = new Agent({ keepAlive: true, maxSockets: 1 });
    const headers = { 'Content-Type': 'application/json', Expect: '100-continue' };
    const slow = request(`${app.url}/api/messages`, { agent, method: 'POST', headers });
    // The server says when it has the request's head.
    await once(slow, 'continue');
    slow.write('{');
    const stopped = app.stop();
    const [response] = await once(slow.end('}'), 'response');
    assert.equal(response.resume().statusCode, 400);

    let answered = 0;
    const ask = () => once(request(`${app.url}/healthz`, { agent }).end(), 'response');
    await assert.rejects(async () => {
      while (answered < 5) answered += (await ask())[0].resume() ? 1 : 0;
    }, /ECONNRE|hang up/);
    await stopped;
  });
});

describeOnPostgres('a web and a worker', () => {
  const world = useWorld({ env: { AGENTWRIGHT_ROLE: 'web' } });

  it('share the work: one takes the presses and serves the files, the other tells and builds', async () => {
    const user = world.person('Maker');
    await draftAgent(user);
    await user.press('Request approval');
    await sleep(1500);
    assert.ok(!user.cards().some(({ text }) => text.includes('Your approval is needed')));

    const worker = await startApp(loadConfig({ ...world.settings, AGENTWRIGHT_ROLE: 'worker' }));
    try {
      assert.equal((await fetch(`${worker.url}/healthz`)).status, 200);
      await user.sees(/Your approval is needed/);
      await user.press('Approve');
      assert.ok((await download(world, await user.sees(/^Packaged/), 'Download the app package')).length > 0);
    } finally {
      await worker.stop();
    }
  });
});
