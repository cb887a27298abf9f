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
  quietTable,
  say,
  set,
  topic,
  when,
} from '../../../support/topic-mistakes.js';

const [n, sure, word] = [ask('N', 'Number'), ask('Sure', 'Boolean'), ask('Word')];
const [a, b] = [say('a'), say('b')];
const useX = say('It is {Topic.X}');
const other = (...nodes) => ({ 'topics/Other.mcs.yml': topic(nodes, { trigger: { kind: 'OnRedirect' } }) });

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
