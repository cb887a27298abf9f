import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { checkBrief } from '../../src/engine/review.js';
import { soundBrief } from '../support/briefs.js';
import { conformance } from '../support/conformance.js';

conformance('web-search findings on public instructions', (path) => {
  it('reports only the two rules that lack a part', () => {
    const found = readdirSync(path('samples/declarative')).flatMap((sample) => {
      const read = (file) => readFileSync(path('samples/declarative', sample, 'appPackage', file), 'utf8');
      const names = readdirSync(path('samples/declarative', sample, 'appPackage'));
      const brief = soundBrief({
        instructions: read('instruction.txt'),
        webSearch: names.some((name) => name.endsWith('.json') && read(name).includes('"WebSearch"')),
      });
      return checkBrief(brief).flatMap(({ rule }) => (rule.startsWith('search-') ? `${sample} ${rule}` : []));
    });
    assert.deepEqual(found, [
      'da-PnPScriptSamplesAgent search-rule-incomplete',
      'da-SalesGenie search-rule-incomplete',
    ]);
  });
});
