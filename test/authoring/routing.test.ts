import assert from 'node:assert/strict';
import { parseBrief } from '../../src/brief/parse.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { createRouter, textsToEmbed } from '../../src/authoring/routing/preview.js';

const candidate = (group, name, description, parameters = []) => ({ group, name, description, parameters });
const CANDIDATES = [
  candidate('Leave', 'getBalance', 'Returns the holiday that a person has left.'),
  candidate('Leave', 'cancelRequest', 'Withdraws an absence.'),
  candidate('Calendar', 'listHolidays', 'Gives the dates on which offices close.', ['country']),
  candidate('Canteen', 'getMenu', 'Lists the dishes of the day.'),
];
const namesIn = ({ slots }) => slots.map((slot) => slot.candidate.name);

function routingOf(target) {
  const agent = resolveAgent(parseBrief({ target, agent: { name: 'Guide' } }));
  return agent.target.routing(agent);
}
const PLUGINS = routingOf('declarative');

describe('the routing preview', () => {
  it('fills slots by name, then description, then plugin, and says why', () => {
    const preview = createRouter(CANDIDATES, PLUGINS)('How much holiday leave do I have?');
    assert.deepEqual(
      preview.slots.map(({ candidate: { name }, reason }) => [name, reason]),
      [
        ['listHolidays', 'Its name shares “holiday” with the prompt.'],
        ['getBalance', 'Its description shares “holiday” with the prompt.'],
        ['cancelRequest', 'Its plugin’s name shares “leave” with the prompt.'],
      ],
    );
    assert.equal(preview.meaning, 'terms');
    assert.match(preview.caveat, /estimate.*word stems.*offered every function/);
  });

  it('goes by description, name and inputs for Copilot Studio', () => {
    const route = createRouter(CANDIDATES, routingOf('studio'));
    assert.deepEqual(namesIn(route('holidays')), ['getBalance', 'listHolidays']);
    assert.deepEqual(namesIn(route('Which country?')), ['listHolidays']);
  });

  it('has five slots, and none for a prompt that matches nothing', () => {
    const route = createRouter(
      Array.from({ length: 8 }, (_, at) => candidate('Desks', `desk_${at}`, '')),
      PLUGINS,
    );
    assert.deepEqual(
      ['desks', 'the weather', ''].map((prompt) => route(prompt).slots.length),
      [5, 0, 0],
    );
  });

  it('uses embeddings only when every text has one', () => {
    const prompt = 'I am hungry';
    const embeddings = new Map(
      textsToEmbed(prompt, CANDIDATES).map((text) => [text, /hungry|dishes/.test(text) ? [1, 0] : [0, 1]]),
    );
    const route = createRouter(CANDIDATES, { ...PLUGINS, embeddings });
    assert.deepEqual([route(prompt).meaning, namesIn(route(prompt))], ['embeddings', ['getMenu']]);
    assert.equal(route('I am starving').meaning, 'terms');
  });
});
