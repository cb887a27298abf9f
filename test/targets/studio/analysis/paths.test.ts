import assert from 'node:assert/strict';
import fc from 'fast-check';
import { NODE_KINDS } from '../../../../src/targets/studio/analysis/node-kinds.js';
import { RUNS } from '../../../support/property.js';
import {
  ask,
  call,
  card,
  end,
  findingsOn,
  jump,
  mistakeTable,
  named,
  quietTable,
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

const useX = say('It is {Topic.X}');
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
  [UNSET, (it) => [sure, when('Topic.Sure', ask('X'), it)], useX, a, /before it is set/],
  [
    UNSET,
    (it) => [ask('X', 'String', { prompt: it })],
    'Is it {Topic.X}?',
    'What is it?',
    /before it is set.*@ prompt/,
  ],
  [UNSET, (it) => [{ ...set('X', 1), disabled: it }, useX], true, false, /before it is set/],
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

const counting = (step) => [set('I', 0), named('top', a), step, when('Topic.I < 3', jump('top')), b];
const other = (...nodes) => ({ 'topics/Other.mcs.yml': topic(nodes, { trigger: { kind: 'OnRedirect' } }) });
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
    word,
    /leads back to it/,
  ],
]);

const [LACKS, MAY_LACK] = ['error feature-unavailable', 'warning feature-unavailable'];
const withSignIn =
  (...nodes) =>
  (signIn) => ({ nodes, signIn });
const transfer = (transferType) => (channels) => ({
  nodes: [{ kind: 'TransferConversationV2', transferType }],
  channels,
});
mistakeTable('what the agent does not have', [
  [
    LACKS,
    withSignIn(say('{System.User.FirstName} {System.User.Email}')),
    'None',
    'Integrated',
    /signs nobody in.*@ activity/,
  ],
  [
    MAY_LACK,
    withSignIn(set('T', '=System.User.AccessToken')),
    'Integrated',
    'GenericOAuth2',
    /manual authentication/,
  ],
  [LACKS, withSignIn({ kind: 'OAuthInput' }), 'None', 'CustomAzureActiveDirectory', /OAuthInput/],
  [LACKS, (it) => [say(`{System.User.${it}}`)], 'Emial', 'Email', /Write System.User.Email/],
  [MAY_LACK, (it) => [say(`{System.User.${it}}`)], 'Department', 'Language', /no system variable/],
  [
    MAY_LACK,
    (kind) => ({ nodes: [say('{System.Error.Code} {System.Error.Message}')], trigger: { kind } }),
    'OnRecognizedIntent',
    'OnError',
    /trigger OnError/,
  ],
  [
    MAY_LACK,
    (kind) => ({
      nodes: [call('topic.Other')],
      trigger: { kind },
      files: other(say('{System.FallbackCount}')),
    }),
    'OnError',
    'OnUnknownIntent',
    /FallbackCount/,
  ],
  [
    MAY_LACK,
    (it) => [set(it, 'x')],
    'System.Activity.Text',
    'System.Conversation.LocalTimeZone',
    /can only read/,
  ],
  [
    MAY_LACK,
    transfer({ kind: 'TransferToPhoneNumber', phoneNumber: '1' }),
    ['MsTeams'],
    ['Telephony'],
    /voice channel/,
  ],
  [
    MAY_LACK,
    transfer({ kind: 'TransferToAgent' }),
    ['Microsoft365Copilot'],
    ['MsTeams', 'Omnichannel'],
    /reaches nobody/,
  ],
]);

const stale = (...after) => [card({ body: [] }, { old: 'String' }), ...after];
describe('a binding whose input is no longer on the card', () => {
  it('is only a notice, unless its variable is read', () => {
    const severities = [stale(), stale(say('{Topic.old}'))].map((nodes) =>
      findingsOn(nodes).map(({ severity }) => severity),
    );
    assert.deepEqual(severities, [['info'], ['warning']]);
  });
});

describe('a variable that only some paths set', () => {
  it('is only a notice where it is merely handed on', () => {
    const uses = [set('Y', '={x: Topic.X}'), set('Y', '=Topic.X.a'), set('Y', '=Topic.X.a + 1')];
    const found = uses.flatMap((use) => findingsOn([sure, when('Topic.Sure', set('X', '={a: 1}')), use]));
    assert.deepEqual(
      found.map(({ severity }) => severity),
      ['info', 'info', 'warning'],
    );
  });
});

quietTable('sound paths', [
  [
    'every number of rows',
    [
      set('T', '=Env.rows'),
      set('C', '=CountRows(Topic.T)'),
      when('Topic.C = 0', set('X', 0), 'Topic.C = 1', set('X', 1), 'Topic.C > 1', set('X', 2)),
      when('CountRows(Topic.T) = 0', set('Y', 0), 'CountRows(Topic.T) > 0', set('Y', 1)),
      say('{Topic.X} {Topic.Y}'),
    ],
  ],
  [
    'every order of two numbers',
    [
      n,
      ask('M', 'Number'),
      when(
        'Topic.N > Topic.M',
        set('X', 0),
        'Topic.N < Topic.M',
        set('X', 1),
        'Topic.M = Topic.N',
        set('X', 2),
      ),
      useX,
    ],
  ],
  [
    'both values of a flag from elsewhere',
    [set('F', '=Env.flag'), when('Topic.F = true', set('X', 0), 'Topic.F = false', set('X', 1)), useX],
  ],
  ['the text of a number', [set('I', 0), when('Text(Topic.I) = "0"', a)]],
  [
    'both answers of a yes or no, and a safety net',
    [
      sure,
      when('Topic.Sure = true', set('X', 1), 'Topic.Sure = false', set('X', 2)),
      useX,
      when('Topic.Sure = true', a, 'Topic.Sure = false', b, say('c')),
    ],
  ],
  [
    'a flag that says whether a variable was set',
    [
      n,
      when('Topic.N > 1', [ask('X'), set('Has', true)]),
      when('Topic.Has = true', useX),
      say('{If(Topic.Has, Topic.X, "-")}'),
    ],
  ],
  [
    'a default for an empty variable',
    [sure, when('Topic.Sure', ask('X')), when('IsBlank(Topic.X)', set('X', 'none')), useX],
  ],
  ['a check that an answer is not empty', [word, when('IsBlank(Topic.Word)', jump('Word')), a]],
  [
    'a sum over rows',
    [
      {
        kind: 'Foreach',
        items: '=[1, 2]',
        value: 'Topic.V',
        actions: [set('X', '=Topic.X + Topic.V'), when('Topic.X > 9', { kind: 'BreakLoop' })],
      },
      useX,
    ],
  ],
  [
    'tries that are counted from nothing',
    [word, set('Tries', '=Topic.Tries + 1'), when('Topic.Word = "" && Topic.Tries < 3', jump('Word'))],
  ],
  [
    'a message that is tested again after a question',
    [when('System.Activity.Text = "a"', [word, when('System.Activity.Text = "b"', a)])],
  ],
  [
    'a global that another topic changes',
    [set('Global.G', 1), call('topic.Other'), when('Global.G = 2', a)],
    { files: other(set('Global.G', 2)) },
  ],
  ['a question that is skipped when it is answered already', [when('Topic.Sure = false', end, sure), a]],
  ['an ending after an ending', [{ kind: 'EndConversation' }, end]],
  [
    'the topic for signing in',
    [{ kind: 'OAuthInput' }, say('{System.SignInReason}')],
    { signIn: 'None', trigger: { kind: 'OnSignIn' } },
  ],
]);

describe('following paths', () => {
  it('calls no branch dead that some number reaches, and misses none', () => {
    const comparison = fc.tuple(
      fc.constantFrom('<', '<=', '>', '>=', '=', '<>'),
      fc.integer({ min: -2, max: 2 }),
    );
    const holds = ([operator, limit], x) =>
      ({
        '<': +x < limit,
        '<=': +x <= limit,
        '>': +x > limit,
        '>=': +x >= limit,
        '=': x === limit,
        '<>': x !== limit,
      })[operator];
    const values = [null, ...Array.from({ length: 13 }, (_, at) => at / 2 - 3)];
    fc.assert(
      fc.property(
        fc.array(fc.tuple(comparison, comparison, fc.boolean()), { minLength: 1, maxLength: 4 }),
        (branches) => {
          const chosen = values.map((x) =>
            branches.findIndex(([left, right, both]) =>
              both ? holds(left, x) && holds(right, x) : holds(left, x) || holds(right, x),
            ),
          );
          const conditions = branches.map(
            ([left, right, both]) =>
              `Topic.N ${left.join(' ')} ${both ? '&&' : '||'} Topic.N ${right.join(' ')}`,
          );
          const found = findingsOn([n, when(...conditions.flatMap((condition) => [condition, a]))]);
          assert.equal(
            found.length > 0,
            branches.some((_, at) => !chosen.includes(at)),
            conditions.join('\n'),
          );
        },
      ),
      { ...RUNS, numRuns: 80 },
    );
  });

  it('says so when a topic has too many formulas', () => {
    assert.match(findingsOn([say('{1}'.repeat(5001))])[0].message, /more than 5,000 formulas/);
  });

  it('takes nodes of any shape', () => {
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom('Topic.A', '=Topic.A > 1', '=[1]', '{Topic.A}', 'n1', '=If(', 'ex_desk.topic.Main'),
    );
    const keys = fc.constantFrom(
      ...'variable value items entity actionId dialog input output card activity assignments disabled'.split(
        ' ',
      ),
    );
    const node = fc
      .tuple(fc.constantFrom(...NODE_KINDS.keys()), fc.dictionary(keys, value, { maxKeys: 5 }))
      .map(([kind, fields]) => ({ ...fields, kind }));
    fc.assert(
      fc.property(fc.array(node, { maxLength: 4 }), fc.array(node, { maxLength: 3 }), (outer, inner) => {
        for (const { message, line } of findingsOn([when('Topic.A', inner), ...outer]))
          assert.ok(line > 0 && !/undefined|\[object/.test(message), message);
      }),
      { ...RUNS, numRuns: 60 },
    );
  });

  it('says so when a topic has too many', () => {
    const nodes = Array.from({ length: 150 }, (_, at) => [
      when(`Env.a${at} > 1`, set(`V${at}`, 1)),
      when(`Env.a${at} > 2 && Topic.V${at} = 1`, say(`{Topic.V${at}}`)),
    ]);
    assert.deepEqual(
      findingsOn(nodes.flat()).map(({ rule }) => rule),
      ['studio-paths-unchecked'],
    );
  });
});
