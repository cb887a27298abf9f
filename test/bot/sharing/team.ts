import { randomUUID } from 'node:crypto';
import { viewOf } from '../../support/card-view.js';
import { draftAgent } from '../../support/journeys.js';
import { useWorld } from '../../support/world.js';

const [APPROVER, ADMINISTRATOR] = [randomUUID(), randomUUID()];

/** Presses a button that no card need have shown. Gives the new card, or `{ line }`. */
export function pressVerb(user, verb, args, inputs = {}) {
  const action = { type: 'Action.Execute', title: verb, verb, data: { args } };
  const body = Object.keys(inputs).map((id) => ({ type: 'Input.Text', id }));
  return user.press(verb, inputs, viewOf({ type: 'AdaptiveCard', body, actions: [action] }, randomUUID()));
}

export const agentIdOn = (review) => review.action('More options').data.args.at.agentId;

/** An organisation in which `owner` has the draft “Office Guide” open. */
export function useTeam() {
  const world = useWorld({ approvers: [APPROVER], env: { AGENTWRIGHT_ADMINISTRATORS: ADMINISTRATOR } });
  const team = {
    world,

    async share(person, by = team.owner) {
      await by.say('share Office Guide');
      await by.press('Add a co-owner');
      return by.press('Add', { picked: person.id });
    },

    async handOver(person, by = team.owner) {
      await by.say(`hand over Office Guide to ${person.id}`);
      return by.press('Hand over');
    },

    /** Gives the approver's card. */
    async submit(by = team.owner) {
      await pressVerb(by, 'open-agent', { agentId: team.agentId, step: 'review' });
      await by.press('Request approval');
      return team.approver.sees(/^Your approval is needed/);
    },

    /** Gives the build's card. */
    async build(by = team.owner) {
      await team.submit(by);
      await team.approver.press('Approve');
      return by.sees(/^Packaged/);
    },

    async history(as = team.owner) {
      const card = await pressVerb(as, 'show-history', { agentId: team.agentId });
      return (await (await world.follow(card.action('Download JSON').url)).json()).entries;
    },
  };
  beforeEach(async () => {
    team.owner = world.person('Olive Owner');
    team.colleague = world.person('Cyril Colleague');
    team.approver = world.person('Ada Approver', { id: APPROVER });
    team.administrator = world.person('Ines Admin', { id: ADMINISTRATOR });
    team.agentId = agentIdOn(await draftAgent(team.owner));
  });
  return team;
}
