import assert from 'node:assert/strict';
import { renderFields } from '../../src/bot/core/cards/fields.js';
import { simpleCard } from '../../src/bot/core/cards/message.js';
import { heading, paragraph } from '../../src/bot/core/cards/parts.js';
import { assertSoundCard, nodesOf } from '../support/card-checks.js';
import { viewOf } from '../support/card-view.js';
import { useWorld } from '../support/world.js';

/** Quotes and backslashes cost double in JSON. */
const costly = (length, lead = '') => `${lead} ${'"\\'.repeat(length)}`.slice(0, length).trim();
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const LARGEST = {
  agent: { name: costly(90, 'Big'), description: costly(990, 'All'), primaryUsers: costly(300) },
  capabilities: many(30, (index) => ({ name: costly(600, `Task ${index}`) })),
  knowledge: many(40, (index) => ({
    name: costly(600, `Site ${index}`),
    url: `https://${index < 3 ? 'your-company' : 'contoso'}.sharepoint.com/sites/s${index}`,
  })),
  instructions: many(99, (index) => `${costly(78, `Rule ${index}`)}.`).join('\n'),
  integrations: many(10, (index) => ({
    type: 'mcp',
    name: costly(60, `Server ${index}`),
    url: `https://${'h'.repeat(60)}${index}.example.com/mcp`,
    purpose: costly(200, `Finds ${index}`),
  })),
};

describe('an agent with every part at its longest', () => {
  const world = useWorld();

  it('reaches its approver, with each waived warning readable beside its reason', async () => {
    const user = world.person('Maker');
    const { url } = (await user.say('import')).action('Upload a file');
    await world.follow(`${url}&name=brief.json`, { method: 'POST', body: JSON.stringify(LARGEST) });
    await user.sees(/I found (?:no errors|\d+ warning)/);
    await user.press('Continue');
    const message = /^1\. Warning (.{20})/m.exec(user.current.text)[1];
    for (const line of ['why 1', 'waive']) await user.say(line);
    assert.match((await user.say('Fine. '.repeat(200))).text, /over the limit of 500/);
    await user.say(costly(500, 'Fine'));
    // Three each of two more rules: as many as the card shows.
    for (let more = 0; more < 6; more++)
      for (const line of ['why 1', 'waive', costly(500, 'Fine')]) await user.say(line);
    await user.say('request approval');
    await user.sees(/Your approval is needed/);
    assert.ok(user.current.text.includes(message));

    const decided = await user.press('Reject', { comment: costly(2000, 'No') });
    assert.match(decided.text, /^Rejected\n[^]*Rejected by Maker/);
  });
});

describe('a card', () => {
  const cardOf = (...body) => {
    const card = simpleCard({ body: body.flat(), actions: [] });
    assertSoundCard(card);
    return viewOf(card);
  };
  const typed = costly(900, 'Until {{DATE(2030-01-15T00:00:00Z, LONG)}}');
  const field = renderFields([{ id: 'note', label: 'Note', kind: 'long', value: typed }]);

  for (const [what, count, says] of [
    ['long lines', 40, /the longest lines are cut short/],
    ['too many lines', 900, /some are left out/],
  ])
    it(`of ${what} is cut to size and says so, with its input whole`, () => {
      const { text, inputs } = cardOf(
        many(count, () => paragraph(typed)),
        field,
      );
      assert.match(text, says);
      assert.equal(inputs.note, typed);
    });

  it('keeps a date function from being formatted in a heading, a label or a choice, and leaves values alone', () => {
    const value = '{{TIME(2030-01-15T09:00:00Z)}}';
    const choice = { id: 'when', label: value, kind: 'choice', value, choices: [{ title: value, value }] };
    const { text, inputs, card } = cardOf(heading(value), renderFields([choice]));
    assert.deepEqual([text.replace('\u2060', ''), inputs.when], [value, value]);
    assert.equal([...nodesOf(card)].find(({ choices }) => choices).choices[0].value, value);
  });
});
