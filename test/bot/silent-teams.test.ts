import assert from 'node:assert/strict';
import { apiClient, buildThroughApi } from '../support/api.js';
import { soundFields } from '../support/briefs.js';
import { eventually } from '../support/person.js';
import { useWorld } from '../support/world.js';

describe('when Teams does not answer', () => {
  const world = useWorld({ transports: { timing: { teamsAtStopMs: 0 } } });
  let held;

  /** Holds the next calls for good. */
  function fallSilent(calls = Infinity) {
    held = 0;
    world.connector.intercept = () => (held < calls ? (held++, new Promise(() => {})) : undefined);
  }

  it('builds go on, the server stops, and the notices come after the next start', async () => {
    const maker = world.person('Maker');
    await maker.say('hello');
    const api = apiClient(world);
    fallSilent();
    for (let count = 0; count < 7; count++) {
      const { build } = await buildThroughApi(soundFields({ agent: { name: `Guide ${count}` } }), api);
      assert.equal(build.state, 'packaged');
    }
    await eventually(() => held === 6);
    world.connector.intercept = undefined;
    await world.restart();
    await eventually(() => maker.cards().filter(({ text }) => text.startsWith('Packaged')).length === 7);
  });

  it('a call is given up and tried again', async () => {
    const maker = world.person('Maker');
    await maker.say('hello');
    await world.restart({ teamsMs: 300 });
    fallSilent(1);
    await maker.say('new agent');
    await eventually(() => maker.cards().some(({ inputs }) => 'description' in inputs));
    assert.equal(held, 1);
  });
});
