import assert from 'node:assert/strict';
import { checkBrief } from '../../../src/engine/review.js';
import { soundBrief } from '../../support/briefs.js';
import { ruleTable } from '../../support/rule-table.js';
import { FLOW, withTopics } from '../../support/studio.js';
import { ask, call, jump, named, say, set, topic, when } from '../../support/topic-mistakes.js';

const TOPIC = 'conversations.topics[0]';
const path = `${TOPIC}.yaml`;
const book = {
  ...FLOW,
  inputs: [{ name: 'floor', type: 'number' }],
  outputs: [{ name: 'price', type: 'number' }],
};
const brief = (fields) => ({
  ...withTopics({ name: 'Desk', description: 'Books a desk', ...fields }),
  integrations: [book],
});
const written = (...nodes) => brief({ yaml: topic(nodes) });
const askFloor = { ask: { variable: 'floor', type: 'number' } };
const steps = (...list) => brief({ steps: [askFloor, ...list] });
const booking = (binding) => written(ask('A'), call('action.Book', { input: { binding } }));
const hello = [{ say: 'Hello' }];

describe('checks on the topics of a brief', () => {
  ruleTable('studio-formula-broken', [
    {
      when: 'an output is compared with a number',
      brief: steps({ call: { tool: 'Book' } }, { if: 'price > 30', then: hello }),
    },
    {
      when: 'it is compared with a text',
      brief: steps({ call: { tool: 'Book' } }, { if: 'price = "high"', then: hello }),
      path: `${TOPIC}.steps[2]`,
      says: /in step 3: “price = "high"”/,
    },
  ]);
  ruleTable('studio-type-mismatch', [
    { when: 'a tool gets the type that it lists', brief: booking({ floor: '=Value(Topic.A)' }) },
    { when: 'it gets another', brief: booking({ floor: '=Topic.A' }), path, severity: 'warning' },
    {
      when: 'a step stores text in a number',
      brief: steps({ set: { variable: 'floor', value: 'top' } }),
      path: `${TOPIC}.steps[1]`,
      says: /stores text in “floor” in step 2, which got a number in step 1\./,
    },
  ]);
  ruleTable('studio-choice-unknown', [
    {
      when: 'the text is a label',
      brief: written(ask('A', ['One']), when('Text(Topic.A) = "One"', say('a'))),
    },
    { when: 'it is not', brief: written(ask('A', ['One']), when('Text(Topic.A) = "Two"', say('a'))), path },
  ]);
  ruleTable('studio-input-unbound', [
    { when: 'the input is bound', brief: booking({ floor: 1 }) },
    { when: 'it is not', brief: booking({}), path, says: /“floor”/ },
  ]);
  ruleTable('studio-variable-unset', [
    {
      when: 'both branches ask',
      brief: steps(
        { if: 'floor > 1', then: [{ ask: { variable: 'why' } }], else: [{ end: true }] },
        { say: '{why}' },
      ),
    },
    {
      when: 'only one does',
      brief: steps({ if: 'floor > 1', then: [{ ask: { variable: 'why' } }] }, { say: '{why}' }),
      path: `${TOPIC}.steps[2]`,
      says: /reads “why” in step 3, .* set in step 2, then 1:/,
    },
  ]);
  ruleTable('studio-branch-dead', [
    {
      when: 'a choice is tested twice',
      brief: steps(
        { ask: { variable: 'size', choices: ['Extra large', 'Small'] } },
        { if: 'size = "Extra large"', then: hello, else: [{ if: 'size = "Extra large"', then: hello }] },
      ),
      path: `${TOPIC}.steps[2].else[0]`,
      says: /“size = "Extra large"”/,
    },
    {
      when: 'the narrower condition is first',
      brief: steps({ if: 'floor > 9', then: hello, else: [{ if: 'floor > 1', then: hello }] }),
    },
    {
      when: 'it is second',
      brief: steps({ if: 'floor > 1', then: hello, else: [{ if: 'floor > 9', then: hello }] }),
      path: `${TOPIC}.steps[1].else[0]`,
      says: /in step 2, else 1: “floor > 9”/,
    },
  ]);
  ruleTable('studio-loop-endless', [
    { when: 'an answer leaves it', brief: written(ask('A', 'Boolean'), when('Topic.A', jump('A'))) },
    { when: 'nothing does', brief: written(named('top', say('a')), jump('top')), path, severity: 'error' },
  ]);
  const greeting = written(set('A', '=System.User.DisplayName'));
  ruleTable('studio-feature-unavailable', [
    { when: 'users sign in', brief: greeting },
    { when: 'steps hand off, which the next steps of a build cover', brief: steps({ handOff: 'Help' }) },
    { when: 'nobody signs in', brief: { ...greeting, architecture: { signIn: 'none' } }, path },
  ]);

  it('tells a mistake in a step once', () => {
    const rulesOn = (changes) =>
      checkBrief(soundBrief(changes)).flatMap((finding) =>
        finding.path.startsWith(TOPIC) ? finding.rule : [],
      );
    const mistakes = [
      steps({ if: 'flor > 1', then: hello }),
      steps({ ask: { variable: 'side', choices: ['Window'] } }, { if: 'side = "Door"', then: hello }),
      brief({ steps: [{ call: { tool: 'Book' } }] }),
      {
        ...brief({ steps: [{ call: { tool: 'Book' } }] }),
        integrations: [{ ...book, inputs: [{ name: 'floor', required: true }] }],
      },
      brief({ steps: [{ goto: 'Desk' }] }),
    ];
    assert.deepEqual(mistakes.map(rulesOn), [
      ['step-variable-unknown'],
      ['step-choice-unknown'],
      ['studio-input-unbound'],
      ['studio-item-blocked'],
      ['studio-topic-endless'],
    ]);
  });
});
