import { ask, call, mistakeTable, say, set, topic, when } from '../../../support/topic-mistakes.js';

const [BROKEN, MISMATCH] = ['error formula-broken', 'error type-mismatch'];
const size = ask('Size', ['Small', 'Extra large']);
const known = [size, ask('Age', 'Number'), ask('Name'), ask('Due', 'Date'), ask('Sure', 'Boolean')];

const FLOW_ID = '00000000-0000-4000-8000-000000000001';
const flow = JSON.stringify({
  triggers: {
    manual: {
      type: 'Request',
      inputs: {
        schema: {
          properties: { text: { type: 'string', title: 'Shift' }, number: { type: 'number' } },
          required: ['text'],
        },
      },
    },
  },
  actions: { Reply: { type: 'Response', inputs: { schema: { properties: { days: { type: 'integer' } } } } } },
});
const files = {
  [`workflows/Find-${FLOW_ID}/workflow.json`]: flow,
  'topics/Sub.mcs.yml': topic([set('Done', '=Topic.Count > 1')], {
    inputType: { properties: { Count: { type: 'Number' }, Note: { type: 'String' } } },
    outputType: { properties: { Done: { type: 'Boolean' } } },
  }),
  'actions/Mail.mcs.yml': `kind: TaskDialog
inputs:
  - {kind: AutomaticTaskInput, propertyName: To}
  - {kind: AutomaticTaskInput, propertyName: Cc, shouldPromptUser: false}
  - {kind: ManualTaskInput, propertyName: Subject, value: Hello}
action: {kind: InvokeFlowTaskAction, flowId: other}`,
};
const runFlow = (binding, ...after) => ({
  nodes: [
    ...known,
    {
      kind: 'InvokeFlowAction',
      flowId: FLOW_ID,
      input: { binding },
      output: { binding: { days: 'Topic.Days' } },
    },
    ...after,
  ],
  files,
});
const calling = (name) => (binding) => ({ nodes: [...known, call(name, { input: { binding } })], files });
const fromSub = (key, condition) => ({
  nodes: [
    call('topic.Sub', { input: { binding: { Count: 1 } }, output: { binding: { [key]: 'Topic.R' } } }),
    when(condition, say('a')),
  ],
  files,
});

mistakeTable('calls', [
  [
    MISMATCH,
    runFlow,
    { text: '=Topic.Size' },
    { text: '=Text(Topic.Size)' },
    /Write Text\(Topic.Size\).*@ text: =/,
  ],
  [
    MISMATCH,
    runFlow,
    { text: 'a', number: '=Topic.Name' },
    { text: 5, number: '=Topic.Age' },
    /Write Value\(Topic.Name\)/,
  ],
  ['error input-unbound', runFlow, { number: 1 }, { text: 'a' }, /“text” \(Shift\), which it requires/],
  ['error input-unbound', runFlow, { Shift: 'a' }, { text: 'a' }, /Write “text”/],
  [
    BROKEN,
    (it) => runFlow({ text: 'a' }, when(it, say('a'))),
    'Topic.Days = "30"',
    'Topic.Days = 30',
    /Topic.Days/,
  ],
  [MISMATCH, calling('topic.Sub'), { Count: '=Topic.Name' }, { Count: '=Topic.Age' }, /of the topic “Sub”/],
  [
    'warning input-unbound',
    calling('topic.Sub'),
    { Note: 'a' },
    { Count: 1 },
    /“Count”, so it works with an empty value/,
  ],
  ['warning input-unbound', calling('topic.Sub'), { Cuont: 1 }, { Count: 1 }, /Write “Count”/],
  ['warning input-unbound', calling('action.Mail'), { Cc: 'a' }, { To: 'a', Body: 'b' }, /“To”/],
  [BROKEN, (it) => fromSub('Done', it), 'Topic.R = "true"', 'Topic.R', /Topic.R/],
  ['warning output-unknown', (it) => fromSub(it, 'Topic.R'), 'Finished', 'Done', /Finished/],
]);
