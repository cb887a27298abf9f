import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { draftWithFile, FILE, undisturbedDeployment } from '../../support/interrupted.js';
import { startServerProcess } from '../../support/server-process.js';
import { inStore } from '../../support/store.js';
import { DESK, startTenant } from '../../support/tenant.js';

/** From the store: a server that has just started would take longer to answer than to do the step. */
async function runningStep({ world }) {
  const build = await inStore(world.settings, (db) =>
    db.selectFrom('builds').select('progressJson').executeTakeFirst(),
  );
  return JSON.parse(build?.progressJson ?? '{}').steps?.findLast(({ status }) => status === 'running')?.step;
}

/** Approves, and kills the server at the first read of each step and after each kind of write to `service`. */
async function killedThroughout(tenant, service, place) {
  const killedAt = new Set();
  let restarted = Promise.resolve();
  service.intercept = async ({ method, url }, answer) => {
    // Notices look people up beside the deployment, at any moment, also while the server is being killed.
    if (url.pathname.startsWith('/v1.0/users')) return undefined;
    await restarted;
    const step = await runningStep(tenant);
    const moment = method === 'GET' ? step : `${step} ${url.pathname.replace(/\(.*\)/, '')}`;
    if (!step || killedAt.has(moment)) return undefined;
    killedAt.add(moment);
    // The tenant does the work, and the server never hears of it.
    const reply = answer();
    restarted = tenant.world.restart();
    await restarted;
    return reply;
  };
  await tenant.approve(place);
  let build;
  while ([undefined, 'queued', 'running'].includes(build?.state)) {
    await sleep(1000);
    await restarted;
    build = await tenant.latest().catch(() => undefined);
  }
  service.intercept = undefined;
  return [build, killedAt];
}

describe('a deployment whose server is killed', function () {
  this.timeout(600_000);
  let tenant;
  afterEach(() => tenant.stop());

  it('makes one agent when the process is killed at every step and after every write', async () => {
    const { assertSameEnd } = await undisturbedDeployment();
    tenant = await startTenant({ start: startServerProcess });
    const { dataverse } = tenant;
    await draftWithFile(tenant);
    const [build, killedAt] = await killedThroughout(tenant, dataverse, 'Test');
    assertSameEnd(dataverse, build);
    assert.deepEqual([...dataverse.files.values()], [FILE]);
    assert.deepEqual(
      [...killedAt].filter((moment) => !moment.includes(' ')),
      'guard-environment auth context create instructions knowledge model topics publish validate'.split(' '),
    );
    assert.equal([...killedAt].filter((moment) => moment.includes(' ')).length, 5);
  });

  it('submits one version of one app to the catalog when the process is killed at every call', async () => {
    const env = { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' };
    tenant = await startTenant({ start: startServerProcess, signedIn: true, env });
    const { graph, maker } = tenant;
    graph.signedIn.add(`29:${maker.id}`);
    await tenant.draft({ agent: DESK.agent, capabilities: DESK.capabilities });
    const [build, killedAt] = await killedThroughout(tenant, graph, 'Your organisation’s catalog');
    assert.deepEqual([build.errors, build.state], [[], 'submitted']);
    assert.deepEqual([...killedAt], ['context', 'publish /v1.0/appCatalogs/teamsApps', 'validate']);
    assert.deepEqual(
      graph.apps.map(({ appDefinitions }) => appDefinitions),
      [[{ version: '1.0.0', publishingState: 'submitted' }]],
    );
  });
});
