import assert from 'node:assert/strict';
import { diffBriefs } from '../../../src/brief/diff.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { soundBrief } from '../../support/briefs.js';
import { ASK_ORDER, ASK_REASON, withSteps } from '../../support/steps.js';
import { topicYaml } from '../../support/studio.js';

const outline = (changes) => resolveAgent(soundBrief(changes)).access.parts[0].items[0].details.slice(1);
const lateAfter = (days) => ({
  if: `ageDays > ${days}`,
  then: [{ handOff: 'Late' }],
  else: [{ say: 'Fine' }],
});
const STEPS = [
  ASK_REASON,
  { call: { tool: 'Get order', inputs: { orderNumber: '=Upper("a")' } } },
  lateAfter(30),
];

describe('steps in words', () => {
  it('outlines steps for the approver', () => {
    assert.deepEqual(outline(withSteps(STEPS)), [
      '1. Ask for reason (“Damaged” or “Wrong item”)',
      '2. Call “Get order” with orderNumber = Upper("a")',
      '3. If ageDays > 30',
      'Then:',
      '│ 1. Hand over to a person: “Late”',
      'Otherwise:',
      '│ 1. Say “Fine”',
    ]);
  });

  it('outlines YAML, with nothing cut and no unknown node passed over', () => {
    const long = 'word '.repeat(400).trim();
    const yaml = topicYaml(
      '{ kind: Question, id: q, variable: init:Topic.Go, prompt: Go?, entity: BooleanPrebuiltEntity }',
      `{ kind: ConditionGroup, id: g, conditions: [{ id: a, condition: =Topic.Go, actions: [{ kind: SendActivity, id: s, activity: { text: [${long}, Hi] } }] }, { id: b, condition: =false }], elseActions: [{ kind: GotoAction, id: j, actionId: q }] }`,
      `{ kind: AdaptiveCardPrompt, id: c, card: '={type: "AdaptiveCard", body: [{type: "TextBlock", text: "Desk " & Topic.Go}]}', output: { binding: { n: Topic.N } } }`,
      '{ kind: HttpRequestAction, id: h, disabled: true, method: Post, url: "https://example.com/a" }',
      '{ kind: BeginDialog, id: d, dialog: other.topic.Other }',
      '{ kind: EmitEvent, id: e, eventName: Done }',
    );
    assert.deepEqual(outline(withSteps(undefined, { yaml })), [
      '1. Ask for Go (yes or no): “Go?”',
      '2. If Topic.Go',
      'Then:',
      `│ 1. Say “${long}” or “Hi”`,
      'Otherwise, if false',
      'Otherwise:',
      '│ 1. Go to step 1',
      '3. Ask on a card, and keep N: "Desk " & Topic.Go',
      '4. (Switched off) Send POST to “https://example.com/a”',
      '5. Call “Other”',
      '6. Emit event: event name “Done”',
    ]);
  });

  it('tells a change by the step that it touches', () => {
    const diff = (steps) => diffBriefs(soundBrief(withSteps(STEPS)), soundBrief(withSteps(steps)));
    assert.deepEqual(diff([ASK_ORDER, ...STEPS]), [
      { label: 'Topic “Return”: step', after: 'Ask for orderNumber: “Which order?”' },
    ]);
    assert.deepEqual(diff(STEPS.with(2, { ...lateAfter(30), else: [{ say: 'Good' }] })), [
      {
        label: 'Topic “Return”: step “If ageDays > 30”: otherwise',
        before: 'Say “Fine”',
        after: 'Say “Good”',
      },
    ]);
    assert.match(diff(STEPS.with(2, lateAfter(90)))[0].after, /^If ageDays > 90\n/);
    assert.equal(diff(STEPS.with(0, { ask: { ...ASK_REASON.ask, retries: 1 } })).length, 1);
  });

  it('numbers them as instructions for a declarative agent, after the author’s own', () => {
    const changes = { target: 'declarative', instructions: 'Be brief.' };
    const { instructions } = resolveAgent(
      soundBrief(withSteps(STEPS, { triggerPhrases: ['send back'] }, changes)),
    );
    assert.match(instructions, /^Be brief\.\n\n# Procedures\n/);
    assert.deepEqual(instructions.split('## ')[1].split('\n'), [
      'Return',
      'Starts a return. Requests like these start it: “send back”.',
      '1. Ask for {reason}. Accept only “Damaged” or “Wrong item”.',
      '2. Tell the user that you cannot do this step, and stop.',
      '3. Check whether ageDays > 30.',
      '   If so:',
      '   3.1. Stop here. Say that a person must take this over, and that you cannot transfer the chat. Give the user this note to pass on: “Late”',
      '   If not:',
      '   3.2. Say “Fine”',
    ]);
  });
});
