import {
  ask,
  call,
  end,
  jump,
  mistakeTable,
  named,
  quietTable,
  say,
  set,
  topic,
  when,
} from '../../../support/topic-mistakes.js';

const [BROKEN, PLAIN] = ['error formula-broken', 'warning node-invalid'];
const [DEAD, UNSET] = ['warning branch-dead', 'warning variable-unset'];
const [n, word, sure] = [ask('N', 'Number'), ask('Word'), ask('Sure', 'Boolean')];
const [a, useWord] = [say('a'), say('{Topic.Word}')];
const testing = (condition) => [n, word, set('R', '={total: 1}'), when(condition, a)];
const storing = (value) => [n, set('X', value)];
const add = (value) => ({ kind: 'EditTable', itemsVariable: 'Topic.T', value });
const each = (...actions) => ({ kind: 'Foreach', items: '=[1]', value: 'Topic.Row', actions });
const withOther = (nodes, others, fields = {}) => ({
  nodes,
  files: { 'topics/Other.mcs.yml': topic(others, { trigger: { kind: 'OnRedirect' }, ...fields }) },
});

mistakeTable('what to write in place of a broken formula', [
  [BROKEN, testing, 'Topic.N == 1', 'Topic.N = 1', /Write = to compare/],
  [BROKEN, testing, 'Topic.Word != "=="', 'Topic.Word <> "=="', /Write <>/],
  [BROKEN, testing, 'Topic.N > 1 and true', 'Topic.N > 1 And true', /And, Or and Not/],
  [BROKEN, testing, 'Topic.Word = “a”', 'Topic.Word = "a"', /straight double quotes/],
  [BROKEN, testing, "Topic.Word = 'a'", 'Topic.Word = "a"', /Text goes in double quotes/],
  [BROKEN, testing, 'Topic.Word > 5', 'Value(Topic.Word) > 5', /Write Value\(Topic.Word\)/],
  [BROKEN, testing, 'Uper(Topic.Word) = "A"', 'Upper(Topic.Word) = "A"', /Did you mean Upper\?/],
  [BROKEN, testing, 'Topic.R.sum > 1', 'Topic.R.total > 1', /It has total\./],
]);

mistakeTable('a formula that is read as something else', [
  [PLAIN, storing, 'Topic.N + 1', '=Topic.N + 1', /start it with =.*@ value: Topic.N \+ 1/],
  [PLAIN, storing, 'Today()', 'Fee(s)', /start it with =/],
  [PLAIN, storing, 'Order {Topic.N}', 'See Topic.N for more', /only in a message/],
  [
    PLAIN,
    (url) => [n, { kind: 'HttpRequestAction', url }],
    'https://example.com/{Topic.N}',
    '="https://example.com/" & Topic.N',
    /@ url:/,
  ],
  ['error node-invalid', (it) => [n, say(it)], { 'Topic.N': null }, '{Topic.N}', /Put it in quotes/],
]);

mistakeTable('slips in tables, loops and outputs', [
  ['error type-mismatch', (row) => [set('T', '=[{a: 1}]'), add(row)], '="x"', '={a: 2}', /a row of Topic.T/],
  [PLAIN, (nodes) => nodes, [{ kind: 'BreakLoop' }], [each({ kind: 'BreakLoop' })], /outside any Foreach/],
  [DEAD, testing, 'Len(Topic.Word) < 0', 'Len(Topic.Word) <= 0', /can never be true/],
  [
    DEAD,
    (more) => [ask('N', 'Number', { validation: '=Topic.N <= 10', ...more }), when('Topic.N > 20', a)],
    {},
    { defaultValue: '=99' },
    /is never true there/,
  ],
  [
    'error loop-endless',
    (to) => [
      named('reset', set('I', 0)),
      named('add', set('I', '=Topic.I + 1')),
      when('Topic.I < 3', jump(to)),
    ],
    'reset',
    'add',
    /no way out/,
  ],
  [
    'warning loop-endless',
    (skipQuestionMode) => [ask('N', 'Number', { skipQuestionMode }), when('Topic.N > 3', jump('N'))],
    'AlwaysSkipIfVariableHasValue',
    'AlwaysAsk',
    /stops it with an error. The question in the step “N” is skipped/,
  ],
  [
    'warning loop-endless',
    (last) => withOther([sure, last, call('topic.Other')], [call('topic.Main')]),
    a,
    when('Topic.Sure', end),
    /whatever the answer/,
  ],
  [
    UNSET,
    (node) =>
      withOther([call('topic.Other', { output: { binding: { Out: 'Topic.Word' } } }), useWord], [node], {
        outputType: { properties: { Out: { type: 'String' } } },
      }),
    a,
    set('Out', 'x'),
    /never sets it.*@ Out: Topic.Word/,
  ],
]);

quietTable('what only looks like a slip', [
  ['rows that are added to an empty table', [set('T', '=[]'), add('={a: 1}'), say('{First(Topic.T).a}')]],
  ['what a model-driven app provides', [say('{Global.PA__Copilot_Model_PageContext.pageContext.id}')]],
  ['the kind of a content filter’s error', [say('{System.Error.SubCode}')], { trigger: { kind: 'OnError' } }],
]);
