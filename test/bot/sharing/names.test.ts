import assert from 'node:assert/strict';
import { apiClient, refusalOf } from '../../support/api.js';
import { soundFields } from '../../support/briefs.js';
import { pressVerb, useTeam } from './team.js';

describe('naming agents and people in a command', () => {
  const team = useTeam();
  const api = (person = team.owner) => apiClient(team.world, { id: person.id, name: 'Olive Owner' });
  const create = async (name) => (await api().send('/agents', soundFields({ agent: { name } }))).id;
  const coOwners = async (id = team.agentId) =>
    (await api().read(`/agents/${id}/owners`)).coOwners.map(({ name }) => name);
  const statusOf = async (id) => (await api().read(`/agents/${id}`)).status;

  it('restores the archived one of two namesakes, and asks where both could be meant', async () => {
    const { owner, agentId } = team;
    await api().send(`/agents/${agentId}/archive`);
    const second = await create('Office Guide');
    await owner.say('restore Office Guide');
    assert.deepEqual([await statusOf(agentId), await statusOf(second)], ['draft', 'draft']);
    for (const command of ['archive', 'rollback'])
      assert.match((await owner.say(`${command} Office Guide`)).text, /Which one[^]*Last change/);
    assert.match((await owner.say(`restore ${second}`)).text, /It is not archived/);
  });

  it('passes over a namesake that the person may not act on', async () => {
    const { colleague } = team;
    await team.submit();
    await api(colleague).send('/agents', soundFields());
    assert.match((await colleague.say('archive Office Guide')).text, /Archive it\?/);
  });

  it('takes a full name, also while a task is asked for and where the agent’s name holds “with”', async () => {
    const { owner, agentId } = team;
    await pressVerb(owner, 'open-agent', { agentId, step: 'tasks' });
    assert.match((await owner.say('Hand over to Customer Support')).text, /Hand over to Customer Support/i);
    await owner.say('share Office Guide with cyril colleague');
    assert.deepEqual(await coOwners(), ['Cyril Colleague']);
    const other = await create('Help with Leave');
    await owner.say('share Help with Leave with Ines Admin');
    assert.deepEqual(await coOwners(other), ['Ines Admin']);
    assert.match(
      (await owner.say('hand over Office Guide to Ines Admin')).text,
      /Ines Admin becomes the owner/,
    );
    assert.match((await owner.say('share Office Guide with Nobody Known')).text, /cannot find that person/);
  });

  it('takes a full name on the API, and refuses one that two people have', async () => {
    const path = `/agents/${team.agentId}/co-owners/Cyril%20Colleague`;
    await api().put(path);
    assert.deepEqual(await coOwners(), ['Cyril Colleague']);
    team.world.person('Cyril Colleague');
    await api().delete(path);
    assert.equal(refusalOf(await api().put(path)), '400 invalid-input');
    assert.deepEqual(await coOwners(), []);
  });
});
