import {
  ask,
  call,
  end,
  jump,
  mistakeTable,
  named,
  say,
  set,
  topic,
  when,
} from '../../../support/topic-mistakes.js';

const [n, sure, word] = [ask('N', 'Number'), ask('Sure', 'Boolean'), ask('Word')];
const size = ask('Size', ['Small', 'Large']);
const is = (id) => `Topic.Size = 'ex_desk.topic.Main.main.Size'.${id}`;
const [a, b] = [say('a'), say('b')];
const [DEAD, UNSET] = ['warning branch-dead', 'warning variable-unset'];
const twoBranches = (first) => (second) => [n, ask('M', 'Number'), size, word, when(first, a, second, b)];
const useX = say('It is {Topic.X}');
const counting = (step) => [set('I', 0), named('top', a), step, when('Topic.I < 3', jump('top')), b];
const other = (...nodes) => ({ 'topics/Other.mcs.yml': topic(nodes, { trigger: { kind: 'OnRedirect' } }) });

mistakeTable('branches that can never run', [
  [
    DEAD,
    twoBranches('CountIf(Env.rows, a = 1) > 0'),
    'CountIf(Env.rows, a = 1) > 2',
    'CountIf(Env.rows, b = 1) > 2',
    /already covered/,
  ],
  [
    DEAD,
    twoBranches('Topic.N > 10'),
    'Topic.N > 100',
    'Topic.N > 5',
    /already covered.*@ condition: =Topic.N > 100/,
  ],
  [DEAD, twoBranches('10 >= Topic.N'), 'Topic.N = 10', 'Topic.N = 11', /already covered/],
  [DEAD, twoBranches('Topic.N > Topic.M'), 'Topic.M < Topic.N', 'Topic.M <= Topic.N', /already covered/],
  [DEAD, twoBranches(is('Small')), is('Small'), is('Large'), /“Topic.Size = ….Small”/],
  [
    DEAD,
    twoBranches('"a" in Topic.Word'),
    '"a"  in Topic.Word && Topic.N > 1',
    '"a " in Topic.Word',
    /already covered/,
  ],
  [DEAD, twoBranches('!IsBlank(Topic.Word)'), 'Topic.Word = "x"', 'Topic.N = 1', /already covered/],
  [
    DEAD,
    twoBranches('Topic.N = 1'),
    'Topic.N > 30 && Topic.N < 10',
    'Topic.N > 30 || Topic.N < 10',
    /can never be true/,
  ],
  [
    DEAD,
    twoBranches('Topic.N = 1'),
    'And(Topic.Word = "a", Topic.Word = "b")',
    'Or(Topic.Word = "a", Topic.Word = "b")',
    /can never be true/,
  ],
  [DEAD, twoBranches('Topic.N = 1'), '1 > 2', 'Rand() > 0.5', /can never be true/],
  [
    DEAD,
    twoBranches('Topic.N = 1'),
    'Lower(Topic.Word) = "Yes"',
    'Lower(Topic.Word) = "yes"',
    /can never be true/,
  ],
  [
    DEAD,
    (it) => [n, when(it, a, 'Topic.N = 2', b)],
    'true',
    'Topic.N = 1',
    /leave no case.*@ condition: =Topic.N = 2/,
  ],
  [
    DEAD,
    (it) => [word, when(it, a, b)],
    'Topic.Word <> "a" || Topic.Word <> "b"',
    'Topic.Word <> "a" && Topic.Word <> "b"',
    /all other cases/,
  ],
  [DEAD, (it) => [n, when('Topic.N < 5', when(it, a))], 'Topic.N >= 5', 'Topic.N >= 4', /never true there/],
  [
    DEAD,
    (it) => [sure, when('!Topic.Sure', end), when(it, a)],
    'Topic.Sure = false',
    'Topic.Sure = true',
    /never true there/,
  ],
  [
    DEAD,
    (it) => [n, when('Topic.N > 1', set('S', 'open'), set('S', 'shut')), when(it, a)],
    'Topic.S = "Open"',
    'Topic.S = "open"',
    /never true there/,
  ],
  [DEAD, (it) => [it, a, b], end, say('c'), /follows EndDialog/],
  [
    DEAD,
    (it) => [n, when('Topic.N > 1', end, it), a],
    { kind: 'CancelAllDialogs' },
    b,
    /every branch before it leaves/,
  ],
  [
    DEAD,
    (it) => [n, set('R', `=If(Topic.N > 1, "a", ${it}, "b", "c")`)],
    'Topic.N > 2',
    'Topic.N > 0',
    /case “Topic.N > 2”/,
  ],
  [
    DEAD,
    (it) => [word, set('R', `=Switch(Topic.Word, "a", 1, "${it}", 2)`)],
    'a',
    'b',
    /can never be chosen/,
  ],
]);

mistakeTable('variables that are read unset', [
  [
    UNSET,
    (it) => [sure, when('Topic.Sure', ask('X'), it), useX],
    a,
    end,
    /a way to get there.*@ activity: It is/,
  ],
  [
    UNSET,
    (it) => [ask('Size', it), when(is('Small'), set('X', 1), is('Large'), set('X', 2)), useX],
    ['Small', 'Large', 'Huge'],
    ['Small', 'Large'],
    /Topic.X/,
  ],
  [
    UNSET,
    (it) => [n, when('Topic.N > 5', set('X', 1), it, set('X', 2)), useX],
    'Topic.N < 5',
    'Topic.N <= 5',
    /Topic.X/,
  ],
  [
    UNSET,
    (it) => [n, when('Topic.N > 5', set('X', 1)), when(it, useX)],
    'Topic.N > 3',
    'Topic.N > 7',
    /Topic.X/,
  ],
  [
    UNSET,
    (it) => [sure, when('Topic.Sure', ask('X', 'Number')), when(it, a)],
    'Topic.X > 9',
    '!IsBlank(Topic.X) && Topic.X > 9',
    /@ condition/,
  ],
  [UNSET, (it) => [sure, when('Topic.Sure', jump(it)), ask('X'), named('use', useX)], 'use', 'X', /Topic.X/],
  [UNSET, (it) => [sure, when('Topic.Sure', ask('X'), it)], useX, a, /only on another path/],
  [
    UNSET,
    (it) => [ask('X', 'String', { prompt: it })],
    'Is it {Topic.X}?',
    'What is it?',
    /before it is set.*@ prompt/,
  ],
  [UNSET, (it) => [{ ...set('X', 1), disabled: it }, useX], true, false, /which is switched off/],
  [
    UNSET,
    (it) => [named('top', say(it)), ask('X'), when('Topic.X = "more"', jump('top'))],
    '{Topic.X}',
    '{Coalesce(Topic.X, "-")}',
    /Topic.X/,
  ],
  [
    UNSET,
    (it) => [sure, when('Topic.Sure', it), say('{Global.X}')],
    set('Global.X', 1),
    ask('Global.X'),
    /Global.X/,
  ],
  [
    'error variable-unset',
    (it) => [ask('Amount'), say(`{Topic.${it}} and {Topic.${it}}`)],
    'amount',
    'Amount',
    /Did you mean Topic.Amount/,
  ],
  [
    UNSET,
    (channels) => ({
      nodes: [say('{Global.Site}')],
      channels,
      files: {
        'topics/Start.mcs.yml': topic([call('topic.Fill')], { trigger: { kind: 'OnConversationStart' } }),
        'topics/Fill.mcs.yml': topic([set('Global.Site', 'North')], { trigger: { kind: 'OnRedirect' } }),
      },
    }),
    ['MsTeams', 'Microsoft365Copilot'],
    ['MsTeams'],
    /on the first message.*@ variable: Global.Site/,
  ],
]);

mistakeTable('loops with no way out', [
  ['error loop-endless', (it) => [named('top', a), it], jump('top'), end, /stops it with an error.*@ - id/],
  ['error loop-endless', (it) => [a, it], { kind: 'RepeatDialog' }, end, /its start/],
  [
    'error loop-endless',
    counting,
    set('J', '=Topic.I + 1'),
    set('I', '=Topic.I + 1'),
    /change what its condition tests/,
  ],
  ['error loop-endless', counting, set('I', '=Topic.I - 1'), set('I', '=1 + Topic.I'), /no way out/],
  [
    'error loop-endless',
    (it) => [
      named('reset', set('I', 0)),
      named('top', set('I', 1)),
      set('I', it),
      when('Topic.I < 3', jump('top')),
    ],
    2,
    '=RandBetween(1, 5)',
    /no way out/,
  ],
  [
    'error loop-endless',
    (it) => [n, named('check', when('Topic.N < 18 || Topic.N > 99', [a, jump(it)])), b],
    'check',
    'N',
    /“check”/,
  ],
  [
    'warning loop-endless',
    (it) => [sure, when('Topic.Sure = true', jump('Sure'), 'Topic.Sure = false', it)],
    jump('Sure'),
    a,
    /changing the subject/,
  ],
  [
    'warning loop-endless',
    (it) => [ask('N', 'Number', it), when('Topic.N > 9', jump('N'))],
    { skipQuestionMode: 'AlwaysSkipIfVariableHasValue' },
    {},
    /no way out/,
  ],
  [
    'warning loop-endless',
    (it) => ({ nodes: [word, call('topic.Other'), jump('Word')], files: other(it) }),
    a,
    { kind: 'CancelAllDialogs' },
    /no way out/,
  ],
  [
    'warning loop-endless',
    (it) => ({ nodes: [a, call('topic.Other')], files: other(it, call('topic.Main')) }),
    b,
    when('Env.done', end),
    /leads back to it.*without asking/,
  ],
]);
