import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { refusal } from '../../fakes/dataverse.js';
import { DESK, publishedContent, startTenant } from '../../support/tenant.js';

const FILE = Buffer.from('Desks are booked a week ahead, at the front desk or in the app.');

/** An agent whose deployment needs every kind of write. */
async function draftWithFile(tenant) {
  const { dataverse } = tenant;
  dataverse.afterImport = () => {
    dataverse.tables.botcomponents.find(({ name }) => name === 'Opening hours').data = 'kind: AdaptiveDialog';
    dataverse.tables.bots[0].authenticationmode = 1;
  };
  await tenant.draft(DESK);
  const knowledge = [{ name: 'Rules', file: await tenant.upload('rules.txt', FILE) }];
  await tenant.draft({ ...DESK, knowledge, architecture: { schemaName: 'aw_desk' } });
}

async function startProcess(env) {
  const child = fork('test/support/tenant-server.js', { env, execArgv: ['--no-deprecation'] });
  const exited = once(child, 'exit');
  const [url] = await Promise.race([
    once(child, 'message'),
    exited.then(() => assert.fail('the server ended')),
  ]);
  return { url, stop: () => (child.kill('SIGKILL'), exited) };
}

/** Approves, and kills the server at the first read of each step and after each kind of write to `service`. */
async function killedThroughout(tenant, service, place) {
  const killedAt = new Set();
  let restarted = Promise.resolve();
  service.intercept = async ({ method, url }, answer) => {
    // Notices look people up beside the deployment, at any moment, also while the server is being killed.
    if (url.pathname.startsWith('/v1.0/users')) return undefined;
    await restarted;
    const { step } = (await tenant.latest())?.steps.findLast(({ status }) => status === 'running') ?? {};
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
    await sleep(100);
    await restarted;
    build = await tenant.latest().catch(() => undefined);
  }
  service.intercept = undefined;
  return [build, killedAt];
}

describe('a deployment that is interrupted', function () {
  this.timeout(600_000);
  let tenant;
  let expected;
  let calls;

  before(async () => {
    tenant = await startTenant();
    await draftWithFile(tenant);
    await tenant.approve();
    assert.equal((await tenant.settled()).state, 'published');
    [expected, calls] = [publishedContent(tenant.dataverse), tenant.dataverse.calls.length];
    await tenant.stop();
  });
  afterEach(() => tenant.stop());

  function assertSameEnd({ state, verdict, errors }) {
    assert.deepEqual([errors, state, verdict], [[], 'published', 'PASS']);
    assert.equal(tenant.dataverse.tables.bots.length, 1);
    assert.deepEqual(publishedContent(tenant.dataverse), expected);
  }

  it('is never published when a call fails, says why, and ends the same after a retry', async () => {
    tenant = await startTenant();
    const { dataverse } = tenant;
    await draftWithFile(tenant);
    await tenant.approve();
    let build = await tenant.settled();
    for (let failing = 1; failing <= calls; failing++) {
      dataverse.deleteBot(dataverse.tables.bots[0]);
      let seen = 0;
      // Every other failure hides inside a 200, except where the answer is a file.
      dataverse.intercept = ({ path }) =>
        ++seen === failing
          ? refusal(failing % 2 || path.endsWith('$value') ? 500 : 200, 'Out of order')
          : undefined;
      build = await tenant.act(build, 'rebuild');
      assert.equal(build.state, 'failed', `call ${failing}`);
      assert.match(build.errors.join(), /Dataverse refused the call .*Out of order/, `call ${failing}`);
      assert.deepEqual([build.verdict, build.nextSteps.length], ['FAIL', 1]);
      assertSameEnd(await tenant.act(build, 'retry'));
    }
  });

  it('makes one agent when the process is killed at every step and after every write', async () => {
    tenant = await startTenant({ start: startProcess });
    const { dataverse } = tenant;
    await draftWithFile(tenant);
    const [build, killedAt] = await killedThroughout(tenant, dataverse, 'Test');
    assertSameEnd(build);
    assert.deepEqual([...dataverse.files.values()], [FILE]);
    assert.deepEqual(
      [...killedAt].filter((moment) => !moment.includes(' ')),
      'guard-environment auth context create instructions knowledge model topics publish validate'.split(' '),
    );
    assert.equal([...killedAt].filter((moment) => moment.includes(' ')).length, 5);
  });

  it('submits one version of one app to the catalog when the process is killed at every call', async () => {
    const env = { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' };
    tenant = await startTenant({ start: startProcess, signedIn: true, env });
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
