import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { eventually } from '../support/person.js';
import { POSTGRES_URL, storeSettings } from '../support/store.js';
import { startWorld, useWorld } from '../support/world.js';

const TOKEN = 'token-for-the-metrics';

const get = (world, path, token) =>
  fetch(`${world.app.url}${path}`, { headers: token ? { Authorization: `Bearer ${token}` } : {} });

async function statusesOf(options, ...requests) {
  const world = await startWorld(options);
  try {
    return await Promise.all(requests.map(async (request) => (await get(world, ...request)).status));
  } finally {
    await world.stop();
  }
}

describe('health and metrics', () => {
  describe('of a running server', () => {
    const world = useWorld();

    it('count requests by their pattern alone, with jobs and the process', async () => {
      await world.person('Maker').say('hello');
      for (const path of ['/files/one?expires=1', '/files/two', '/nothing', '/no/thing'])
        await get(world, path);
      const response = await get(world, '/metrics');
      assert.match(response.headers.get('content-type'), /^text\/plain/);
      const lines = (await response.text()).split('\n');
      assert.deepEqual(
        lines.filter((line) => line.startsWith('agentwright_http_requests_total')),
        [
          'agentwright_http_requests_total{method="POST",route="/api/messages",status="200"} 1',
          'agentwright_http_requests_total{method="GET",route="/files/:id",status="403"} 2',
          'agentwright_http_requests_total{method="any",route="unmatched",status="404"} 2',
        ],
      );
      for (const start of [
        'agentwright_http_request_duration_seconds_count{route="/files/:id"} 2',
        'agentwright_jobs{state="failed"} 0',
        'agentwright_store_up 1',
        'process_resident_memory_bytes ',
      ])
        assert.ok(
          lines.some((line) => line.startsWith(start)),
          start,
        );
    });

    it('is ready until it drains, and then closes the connection', async () => {
      const socket = connect(new URL(world.app.url).port, '127.0.0.1');
      await once(socket, 'connect');
      // A request that has begun keeps its connection open.
      socket.write('GET /readyz HTTP/1.1\r\nHost: localhost\r\n');
      assert.deepEqual(await (await get(world, '/readyz')).json(), { status: 'ok' });
      const restarted = world.restart();
      socket.write('\r\n');
      assert.match(await text(socket), /^HTTP\/1.1 503 .*Connection: close.*"draining"/s);
      await restarted;
    });
  });

  it('need the token where one is set, and without one are not served by a deployment', async () => {
    const approvers = [randomUUID()];
    const tries = [['/metrics'], ['/metrics', `${TOKEN}x`], ['/metrics', TOKEN], ['/readyz']];
    const env = { AGENTWRIGHT_METRICS_TOKEN: TOKEN };
    assert.deepEqual(await statusesOf({ approvers, env }, ...tries), [401, 401, 200, 200]);
    assert.deepEqual(await statusesOf({ env }, ...tries), [401, 401, 200, 200]);
    assert.deepEqual(await statusesOf({ approvers }, ...tries), [404, 404, 404, 200]);
  });

  if (POSTGRES_URL) {
    it('are all that a worker serves', async () => {
      const paths = [['/healthz'], ['/readyz'], ['/metrics'], ['/api/messages'], ['/files/one']];
      assert.deepEqual(
        await statusesOf({ env: { AGENTWRIGHT_ROLE: 'worker' } }, ...paths),
        [200, 200, 200, 404, 404],
      );
    });

    it('say when the database hangs, and when it is back', async () => {
      const database = new URL((await storeSettings()).DATABASE_URL);
      const sockets = [];
      let isHanging = false;
      const relay = createServer((near) => {
        const far = connect(database.port, database.hostname);
        for (const [from, to] of [
          [near, far],
          [far, near],
        ]) {
          from
            .on('data', (bytes) => to.write(bytes))
            .on('close', () => to.destroy())
            .on('error', () => {});
          sockets.push(isHanging ? from.pause() : from);
        }
      });
      await once(relay.listen(0, '127.0.0.1'), 'listening');
      const DATABASE_URL = Object.assign(new URL(database), {
        host: `127.0.0.1:${relay.address().port}`,
      }).href;
      const world = await startWorld({
        env: { DATABASE_URL },
        transports: { timing: { healthCheckMs: 300 } },
      });
      const hang = (on) => ((isHanging = on), sockets.forEach((socket) => socket[on ? 'pause' : 'resume']()));
      try {
        hang(true);
        const [alive, ready, metrics] = await Promise.all(
          ['/healthz', '/readyz', '/metrics'].map((path) => get(world, path)),
        );
        assert.deepEqual(
          [alive.status, ready.status, await ready.json()],
          [200, 503, { status: 'store-unreachable' }],
        );
        assert.match(await metrics.text(), /^agentwright_store_up 0$/m);
        hang(false);
        await eventually(async () => (await get(world, '/readyz')).ok);
      } finally {
        hang(false);
        await world.stop();
        relay.close();
      }
    });
  }
});
