import assert from 'node:assert/strict';
import { download } from '../support/journeys.js';
import { DESK, useTenant } from '../support/tenant.js';

const GUIDE = { agent: DESK.agent, capabilities: DESK.capabilities };
const CATALOG = 'Your organisation’s catalog';

describe('the buttons on a build’s card', () => {
  const tenant = useTenant({ signedIn: true, env: { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' } });

  it('leads to the agent once the catalog has rejected it', async () => {
    const { maker, graph } = tenant;
    graph.signedIn.add(`29:${maker.id}`);
    await tenant.deploy(GUIDE, CATALOG);
    await maker.sees(/^Submitted/);
    graph.apps[0].appDefinitions[0].publishingState = 'rejected';
    const { titles, card } = await maker.sees(/^Rejected in the catalog[^]*change the agent/);
    assert.equal(card.actions[0].title, 'Open the agent');
    assert.ok(!titles.includes('Try again'));
  });

  it('shows an approver none that would refuse them, whatever becomes of the build', async () => {
    const { maker, approver, world } = tenant;
    const verbsOn = ({ titles, action }) => titles.flatMap((title) => action(title).verb ?? []);
    await tenant.deploy(GUIDE, CATALOG);
    await approver.say('status Desk');
    const paused = await approver.press('See the build');
    assert.match(paused.text, /^Waiting for its owner/);
    assert.doesNotMatch(paused.text, /Use the Sign in button/);
    assert.deepEqual(verbsOn(paused), ['send-package', 'open-build']);
    await download(world, paused, 'Download the app package');

    await maker.press('Cancel the build', {}, await maker.sees(/^Waiting for you/));
    assert.ok(maker.current.titles.includes('Try again'));
    const cancelled = await approver.press('Refresh');
    assert.match(cancelled.text, /^Build cancelled[^]*Submit for review · skipped/);
    assert.deepEqual(verbsOn(cancelled), ['send-package', 'open-build']);
  });

  it('is not offered to a colleague', async () => {
    await tenant.deploy(GUIDE, CATALOG);
    const status = await tenant.world.person('Colleague').say('status Desk');
    assert.match(status.text, /^Desk\n/);
    assert.deepEqual(status.titles, []);
  });
});
