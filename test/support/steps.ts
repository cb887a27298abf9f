import { FLOW, MAIL, withTopics } from './studio.js';

export const ORDER = {
  ...FLOW,
  name: 'Get order',
  inputs: [
    { name: 'orderNumber', type: 'text', required: true },
    { name: 'note', required: false },
    { name: 'shop', value: 'Web' },
  ],
  outputs: [{ name: 'ageDays', type: 'number' }, 'lines'],
};
export const SEND = { ...MAIL, inputs: ['To', { name: 'Subject', value: 'Return' }], outputs: ['id'] };
export const POLICY = { name: 'Policy', url: 'https://contoso.sharepoint.com/sites/Shop' };

export const ASK_ORDER = { ask: { variable: 'orderNumber', prompt: 'Which order?' } };
export const ASK_REASON = { ask: { variable: 'reason', choices: ['Damaged', 'Wrong item'] } };

/** Changes to a sound brief: the topic “Return” with these steps, two tools, a source and another topic. */
export const withSteps = (steps, topic = {}, changes = {}) => ({
  ...withTopics(
    { name: 'Return', description: 'Starts a return', steps, ...topic },
    { name: 'Other', description: 'Says goodbye', message: 'Bye' },
  ),
  integrations: [ORDER, SEND],
  knowledge: [POLICY],
  ...changes,
});

/** Every kind of step, in each of its forms. It needs the files of `EVERYTHING_FILES`. */
export const EVERY_STEP = withSteps(
  [
    { ask: { variable: 'mood', required: false } },
    ASK_ORDER,
    { ask: { variable: 'count', type: 'number' } },
    { card: { style: 'form', message: 'In {Office}' } },
    ASK_REASON,
    { call: { tool: 'Get order', inputs: { note: '{reason} × {count}' } } },
    { set: { variable: 'Global.Last', value: '=ageDays + count' } },
    { set: { variable: 'open', value: true } },
    { call: { tool: 'Mail', inputs: { To: 'desk@contoso.com' } }, onError: [{ say: 'No mail.' }] },
    {
      if: 'reason = "Damaged"',
      then: [{ handOff: 'Order {orderNumber}' }],
      else: [{ if: 'ageDays > 30', then: [{ goto: 'Other' }], else: [{ card: 'status' }] }],
    },
    { card: 'approval' },
    { confirm: 'More?', then: [{ answer: { sources: ['Policy', 'Guide'] } }], else: [{ end: true }] },
    { card: 'feedback' },
    { handOff: true },
  ],
  {},
  {
    knowledge: [POLICY, { name: 'Guide', file: 'Guide, 2027.txt' }],
    globalVariables: [{ name: 'Office', value: 'Leeds' }],
  },
);
