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
];
const either = (condition) => ({ if: condition, then: [{ say: 'Yes' }], else: [{ say: 'No' }] });
const LOOK_UP = [ASK_ORDER, { call: 'Get order' }];
const MAIL = [{ call: 'Mail', onError: [{ say: 'Failed' }] }, { say: 'Sent {id}' }];

describe('steps in a rehearsal', () => {
  // prettier-ignore
  for (const [title, steps, messages, said, toolResults] of [
    ['a choice equals its text', [ASK_REASON, either('reason = "wrong item" And "item" in reason')], ['Wrong item'], ['Yes']],
    ['a question is asked again', [ASK_REASON, ASK_REASON, either('reason = "Damaged"')], ['Damaged', 'Wrong item'], ['No']],
    ['a formula reads rows', [...LOOK_UP, { set: { variable: 'total', value: '=Sum(lines, price) + ageDays' } }, { say: '{total}' }], ['A1'], ['45']],
    ['nothing follows a hand-off', [...LOOK_UP, { if: 'ageDays > 30', then: [{ handOff: 'Old' }] }, { say: 'Fine' }], ['A1'], []],
    ['a redirect does not come back', [{ confirm: 'Leave?', then: [{ goto: 'Other' }] }, { say: 'Still here' }], ['yes'], ['Bye']],
    ['a connector works', MAIL, [], ['Sent M1']],
    ['a connector fails', MAIL, [], ['Failed'], { Mail: { error: 'Down' } }],
    ['a card that is refused stops the topic', [...LOOK_UP, { card: 'approval' }, { say: 'Done' }], ['A1', '{"decision": "no"}'], ['Nothing was done.']],
    ['a form and a rating give numbers', [{ ask: { variable: 'count', type: 'number' } }, { card: 'form' }, { card: 'feedback' }, either('rating < count')], ['{"count": "3"}', '{"rating": "2"}'], ['Yes']],
    ['a global variable is set and read', [{ ask: { variable: 'Global.Size', choices: ['S', 'L'] } }, { card: 'confirmation' }, either('Size = "L"')], ['L', '{"decision": "yes"}'], ['Yes']],
  ])
    it(title, async () => {
      const brief = soundFields(withSteps(steps, { triggerPhrases: ['start'] }, { integrations }));
      const conversation = await rehearse(brief, { toolResults });
      let turn;
      for (const message of ['start', ...messages]) turn = await conversation.say(message);
      assert.deepEqual([turn.replies.map(({ text }) => text), turn.notSimulated], [said, []]);
    });
});
