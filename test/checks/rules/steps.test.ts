import assert from 'node:assert/strict';
import fc from 'fast-check';
import { STEP_KINDS } from '../../../src/brief/steps/step.js';
import { checkBrief } from '../../../src/engine/review.js';
import { soundBrief } from '../../support/briefs.js';
import { RUNS } from '../../support/property.js';
import { ruleTable } from '../../support/rule-table.js';
import { ASK_ORDER, ASK_REASON, ORDER, withSteps } from '../../support/steps.js';
import { topicYaml } from '../../support/studio.js';

const at = (place = '') => `conversations.topics[0].steps${place}`;
const HI = { say: 'Hi' };
const branch = (condition) => ({ if: condition, then: [HI] });
const nested = (depth) => (depth === 0 ? [HI] : [{ if: 'Rand() > 0.5', then: nested(depth - 1) }]);
const declarative = (steps, topic) => withSteps(steps, topic, { target: 'declarative' });

describe('mistakes in steps', () => {
  // prettier-ignore
  ruleTable('step-unreadable', [
    { when: 'keys are spelt loosely, and there are comments', brief: withSteps([{ _why: 'x' }, { Say: 5, _note: 'x' }, { 'hand-off': null }]) },
    { when: 'a step has no key', brief: withSteps([HI, { text: 'Hello' }, 'Wave']), path: [at('[1]'), at('[2]')], says: /^Step 2 of “Return” is left out/ },
    { when: 'the only step is misspelt', brief: withSteps([{ sya: 'Hi' }]), path: at('[0]'), says: /slip for “say”/ },
    { when: 'a step has two keys', brief: withSteps([{ confirm: 'Go?', else: [{ say: 'Bye', end: true }] }]), path: at('[0].else[0]'), says: /Step 1, else 1 .*“say” and “end”/ },
    { when: 'steps are incomplete', brief: declarative([{ ask: { prompt: 'Who?' } }, { set: { variable: 'a' } }, { end: false }, { if: ' ' }]), path: [0, 1, 2, 3].map((n) => at(`[${n}]`)), says: /“ask” needs a variable/ },
  ]);

  // prettier-ignore
  ruleTable('step-name-unknown', [
    { when: 'names differ in case only', brief: withSteps([{ call: 'mail' }, { answer: 'policy' }, { goto: 'OTHER' }]) },
    { when: 'a tool is misspelt', brief: withSteps([{ call: { tool: 'Mial', inputs: { To: 'Mial' } } }]), path: at('[0]'), severity: 'error', fixed: ({ conversations }) => assert.deepEqual(conversations.topics[0].steps, [{ call: { tool: 'Mail', inputs: { To: 'Mial' } } }]) },
    { when: 'a source and a topic are unknown', brief: withSteps([{ answer: { sources: ['Policy', 'Wiki'] } }, { goto: 'Othre' }]), path: [at('[0]'), at('[1]')], says: /no source of that name\. Add it, or name “Policy”/ },
    { when: 'the steps are only instructions', brief: declarative([{ goto: 'Refund' }]), path: at('[0]'), severity: 'warning' },
  ]);

  // prettier-ignore
  ruleTable('step-unreached', [
    { when: 'one branch goes on', brief: withSteps([{ confirm: 'Go?', then: [{ end: true }] }, HI]) },
    { when: 'a step follows a hand-off', brief: withSteps([{ handOff: 'Now' }, HI, HI]), path: at('[1]') },
    { when: 'both branches end', brief: withSteps([{ confirm: 'Go?', then: [{ goto: 'Other' }], else: [{ end: true }] }, HI]), path: at('[1]') },
  ]);

  // prettier-ignore
  ruleTable('steps-over-limit', [
    { when: 'the steps are at both limits', brief: withSteps([...nested(12), ...Array(487).fill(HI)]) },
    { when: 'there is one more step', brief: withSteps(Array(501).fill(HI)), path: at(), says: /500 steps/ },
    { when: 'there is one more level', brief: withSteps(nested(13)), path: at(), says: /12 branches/ },
  ]);

  // prettier-ignore
  ruleTable('step-variable-unknown', [
    { when: 'names are variables, fields of rows or Power Fx’s own', brief: withSteps([ASK_ORDER, { call: 'Get order' }, branch('CountIf(lines, price > 1) > DateDiff(Now(), Now(), TimeUnit.Days)'), { say: '{Order number} {"a": 1}' }]) },
    { when: 'a formula has a slip', brief: withSteps([ASK_ORDER, branch('orderNumbr = "1"')]), path: at('[1]'), severity: 'error', says: /Did you mean “orderNumber”/ },
    { when: 'a message has an unknown name', brief: withSteps([{ say: 'Hi {name}' }]), path: at('[0]'), severity: 'warning', says: /stays text/ },
    { when: 'a message names a system variable', brief: withSteps([{ say: 'Hi {System.User.DisplayName}' }]), path: at('[0]'), says: /first set a variable to “=System/ },
  ]);

  // prettier-ignore
  ruleTable('step-choice-unknown', [
    { when: 'the variable is also set to other text', brief: withSteps([ASK_REASON, { set: { variable: 'reason', value: 'Late' } }, branch('reason = "Late"')]) },
    { when: 'the text is no choice', brief: withSteps([ASK_REASON, branch('reason = "Broken"')]), path: at('[1]'), says: /Write “Damaged” or “Wrong item”/ },
    { when: 'a case is no choice', brief: withSteps([ASK_REASON, branch('Switch(reason, "Damaged", true, "Late", true, false)')]), path: at('[1]') },
  ]);

  // prettier-ignore
  ruleTable('step-input-mismatch', [
    { when: 'the tool lists no inputs', brief: withSteps([{ call: { tool: 'Get order', inputs: { any: 1 } } }], {}, { integrations: [{ ...ORDER, inputs: undefined }] }) },
    { when: 'the input is unknown', brief: withSteps([{ call: { tool: 'Mail', inputs: { Cc: 'a' } } }]), path: at('[0]'), severity: 'error', says: /“To” and “Subject”/ },
    { when: 'the input is fixed', brief: withSteps([{ call: { tool: 'Mail', inputs: { Subject: 'a' } } }]), path: at('[0]'), severity: 'warning' },
  ]);

  // prettier-ignore
  ruleTable('step-not-built', [
    { when: 'a connector has steps for a failure', brief: withSteps([{ call: 'Mail', onError: [HI] }]) },
    { when: 'a flow has them', brief: withSteps([ASK_ORDER, { call: 'Get order', onError: [HI] }]), path: at('[1]'), severity: 'warning' },
    { when: 'the tool is for later', brief: withSteps([{ call: 'Get order' }], {}, { integrations: [{ ...ORDER, phase: 'future' }] }), path: at('[0]'), severity: 'error' },
    { when: 'the source is added in the portal', brief: withSteps([{ answer: 'Orders' }], {}, { knowledge: [{ name: 'Orders', type: 'dataverse' }] }), path: at('[0]'), severity: 'warning' },
  ]);

  // prettier-ignore
  ruleTable('studio-topic-endless', [
    { when: 'a topic asks before it starts again', brief: withSteps([{ confirm: 'Again?', else: [{ end: true }] }, { goto: 'Return' }]) },
    { when: 'it only talks', brief: withSteps([HI, { goto: 'Return' }]), path: at('[1]') },
  ]);

  // prettier-ignore
  ruleTable('steps-not-enforced', [
    { when: 'no target is named, so that it is Copilot Studio', brief: withSteps([HI], {}, { target: undefined, integrations: [] }) },
    { when: 'the agent is declarative', brief: declarative([{ handOff: 'Now' }]), path: at(), says: /not enforced.*cannot transfer/ },
  ]);

  // prettier-ignore
  ruleTable('field-not-built', [
    { when: 'a step has a note', brief: withSteps([{ ...HI, note: 'x' }, { card: { style: 'status', message: 'Hi' } }]) },
    { when: 'steps are the author’s notes', brief: withSteps([{ name: 'Greet', description: 'x' }], { message: 'Hi' }), path: at() },
    { when: 'steps stand beside YAML', brief: withSteps([HI], { yaml: topicYaml('{ kind: EndDialog, id: a }') }), path: at(), says: /YAML is used/ },
    { when: 'the short form stands beside steps', brief: withSteps([HI], { message: 'Hello' }), path: 'conversations.topics[0].message' },
    { when: 'a generative topic has steps', brief: withSteps([HI], { topicType: 'generative' }), path: at() },
    { when: 'a step has unknown fields', brief: withSteps([{ if: 'true', thne: [HI] }, { ask: { variable: 'a', retries: 3 } }]), path: [at('[0].thne'), at('[1].ask.retries')], says: /slip for “then”/ },
    { when: 'a card that asks for no yes has branches', brief: withSteps([{ card: 'status', then: [HI] }]), path: at('[0].then') },
  ]);

  it('reads, keeps and reviews a brief whatever its steps hold', () => {
    const keys = fc.constantFrom(
      ...STEP_KINDS,
      'then',
      'else',
      'onError',
      'variable',
      'value',
      'tool',
      'inputs',
      'choices',
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('a', '=a', '{a}', 'Mail', 'form', 'approval', '', 1, true, null),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(keys, tie('value'), { maxKeys: 2, noNullPrototype: true }),
      ),
    }));
    fc.assert(
      fc.property(
        fc.array(value, { maxLength: 4 }),
        fc.constantFrom('studio', 'declarative'),
        (steps, target) => {
          const brief = soundBrief(withSteps(steps, {}, { target }));
          checkBrief(brief);
          assert.deepEqual(brief.conversations.topics[0].steps, steps);
        },
      ),
      { ...RUNS, numRuns: 100 },
    );
  });
});
