import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import { circularImports } from '../scripts/check-layout.js';
import { targetComparisons } from '../scripts/target-names.js';

describe('the lint', () => {
  const linter = new Linter();
  const refuses = (code) =>
    linter
      .verify(code, { rules: { 'no-restricted-syntax': ['error', ...targetComparisons] } })
      .map(({ ruleId }) => ruleId);

  for (const code of [
    "target.id === 'studio'",
    "'declarative' != kind",
    'target === TARGETS.studio',
    'target !== studio',
    'id === STUDIO.id',
    "switch (id) { case 'studio': }",
    "['studio'].includes(id)",
  ])
    it(`refuses ${code}`, () => assert.deepEqual(refuses(code), ['no-restricted-syntax']));

  it('lets code ask a target, and name a field of the brief', () =>
    assert.deepEqual(refuses("target.supports.topics && set(['carried', 'studio'], a === b)"), []));

  it('finds sibling folders that import each other, at any depth and by way of a third', () => {
    const direct = [
      ['src/bot/a/deep/x.ts', 'src/bot/b/y.ts'],
      ['src/bot/b/z.ts', 'src/bot/a/w.ts'],
    ];
    const round = ['p q', 'q r', 'r p'].map((pair) => pair.split(' ').map((name) => `src/${name}/x.ts`));
    const sound = [
      ['src/bot/index.ts', 'src/bot/c/x.ts'],
      ['src/bot/c/x.ts', 'src/bot/shared.ts'],
      ['src/bot/c/x.ts', 'src/bot/a/w.ts'],
    ];
    assert.deepEqual(circularImports([...direct, ...sound, ...round]), [...direct, ...round]);
    assert.deepEqual(circularImports(sound), []);
  });
});
