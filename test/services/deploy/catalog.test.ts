import assert from 'node:assert/strict';
import { refusal } from '../../fakes/dataverse.js';
import { SIGN_IN_CODE } from '../../fakes/graph.js';
import { download } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { DESK, FEW_CARD_UPDATES, useTenant } from '../../support/tenant.js';

const GUIDE = { agent: DESK.agent, capabilities: DESK.capabilities };
const CATALOG = 'Your organisation’s catalog';

describe('submitting to the catalog', () => {
  const tenant = useTenant({
    signedIn: true,
    env: { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' },
    transports: FEW_CARD_UPDATES,
  });
  const signIn = () => tenant.graph.signedIn.add(`29:${tenant.maker.id}`);
  const becomes = (state) => eventually(async () => (await tenant.latest()).state === state);

  it('waits for a sign-in, submits, follows the review, and then updates the same app', async () => {
    const { maker, graph, world } = tenant;
    await tenant.deploy(GUIDE, CATALOG);
    assert.ok(
      (await download(world, await maker.sees(/^Waiting for you/), 'Download the app package')).length > 0,
    );
    assert.ok(maker.messages.some(({ card }) => card?.connectionName === 'graph'));
    const verify = (state) => maker.send({ type: 'invoke', name: 'signin/verifyState', value: { state } });
    await verify('000000');
    assert.equal((await tenant.latest()).state, 'paused');
    assert.equal((await verify(SIGN_IN_CODE)).status, 200);
    await maker.sees(/^Submitted[^]*Teams admin center/);

    graph.apps[0].appDefinitions[0].publishingState = 'published';
    await maker.sees(/^Published/);
    assert.equal((await tenant.deploy(GUIDE, CATALOG)).state, 'submitted');
    assert.deepEqual(
      graph.apps.map(({ appDefinitions }) => appDefinitions.map(({ version }) => version)),
      [['1.0.0', '1.0.1']],
    );
    graph.apps[0].appDefinitions[1].publishingState = 'rejected';
    await becomes('failed');
    assert.match((await tenant.latest()).errors[0], /rejected this version/);
  });

  it('sees an error inside a 200, and an upload that worked in spite of one', async () => {
    const { graph } = tenant;
    signIn();
    const error = [200, { error: { code: 'BadGateway', message: 'Try later' } }];
    graph.intercept = ({ method }) => (method === 'POST' ? error : undefined);
    const failed = await tenant.deploy(GUIDE, CATALOG);
    assert.match(`${failed.state} ${failed.errors}`, /^failed .*BadGateway.*Try later/);
    graph.intercept = ({ method }, answer) => (method === 'POST' ? answer() && error : undefined);
    assert.equal((await tenant.act(failed, 'retry')).state, 'submitted');
    assert.equal(graph.apps.length, 1);
  });

  it('asks before it updates an app that it did not submit', async () => {
    signIn();
    const appId = '44444444-4444-4444-8444-444444444444';
    const theirs = {
      id: 'theirs',
      externalId: appId,
      appDefinitions: [{ version: '0.9.0', publishingState: 'published' }],
    };
    tenant.graph.apps.push(theirs);
    const paused = await tenant.deploy({ ...GUIDE, appId }, CATALOG);
    assert.deepEqual([paused.pause.kind, theirs.appDefinitions.length], ['adopt', 1]);
    assert.equal((await tenant.act(paused, 'continue', { key: paused.pause.key })).state, 'submitted');
  });

  for (const isHidden of [true, false])
    it(`never claims a stranger’s app that was ${isHidden ? 'hidden' : 'not yet there'} at a refused upload`, async () => {
      const { graph } = tenant;
      signIn();
      const appId = '44444444-4444-4444-8444-444444444444';
      const appDefinitions = [{ version: '1.0.0', publishingState: 'published' }];
      const theirs = { id: 'theirs', displayName: 'Payroll', externalId: appId, appDefinitions };
      graph.apps.push(theirs);
      let hasPosted = false;
      graph.intercept = ({ method }) => {
        hasPosted ||= method === 'POST';
        graph.hidesApps = isHidden || !hasPosted;
      };
      const refused = await tenant.deploy({ ...GUIDE, appId }, CATALOG);
      assert.equal(refused.state, 'failed');
      Object.assign(graph, { intercept: undefined, hidesApps: false });
      assert.match((await tenant.act(refused, 'retry')).errors.join(), /which I did not submit/);
      assert.match((await tenant.act(refused, 'rebuild')).pause.message, /already has “Payroll”/);
      assert.equal(appDefinitions.length, 1);
    });

  it('leaves an app id free when its upload was refused', async () => {
    signIn();
    const brief = { ...GUIDE, appId: '44444444-4444-4444-8444-444444444444' };
    tenant.graph.intercept = ({ method }) => (method === 'POST' ? refusal(403, 'Forbidden') : undefined);
    assert.equal((await tenant.deploy(brief, CATALOG)).state, 'failed');
    tenant.graph.intercept = undefined;
    await tenant.draft(brief, { isNew: true });
    await tenant.approve(CATALOG);
    assert.equal((await tenant.settled()).state, 'submitted');
  });

  it('does not take somebody else’s version of its own app for the one that was approved', async () => {
    signIn();
    const first = await tenant.deploy(GUIDE, CATALOG);
    tenant.graph.apps[0].appDefinitions.push({ version: '1.0.1', publishingState: 'published' });
    assert.match((await tenant.act(first, 'rebuild')).errors.join(), /1.0.1 .* did not submit/);
  });

  it('submits and updates an app that the catalog does not list yet, and makes a deleted one again', async () => {
    const { graph } = tenant;
    signIn();
    graph.hidesApps = true;
    const first = await tenant.deploy(GUIDE, CATALOG);
    assert.match(first.steps.find(({ step }) => step === 'validate').detail, /does not list it yet/);
    assert.equal((await tenant.act(first, 'rebuild')).state, 'submitted');
    assert.deepEqual([graph.apps.length, graph.apps[0].appDefinitions.length], [1, 2]);
    graph.apps.pop();
    assert.equal((await tenant.act(first, 'rebuild')).state, 'submitted');
    graph.apps[0].appDefinitions[0].publishingState = 'published';
    graph.hidesApps = false;
    await becomes('published');
  });

  it('runs the guard before the approval and in the build, and says what it leaves out', async () => {
    const { maker, graph } = tenant;
    const url = 'https://contoso.sharepoint.com/sites/Office';
    await tenant.draft({ ...GUIDE, knowledge: [{ name: 'Office', url }] });
    assert.match(
      (await maker.say('build Desk')).text,
      /Not ready[^]*not signed in yet[^]*needs no environment[^]*does not exist/,
    );
    signIn();
    await tenant.approve(CATALOG);
    const failed = await tenant.settled();
    assert.deepEqual([failed.errors, graph.apps], [['The SharePoint site of “Office” does not exist.'], []]);
    await maker.sees(/^Build failed[^]*Check the sources\W+failed/);
    graph.addresses.add(url);
    assert.equal((await tenant.act(failed, 'retry')).guard.status, 'pass');
  });

  for (const status of [500, 403, 200])
    it(`says why when any call fails with ${status}, and submits each version once`, async () => {
      const { graph } = tenant;
      signIn();
      // No build is left submitted, so that the only calls are those of the build under way.
      graph.intercept = ({ method }, answer) => {
        const reply = answer();
        if (method === 'POST')
          for (const each of graph.apps[0]?.appDefinitions ?? []) each.publishingState = 'published';
        return reply;
      };
      const usual = graph.intercept;
      let build = await tenant.deploy(GUIDE, CATALOG);
      for (const isNew of [true, false]) {
        for (const failing of [1, 2, 3]) {
          if (isNew) graph.apps.pop();
          const before = graph.apps[0]?.appDefinitions.length ?? 0;
          let seen = 0;
          graph.intercept = (call, answer) =>
            ++seen === failing ? refusal(status, 'Out of order') : usual(call, answer);
          build = await tenant.act(build, 'rebuild');
          assert.match(`${build.state} ${build.errors}`, /^failed Microsoft Graph refused.*Out of order/);
          assert.equal((await tenant.act(build, 'retry')).state, 'published');
          assert.deepEqual([graph.apps.length, graph.apps[0].appDefinitions.length], [1, before + 1]);
        }
      }
    });
});
