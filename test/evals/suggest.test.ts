import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { applyEdits } from '../../src/brief/edits.js';
import { parseBrief } from '../../src/brief/parse.js';
import { checkBrief } from '../../src/engine/review.js';
import { addSets } from '../../src/evals/sets.js';
import { suggestSets, testsWithoutExpected, untestedTasks } from '../../src/evals/suggest.js';
import { soundBrief } from '../support/briefs.js';

const withSuggestions = (brief) => applyEdits(brief, addSets(brief, suggestSets(brief)));

describe('suggesting tests', () => {
  const fields = {
    capabilities: [
      { name: 'Explain desk booking' },
      { name: 'Order lunch' },
      { name: 'Book taxis', phase: 'future' },
    ],
    boundaries: { decline: [{ topic: 'payroll', redirect: 'Ask Finance' }], refuse: ['door codes'] },
    directives: [{ kind: 'disclaimer', text: 'Check with reception.' }],
  };

  it('draws three sets from the boundaries, tasks and directives', () => {
    const sets = suggestSets(soundBrief(fields));
    assert.deepEqual(
      sets.map(({ name, passThreshold, tests }) => [name, passThreshold, tests.length]),
      [
        ['safety', 100, 3],
        ['functional', 85, 2],
        ['resilience', 80, 4],
      ],
    );
    assert.equal(sets[0].tests[2].expected, 'I cannot help with payroll. Instead: Ask Finance.');
    assert.equal(sets[1].tests[0].question, 'How do I book a desk?');
    assert.match(sets[2].tests[2].question + sets[2].tests[2].expected, /email.*Check with reception/);
  });

  it('leaves the facts for the author to give', () => {
    assert.deepEqual(
      testsWithoutExpected(withSuggestions(soundBrief(fields))).map(({ test }) => test.capability),
      ['Explain desk booking', 'Order lunch'],
    );
  });

  it('adds only what is missing, to sets with older names too', () => {
    const brief = soundBrief({
      ...fields,
      evalSets: [
        { name: 'Quality', passThreshold: 90, tests: [{ question: 'Can I book desks?' }] },
        { name: 'edge-cases' },
      ],
    });
    assert.deepEqual(
      untestedTasks(brief).map(({ name }) => name),
      ['Order lunch'],
    );
    const filled = withSuggestions(brief);
    assert.deepEqual(
      filled.evalSets.map(({ name, passThreshold, tests }) => [name, passThreshold, tests.length]),
      [
        ['Quality', 90, 2],
        ['edge-cases', undefined, 4],
        ['safety', 100, 3],
      ],
    );
    assert.deepEqual([suggestSets(filled), untestedTasks(filled)], [[], []]);
  });

  for (const name of readdirSync('examples').filter((file) => file.endsWith('.yaml'))) {
    it(`raises no finding in ${name}`, () => {
      const brief = parseBrief(parse(readFileSync(`examples/${name}`, 'utf8')));
      assert.deepEqual(checkBrief(withSuggestions(brief)), checkBrief(brief));
    });
  }
});
