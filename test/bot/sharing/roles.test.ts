import assert from 'node:assert/strict';
import { apiClient, refusalOf } from '../../support/api.js';
import { useTeam } from './team.js';

describe('a person’s roles', () => {
  const team = useTeam();

  it('add up: an administrator who is made a co-owner can still share and hand over', async () => {
    const { administrator, colleague, agentId, world } = team;
    await team.submit();
    await team.share(administrator);
    assert.match((await administrator.say('hand over Office Guide')).text, /Who should own it/);
    assert.match((await administrator.say(`share Office Guide with ${colleague.id}`)).text, /is a co-owner/);
    await apiClient(world, administrator).send(`/agents/${agentId}/hand-over`, { personId: colleague.id });
    assert.match((await administrator.say('open Office Guide')).text, /Office Guide/);
  });

  it('end for an approver who is taken off the list', async () => {
    const { approver, agentId, world } = team;
    await team.build();
    const read = () => apiClient(world, approver).get(`/agents/${agentId}/brief`);
    assert.equal((await read()).status, 200);
    await approver.say('status Office Guide');
    const { url } = (await approver.press('Download')).action('Download the app package');
    assert.equal((await world.follow(url)).status, 200);
    world.settings.AGENTWRIGHT_APPROVERS = team.colleague.id;
    await world.restart();
    assert.equal(refusalOf(await read()), '403 forbidden');
    assert.equal((await world.follow(url)).status, 403);
  });

  it('stop a build’s card for a former co-owner who is still an administrator', async () => {
    const { owner, administrator, agentId, world } = team;
    await team.share(administrator);
    await team.build();
    await administrator.say('status Office Guide');
    const { id, text } = await administrator.press('Download');
    const api = apiClient(world, owner);
    await api.delete(`/agents/${agentId}/co-owners/${administrator.id}`);
    await api.send(`/builds/${(await api.settledBuild(agentId)).id}/rebuild`, {});
    await owner.sees(/^Packaged, and since replaced/);
    assert.equal(administrator.cards().find((card) => card.id === id).text, text);
  });
});
