import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { conformance } from '../support/conformance.js';
import { judge } from '../support/formula-cases.js';

conformance('Power Fx', (path) => {
  it("gives the results of Microsoft's own expression tests", () => {
    const cases = readFileSync(path('samples/power-fx/cases.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    const missed = cases
      .map((each) => ({ ...each, ...judge(each) }))
      .filter(({ verdict }) => verdict !== 'right');
    const report = missed
      .map(({ formula, expected, result }) => `${formula}\n  is ${JSON.stringify(result)}, not ${expected}`)
      .join('\n');
    assert.ok(cases.length > 6000);
    assert.ok(missed.length <= cases.length * 0.005, report);
    assert.ok(missed.filter(({ verdict }) => verdict === 'silent').length <= cases.length * 0.002, report);
  });
});
