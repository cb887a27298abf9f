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
    world.settings.AGENTWRIGHT_APPROVERS = team.colleague.id;
    await world.restart();
    assert.equal(refusalOf(await read()), '403 forbidden');
  });
});
