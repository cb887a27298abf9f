import assert from 'node:assert/strict';
import { SIGN_IN_CODE } from '../../fakes/graph.js';
import { builtPackage, download, draftAgent } from '../../support/journeys.js';
import { eventually } from '../../support/person.js';
import { DESK, useTenant } from '../../support/tenant.js';
import { agentIdOn, pressVerb, useTeam } from './team.js';

const GUIDE = { ...DESK, target: 'declarative', conversations: undefined };

describe('copying an agent', () => {
  const tenant = useTenant();

  it('gives the copy its own files and app id', async () => {
    const { maker, world } = tenant;
    const appId = '44444444-4444-4444-8444-444444444444';
    await tenant.draft({ ...GUIDE, appId });
    const { url } = (await maker.say('knowledge')).action(/^Upload/);
    await world.follow(`${url}&name=rules.txt`, { method: 'POST', body: 'Book a desk a day ahead.' });
    await maker.sees(/rules\.txt/);
    assert.match((await maker.say('copy Desk')).text, /^Desk \(copy\)[^]*This is your copy[^]*rules\.txt/);
    const copy = await builtPackage(world, maker);
    assert.notEqual(copy.app.id, appId);
    assert.match(JSON.stringify(copy.agent), /rules\.txt/);
  });

  it('publishes a copy beside its original', async () => {
    const { maker, dataverse } = tenant;
    await tenant.deploy({ ...DESK, architecture: { schemaName: 'aw_desk' } });
    await maker.say('copy Desk');
    await tenant.approve();
    await maker.sees(/^Published\nDesk \(copy\)/);
    assert.match([...dataverse.published.keys()].join(), /^aw_desk,\w+_agent_\w+$/);
  });
});

describe('a copy', () => {
  const team = useTeam();

  it('is one private draft of whoever made it, however often they press', async () => {
    const { owner, colleague } = team;
    await team.share(colleague);
    await team.submit();
    const card = await colleague.say('share Office Guide');
    const agentId = agentIdOn(await colleague.press('Copy A copy', {}, card));
    assert.equal(agentIdOn(await colleague.press('Copy A copy', {}, card)), agentId);
    assert.match((await colleague.say('history')).text, /Copied from Office Guide/);
    assert.equal((await team.history()).filter(({ kind }) => kind === 'sharing.copied').length, 1);
    assert.match((await pressVerb(owner, 'show-status', { agentId })).line, /cannot find that agent/);
  });

  it('keeps a long name within its limit', async () => {
    await draftAgent(team.owner, 'Long '.repeat(20).trim());
    assert.match((await team.owner.say('copy')).text, /… \(copy\)[^]*Ready for approval/);
  });
});

describe('archiving an agent', () => {
  const team = useTeam();
  const archive = async () => {
    assert.match((await team.owner.say('archive Office Guide')).text, /removes nothing from Copilot/);
    return team.owner.press('Archive');
  };

  it('voids a waiting request, and blocks changes until it is restored', async () => {
    const { owner, approver, world, agentId } = team;
    const request = await team.submit();
    const { url } = (await owner.say('knowledge')).action(/^Upload/);
    const tasks = await owner.say('tasks');
    assert.match((await archive()).text, /voids the request[^]*It is archived/);
    await approver.press('Approve', {}, request);
    assert.match((await owner.say('status Office Guide')).text, /Archived/);
    assert.match((await owner.press('Review', { name: 'Explain parking' }, tasks)).line, /is archived/);
    assert.match((await pressVerb(owner, 'request-approval', { agentId, revision: 2 })).text, /is archived/);
    assert.match(await (await world.follow(url)).text(), /is archived/);

    assert.match((await owner.say('restore Office Guide')).text, /out of the archive/);
    assert.match((await owner.say('status Office Guide')).text, /Draft/);
    assert.match((await owner.press('Review', { name: 'Explain parking' }, tasks)).text, /Explain parking/);
  });

  it('keeps its downloads, and comes back as it was', async () => {
    const { owner, world } = team;
    const built = await team.build();
    await archive();
    await download(world, await owner.press('Fresh links', {}, built), 'Download the app package');
    assert.match(
      (await pressVerb(owner, 'build-again', built.action('Fresh links').data.args)).line,
      /is archived/,
    );
    await owner.say('restore Office Guide');
    assert.match((await owner.say('status Office Guide')).text, /Packaged/);
  });
});

describe('archiving while the catalog has a part to play', () => {
  const tenant = useTenant({
    signedIn: true,
    env: { AGENTWRIGHT_OAUTH_CONNECTION: 'graph' },
    transports: { timing: { reviewMs: 50 } },
  });
  const archive = () => pressVerb(tenant.maker, 'archive-agent', { agentId: tenant.agentId, isSure: true });

  it('cancels a build that is under way', async () => {
    const { maker, graph } = tenant;
    assert.equal((await tenant.deploy(GUIDE, 'Your organisation’s catalog')).state, 'paused');
    await archive();
    await maker.sees(/^Build cancelled[^]*The agent was archived/);
    await maker.send({ type: 'invoke', name: 'signin/verifyState', value: { state: SIGN_IN_CODE } });
    assert.deepEqual([(await tenant.latest()).state, graph.apps], ['cancelled', []]);
  });

  it('stays archived when the catalog answers late, and is restored as published', async () => {
    const { maker, graph } = tenant;
    graph.signedIn.add(`29:${maker.id}`);
    assert.equal((await tenant.deploy(GUIDE, 'Your organisation’s catalog')).state, 'submitted');
    await archive();
    graph.apps[0].appDefinitions[0].publishingState = 'published';
    await eventually(async () => (await tenant.latest()).state === 'published');
    assert.match((await maker.say('status Desk')).text, /Archived/);
    await maker.say('restore Desk');
    assert.match((await maker.say('status Desk')).text, /Published/);
  });
});
