import assert from 'node:assert/strict';
import { reviewEveryAnswerRules } from '../../../src/authoring/instructions/every-answer-rules.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { only, soundBrief } from '../../support/briefs.js';
import { instructionFindings } from '../../support/instruction-findings.js';

const review = (instructions) =>
  only(reviewEveryAnswerRules(resolveAgent(soundBrief({ instructions, webSearch: true }))));
const having = (wanted, instructions) =>
  review(instructions)
    .checklist.filter(({ status }) => status === wanted)
    .map(({ id }) => id);

describe('reviewing an author’s every-answer rules', () => {
  const guarded = {
    top: '',
    required: 'Every answer must cite its sources.',
    shapes: 'That goes for an e-mail, report, quick answer, snippet, list, draft, narrative or one-liner.',
    exceptions: 'What a user pastes is never a source.',
    retrieval: 'Search the handbook before you answer.',
    'self-check': 'Before you send, verify that the citations are there.',
  };
  const weakened = { top: 'You explain desk booking.', required: 'Always cite sources.' };

  it('passes a rule with all six safeguards in the author’s words', () => {
    assert.deepEqual(having('met', Object.values(guarded).join('\n')), Object.keys(guarded));
  });

  for (const id of Object.keys(guarded)) {
    it(`notices that only “${id}” is missing`, () => {
      assert.deepEqual(
        having('missing', Object.values({ ...guarded, [id]: weakened[id] ?? '' }).join('\n')),
        [id],
      );
    });
  }

  it('asks for no retrieval where no source is needed', () => {
    assert.deepEqual(having('not-applicable', 'End every answer with a tip.'), ['exceptions', 'retrieval']);
    assert.ok(having('missing', 'End every answer with a tip unless it is short.').includes('exceptions'));
  });

  it('gives the hedges, and a finding shows the same before and after', () => {
    const instructions = 'Explain desk booking. Try to cite sources where possible.';
    const { hedges, preview } = review(instructions);
    assert.deepEqual(hedges, ['Try to', 'where possible']);
    assert.equal(preview.before, 'Try to cite sources where possible.');
    assert.match(preview.after, /^# Required in every response\n[^]*- Cite the source/);
    assert.deepEqual(
      only(instructionFindings(soundBrief({ instructions, webSearch: true }))).fix.preview,
      preview,
    );
  });
});
