import assert from 'node:assert/strict';
import fc from 'fast-check';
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
      { label: 'Task “A”: when', before: 'now', after: 'later' },
    ],
    [
      'a move to now',
      tasks({ name: 'A', phase: 'future' }),
      tasks('A'),
      { label: 'Task “A”: when', before: 'later', after: 'now' },
    ],
    ['a phase that is only spelt out', tasks('A'), tasks({ name: 'A', phase: 'mvp' })],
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
    const [first, second, ...others] = diff(
      { instructions: lines.join('\n') },
      { instructions: changed.join('\n') },
    );
    assert.match(first.before, /^….*Rule 49 .*Rule 50 .*Rule 51 .*…$/s);
    assert.match(first.after, /^….*Rule 49 .*Be rude\..*Rule 51 .*…$/s);
    assert.match(second.after, /Rule 149 .*Be curt\./s);
    assert.ok(first.before.length < 250);
    assert.deepEqual(others, []);
  });

  it('leaves out no word that was added, and shows lines that only moved', () => {
    const words = Array.from({ length: 400 }, (_, index) => `w${index}`);
    const edits = fc.uniqueArray(fc.nat(399), { minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(edits, edits, (replaced, dropped) => {
        const edited = words.flatMap((word, at) =>
          replaced.includes(at) ? `new${at}x` : dropped.includes(at) ? [] : word,
        );
        const changes = diff({ instructions: words.join(' ') }, { instructions: edited.join(' ') });
        const [before, after] = ['before', 'after'].map((side) =>
          changes.map((each) => each[side]).join(' '),
        );
        for (const at of replaced) assert.ok(after.includes(`new${at}x`));
        for (const at of dropped) assert.match(before, new RegExp(`w${at}\\b`));
      }),
    );
    const moved = diff(
      { instructions: words.join('\n') },
      { instructions: [...words.slice(1), 'w0'].join('\n') },
    );
    assert.deepEqual([moved[0].before.startsWith('w0'), moved[1].after.endsWith('w399\nw0')], [true, true]);
  });

  it('names a chosen option by its label', () => {
    const options = [
      { id: 'o1', label: 'SharePoint' },
      { id: 'o2', label: 'Dataverse' },
    ];
    const chosen = (selectedOptionId) => ({
      decisions: [{ id: 'd1', title: 'Store', options, selectedOptionId }],
    });
    assert.deepEqual(diff(chosen('o1'), chosen('o2')), [
      { label: 'Decision “Store”: chosen option', before: 'SharePoint', after: 'Dataverse' },
    ]);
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
