import assert from 'node:assert/strict';
import { definitionLines, readDefinition } from '../../../src/targets/studio/read-definition.js';

describe('YAML that only Microsoft’s parser takes', () => {
  for (const [yaml, data] of [
    ['@type: String', { '@type': 'String' }],
    ['a:\n  - @odata.next-link:\n      b: @me', { a: [{ '@odata.next-link': { b: '@me' } }] }],
    ['Accept: */*\nb: 1', { Accept: '*/*', b: 1 }],
    ['Accept: */*;q=0.8, text/html', { Accept: '*/*;q=0.8, text/html' }],
    ['activity: **Done**, thanks', { activity: '**Done**, thanks' }],
    ['a: ={b: 1}\n@c: 2', { a: '={b: 1}', '@c': 2 }],
    ['a: |\n  @b: 1\n  c: */*\n@d: "x\n  @e: y"', { a: '@b: 1\nc: */*\n', '@d': 'x @e: y' }],
    ['a: &same 1\nb: *same\nc: */*', { a: 1, b: 1, c: '*/*' }],
    ['a:\n  - id: x\n    b: 1\n    c: 2\n    b: 1\nd: 3', { a: [{ id: 'x', b: 1, c: 2 }], d: 3 }],
  ])
    it(`reads ${JSON.stringify(yaml)}`, () => assert.deepEqual(readDefinition(yaml).data, data));

  it('refuses a field with two values, and names the quotes that a text lacks', () => {
    assert.match(readDefinition('a:\n  - b: 2\n  - id: x\n    b: 1\n    b: 2').unreadable, /line 5/);
    const yaml = 'a: 1\nactivity: {Topic.Name}, hello';
    assert.match(readDefinition(yaml).unreadable, /line 2: a text that starts with \{ needs quotes/);
    assert.equal(definitionLines(yaml)(''), 2);
  });

  it('reads any number of such keys, and keeps their lines', () => {
    const yaml = `${Array.from({ length: 500 }, (_, at) => `@k${at}: String\n`).join('')}last: 1\n`;
    assert.equal(Object.keys(readDefinition(yaml).data).length, 501);
    assert.equal(definitionLines(yaml)('last'), 501);
  });
});
