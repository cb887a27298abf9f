import assert from 'node:assert/strict';
import { rehearse } from '../../../src/index.js';
import { soundFields } from '../../support/briefs.js';
import { ASK_ORDER, ASK_REASON, ORDER, SEND, withSteps } from '../../support/steps.js';

const OUTPUTS = [
  { name: 'ageDays', type: 'number' },
  { name: 'lines', type: 'table' },
];
const integrations = [
  { ...ORDER, outputs: OUTPUTS, sample: { ageDays: 40, lines: [{ price: 2 }, { price: 3 }] } },
  { ...SEND, sample: { id: 'M1' } },
  { name: 'Stock', type: 'flow', flowId: '00000000-0000-4000-8000-000000000009', sample: { left: 4 } },
  { name: 'Shelf', type: 'flow', flowId: '00000000-0000-4000-8000-000000000008', inputs: ['aisle'] },
];
const either = (condition) => ({ if: condition, then: [{ say: 'Yes' }], else: [{ say: 'No' }] });
const LOOK_UP = [ASK_ORDER, { call: 'Get order' }];
const PRIORITY = { ask: { variable: 'priority', choices: ['1', '2', '3'] } };
const BUTTONS = {
  type: 'AdaptiveCard',
  version: '1.5',
  actions: ['keep', 'drop'].map((title, at) => ({ type: 'Action.Submit', title, data: { pick: title, at } })),
};
const MAIL = [{ call: 'Mail', onError: [{ say: 'Failed' }] }, { say: 'Sent {id}' }];

describe('steps in a rehearsal', () => {
  // prettier-ignore
  for (const [title, steps, messages, said, toolResults] of [
    ['a choice equals its text', [ASK_REASON, either('reason = "wrong item" And "item" in reason')], ['Wrong item'], ['Yes']],
    ['a question is asked again', [ASK_REASON, ASK_REASON, either('reason = "Damaged"')], ['Damaged', 'Wrong item'], ['No']],
    ['a formula reads rows', [...LOOK_UP, { set: { variable: 'total', value: '=Sum(lines, price) + ageDays' } }, { say: '{total}' }], ['A1'], ['45']],
    ['nothing follows a hand-off', [...LOOK_UP, { if: 'ageDays > 30', then: [{ handOff: 'Old' }] }, { say: 'Fine' }], ['A1'], []],
    ['a redirect does not come back', [{ confirm: 'Leave?', then: [{ goto: 'Other' }] }, { say: 'Still here' }], ['yes'], ['Bye']],
    ['an input that is not marked optional is asked for', [{ call: 'Shelf' }, { say: 'Done' }], [], ['Please provide aisle.']],
    ['a connector works', MAIL, [], ['Sent M1']],
    ['a connector fails', MAIL, [], ['Failed'], { Mail: { error: 'Down' } }],
    ['a card that is refused stops the topic', [...LOOK_UP, { card: 'approval' }, { say: 'Done' }], ['A1', '{"decision": "no"}'], ['Nothing was done.']],
    ['a form and a rating give numbers', [{ ask: { variable: 'count', type: 'number' } }, { card: 'form' }, { card: 'feedback' }, either('rating < count')], ['{"count": "3"}', '{"rating": "2"}'], ['Yes']],
    ['a global variable is set and read', [{ ask: { variable: 'Global.Size', choices: ['S', 'L'] } }, { card: 'confirmation' }, either('Size = "L"')], ['L', '{"decision": "yes"}'], ['Yes']],
    ['a choice among numbers is compared with one', [PRIORITY, either('priority = 2 And 1 < priority')], ['2'], ['Yes']],
    ['a table is shown', [...LOOK_UP, { say: '{lines}' }], ['A1'], ['[{"price":2},{"price":3}]']],
    ['a sample names the outputs that its tool does not list', [{ call: 'Stock' }, either('left > 3')], [], ['Yes']],
    ['a button gives its data', [{ card: BUTTONS }, either('pick = "drop" And at = 1')], ['{"pick": "drop"}'], ['Yes']],
    ['a whole number is no fraction', [{ ask: { variable: 'n', type: 'integer' } }, { say: '{n}' }], ['2.5', '3'], ['3']],
    ['an address leaves its sentence’s full stop', [{ ask: { variable: 'to', type: 'email' } }, { say: '{to}' }], ['It is a@example.com.'], ['a@example.com']],
    ['a mistyped phrase starts its topic', [{ say: 'Hi' }], ['strat'], ['Hi']],
    ['a question that is out of tries says so', [PRIORITY], ['a', 'b', 'c'], ['I cannot go on with this. You can start again, or ask something else.']],
  ])
    it(title, async () => {
      const brief = soundFields(withSteps(steps, { triggerPhrases: ['start'] }, { integrations }));
      const conversation = await rehearse(brief, { toolResults });
      let turn;
      for (const message of ['start', ...messages]) turn = await conversation.say(message);
      assert.deepEqual([turn.replies.map(({ text }) => text), turn.notSimulated], [said, []]);
    });

  it('passes a choice among numbers to a number input as a number', async () => {
    const tools = [{ ...ORDER, inputs: ['priority', 'rank'].map((name) => ({ name, type: 'number' })) }];
    const steps = [PRIORITY, { call: { tool: 'Get order', inputs: { rank: '{priority}' } } }];
    const conversation = await rehearse(
      soundFields(withSteps(steps, { triggerPhrases: ['start'] }, { integrations: tools })),
    );
    await conversation.say('start');
    assert.deepEqual((await conversation.say('2')).calls[0].inputs, { priority: 2, rank: 2 });
  });

  for (const type of ['flow', 'connector', 'openapi', 'mcp'])
    it(`lets the sample stand in for an incomplete tool of the type ${type}`, async () => {
      const tools = [{ name: 'Age', type, outputs: OUTPUTS, sample: { ageDays: 40 } }];
      const steps = [
        { call: { tool: 'Age', inputs: { id: 'A1' } } },
        { if: 'ageDays > 30', then: [{ handOff: 'Old' }] },
      ];
      const conversation = await rehearse(
        soundFields(withSteps(steps, { triggerPhrases: ['start'] }, { integrations: tools })),
      );
      const { calls, handedOff } = await conversation.say('start');
      assert.deepEqual([calls, handedOff], [[{ tool: 'Age', inputs: { id: 'A1' } }], true]);
      assert.match(conversation.opening.notSimulated.join(), /calls “Age”, which it could not/);
    });
});
