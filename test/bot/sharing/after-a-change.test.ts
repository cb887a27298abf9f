import assert from 'node:assert/strict';
import { SIGN_IN_CODE } from '../../fakes/graph.js';
import { eventually } from '../../support/person.js';
import { DESK, useLab } from '../testing/journeys.js';
import { pressVerb, useTeam } from './team.js';

const signIn = (person) =>
  person.send({ type: 'invoke', name: 'signin/verifyState', value: { state: SIGN_IN_CODE } });

describe('someone who loses the agent that they had open', () => {
  const team = useTeam();

  it('can go on typing', async () => {
    const { owner, colleague } = team;
    await team.share(colleague);
    await colleague.say('open Office Guide');
    await owner.press('Remove Cyril Colleague');
    assert.match((await colleague.say('my agents')).text, /You have none yet/);
  });
});

describe('sign-ins after the owners change', () => {
  const lab = useLab({
    signedIn: true,
    env: { AGENTWRIGHT_OAUTH_CONNECTION: 'graph', AGENTWRIGHT_STUDIO_OAUTH_CONNECTION: 'studio' },
  });

  it('submits to the catalog as the new owner', async () => {
    const { maker, world } = lab;
    const { agentId } = await lab.deploy(
      { agent: DESK.agent, capabilities: DESK.capabilities },
      'Your organisation’s catalog',
    );
    const heir = world.person('Heir');
    await heir.say('hi');
    await pressVerb(maker, 'hand-over', { agentId, personId: heir.id, isSure: true });
    await heir.sees(/^Waiting for you/);
    await heir.press('Continue');
    await eventually(() => lab.graph.asked.has(`29:${heir.id}`));
    await lab.settled();
    await signIn(heir);
    await heir.sees(/^Submitted/);
    assert.deepEqual([...lab.graph.signedIn], [`29:${heir.id}`]);
  });

  it('tests with the sign-in of the co-owner who started the run', async () => {
    const { agentId } = await lab.deploy({ ...DESK, architecture: {} });
    await lab.maker.sees(/answers only signed-in users/);
    const helper = lab.world.person('Helper');
    await helper.say('hi');
    await pressVerb(lab.maker, 'add-co-owner', { agentId, personId: helper.id });
    await pressVerb(helper, 'start-tests', { agentId });
    await helper.sees(/answers only signed-in users/);
    await signIn(helper);
    await helper.sees(/below target/);
  });
});
