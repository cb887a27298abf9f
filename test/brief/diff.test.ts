import assert from 'node:assert/strict';
import { changeList, changePages } from '../../src/bot/core/cards/changes.js';
import { diffBriefs } from '../../src/brief/diff.js';
import { parseBrief } from '../../src/brief/parse.js';

const brief = (fields) => parseBrief({ agent: { name: 'Guide' }, ...fields });
const diff = (before, after) => diffBriefs(brief(before), brief(after));
const tasks = (...capabilities) => ({ capabilities });

describe('the difference between two briefs', () => {
  for (const [name, before, after, ...expected] of [
    ['nothing', tasks('A'), tasks('A')],
    ['a field', {}, { agent: { name: 'Guide', persona: 'Warm' } }, { label: 'Tone', after: 'Warm' }],
    ['a removal, not a shift', tasks('A', 'B', 'C'), tasks('B', 'C'), { label: 'Task', before: 'A' }],
    ['one of two twins', tasks('A', 'A'), tasks('A'), { label: 'Task', before: 'A' }],
    ['a new name', tasks('A', 'B'), tasks('A', 'C'), { label: 'Task', before: 'B', after: 'C' }],
    ['an order', tasks('A', 'B'), tasks('B', 'A'), { label: 'Task: order', before: 'A; B', after: 'B; A' }],
    [
      'a field of an item',
      tasks('A'),
      tasks({ name: 'A', phase: 'future' }),
      { label: 'Task “A”: when', after: 'later' },
    ],
    [
      'a whole item',
      {},
      { knowledge: [{ name: 'HR', url: 'https://contoso.com/hr' }] },
      { label: 'Source', after: 'HR\nAddress: https://contoso.com/hr' },
    ],
    ['a switch', { webSearch: { enabled: true } }, {}, { label: 'Web search', before: 'On' }],
    [
      'an unknown field',
      { costCentre: 1 },
      { costCentre: 2 },
      { label: 'Cost centre', before: '1', after: '2' },
    ],
  ])
    it(`shows ${name}`, () => assert.deepEqual(diff(before, after), expected));

  it('cuts a long text down to the places that changed', () => {
    const lines = Array.from({ length: 200 }, (_, index) => `Rule ${index} says to be kind.`);
    const changed = lines.with(50, 'Be rude.').with(150, 'Be curt.');
    const [{ before, after }] = diff(
      { instructions: lines.join('\n') },
      { instructions: changed.join('\n') },
    );
    assert.match(before, /^….*Rule 50 .*Rule 150 .*…$/s);
    assert.match(after, /Be rude\.\n…\nBe curt\./);
    assert.ok(before.length < 250);
  });

  it('fits a card whatever its size, and its pages leave nothing out', () => {
    const changes = diff(
      {},
      tasks(...Array.from({ length: 90 }, (_, index) => `${index}${'"\n'.repeat(900)}`)),
    );
    const pages = changePages(changes);
    assert.equal(pages.flat().length, 90);
    for (const part of [...pages, changeList(changes)]) assert.ok(JSON.stringify(part).length < 25_000);
    assert.match(
      JSON.stringify(changeList(changes).at(-1)),
      new RegExp(`${90 - pages[0].length} more changes`),
    );
  });
});
