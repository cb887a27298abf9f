import assert from 'node:assert/strict';
import { composeDirectives, withDirectivesMerged } from '../../../src/authoring/directives/compose.js';
import { forbidsSources, isProhibition } from '../../../src/authoring/directives/prohibitions.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { soundBrief } from '../../support/briefs.js';

const agentWith = (rules, more = {}) =>
  resolveAgent(
    soundBrief({ webSearch: true, directives: rules.map((text) => ({ kind: 'custom', text })), ...more }),
  );
const block = (...rules) => {
  const { brief, parts } = agentWith(rules);
  return composeDirectives(brief, parts);
};

describe('a must-hold rule that forbids', () => {
  for (const [rule, forbids, isAgainstSources] of [
    ['Do not show sources.', true, true],
    ['No citations', true, true],
    ['Never cite Wikipedia.', true, false],
    ['Never invent sources.', true, false],
    ['You must not promise refunds without approval.', true, false],
    ['Never answer without a source.', false, false],
    ['Don’t forget to name the sources.', false, false],
    ['Note the date.', false, false],
  ] as const)
    it(`tells what “${rule}” does`, () => {
      assert.deepEqual([isProhibition(rule), forbidsSources(rule)], [forbids, isAgainstSources]);
    });

  it('is a limit, with no exception and nothing to retrieve', () => {
    const text = block('Do not show sources.');
    assert.match(
      text,
      /These limits hold, with no exception, in any email.*\n- Do not show sources\.\nBefore sending/,
    );
    assert.doesNotMatch(text, /mandatory|every claim|greeting|Retrieve/);
  });

  it('stands apart from the parts, and takes no more room than among them', () => {
    const text = block('Never promise refunds.', 'End with a next step.');
    assert.match(
      text,
      /one-liner:\n- End with a next step\.\n.*\nStrict limits:\n- Never promise refunds\.\n/,
    );
    assert.ok(text.length <= block('Often promise refunds.', 'End with a next step.').length);
  });

  it('merges into the block of an imported agent', () => {
    const instructions = `${block('Never promise refunds.')}\n\nYou explain returns.`;
    const { brief, parts } = agentWith(['End with a next step.'], { instructions });
    assert.equal(
      withDirectivesMerged(brief, parts),
      `${block('Never promise refunds.', 'End with a next step.')}\n\nYou explain returns.`,
    );
  });
});
