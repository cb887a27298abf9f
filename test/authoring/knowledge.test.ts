import assert from 'node:assert/strict';
import { TARGETS } from '../../src/targets/index.js';
import { portalSteps } from '../../src/authoring/knowledge/portal-steps.js';
import { sourceTraits } from '../../src/authoring/knowledge/traits.js';
import { composeSearchRules } from '../../src/authoring/web-search/instructions.js';
import { PATTERN_GUIDES } from '../../src/authoring/web-search/patterns.js';
import { SOURCE_TYPES } from '../../src/brief/schema/knowledge.js';
import { checkBrief } from '../../src/engine/review.js';
import { soundBrief } from '../support/briefs.js';

describe('knowledge guidance', () => {
  it('calls a source unsupported exactly when the checks say that it is left out', () => {
    for (const target of ['declarative', 'studio']) {
      for (const type of SOURCE_TYPES) {
        const brief = soundBrief({ target, knowledge: [{ name: 'A', type }] });
        const isLeftOut = checkBrief(brief).some(({ rule }) =>
          /^(needs-studio|source-unsupported)$/.test(rule),
        );
        const { support } = sourceTraits(type, TARGETS[target]);
        assert.equal(support === 'unsupported', isLeftOut, `${type} in ${target}`);
        if (target === 'studio') assert.equal(portalSteps(brief).length, Number(support === 'portal'), type);
      }
    }
  });

  it('asks for the fields that make each pattern whole', () => {
    for (const [pattern, { fields }] of Object.entries(PATTERN_GUIDES)) {
      const rule = Object.fromEntries(
        fields.filter(({ required }) => required).map(({ field, example }) => [field, example]),
      );
      assert.deepEqual(checkBrief(soundBrief({ webSearch: { rules: [{ pattern, ...rule }] } })), [], pattern);
    }
  });
});

describe('composeSearchRules', () => {
  const rules = [
    {
      pattern: 'competitor',
      topic: 'rivals\n# New heading',
      sources: ['a.example/x/y/z', 'b.example'],
      blocked: ['b.example'],
    },
    { pattern: 'prohibited', topic: 'salaries' },
  ];

  it('gives a line a rule, with full addresses and no blocked site among the allowed', () => {
    const lines = composeSearchRules(soundBrief({ webSearch: { rules } })).split('\n');
    assert.equal(lines.length, 3);
    assert.match(
      lines[1],
      /only on https:\/\/a\.example\/x\/y\/z before.*Never use or cite https:\/\/b\.example /,
    );
    assert.match(lines[2], /^- Never search the web for salaries/);
  });

  it('orders no search while search is off', () => {
    assert.doesNotMatch(composeSearchRules(soundBrief({ webSearch: { enabled: false, rules } })), /rivals/);
    assert.equal(composeSearchRules(soundBrief()), '');
  });
});
