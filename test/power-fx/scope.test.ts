import assert from 'node:assert/strict';
import {
  check,
  choice,
  choiceType,
  Formulas,
  fromJson,
  holdsUnknown,
  NAMESPACE,
  record,
  recordType,
  tableType,
  toJson,
  toText,
  typeOfValue,
  TYPES,
  UNKNOWN,
} from '../../src/power-fx/index.js';

const HOST = { now: () => 0, random: () => 0 };

const VARIABLES = new Map([
  ['Topic.size', [choiceType('Sizes'), choice('Sizes', 'k3', 'Extra large')]],
  ['Topic.total', [TYPES.decimal, 12.5]],
  ['Topic.unset', [TYPES.text, undefined]],
  ['Topic.lines', [tableType({ price: TYPES.decimal }), fromJson([{ price: 2 }, { price: 3 }])]],
  ['Topic.loose', [TYPES.unknown, fromJson([{ price: 2, Value: 'inner' }, { price: 3 }])]],
  ['Topic.day', [TYPES.unknown, fromJson('2024-02-28', TYPES.date)]],
  ['Topic.lost', [TYPES.unknown, UNKNOWN]],
  [
    'Topic.partly',
    [recordType({ known: TYPES.decimal, lost: TYPES.text }), record({ known: 1, lost: UNKNOWN })],
  ],
]);

const SIZES = {
  kind: 'choices',
  set: 'Sizes',
  items: [
    { id: 'k3', label: 'Extra large' },
    { id: 's1', label: 'Small' },
  ],
};
const types = (name) => (name === 'Topic' ? NAMESPACE : name === 'Sizes' ? SIZES : VARIABLES.get(name)?.[0]);
const valueOf = (source) => check(source, types).run((name) => VARIABLES.get(name)[1], HOST).value;

describe('a formula among variables', () => {
  it('has a type, and lists what it reads', () => {
    const { type, reads, diagnostics } = check('Sum(Topic.lines, price) > Topic.total', types);
    assert.deepEqual([type, diagnostics], [TYPES.boolean, []]);
    assert.deepEqual(reads, [
      { name: 'Topic.lines', start: 4, end: 15 },
      { name: 'Topic.total', start: 26, end: 37 },
    ]);
  });

  it('gets one diagnostic for one mistake, at its place', () => {
    for (const [source, kind, place] of [
      ['Topic.totl * 2 > 1', 'unknown-name', 'Topic.totl'],
      ['First(Topic.lines).cost + 1', 'unknown-field', 'cost'],
      ['Topic.size = Sizes.Huge', 'unknown-choice', 'Huge'],
      ['DateAdd(Now(), 1, TimeUnit.Weeks)', 'unknown-choice', 'Weeks'],
      ['!(Topic.size = "Small")', 'choice-with-text', 'Topic.size = "Small"'],
      ['Switch(Topic.size, "Small", 1)', 'choice-with-text', 'Topic.size, "Small"'],
      ['Topic.total = "12"', 'incompatible-types', 'Topic.total = "12"'],
      ['If(true, 1, Topic.lines)', 'incompatible-types', 'Topic.lines'],
      ['Set(Topic.total, 1)', 'unknown-function', 'Set'],
      ['Left("a")', 'bad-argument', 'Left("a")'],
      ['Refresh(Topic.lines)', 'unsupported', 'Refresh'],
    ]) {
      const found = check(source, types).diagnostics.map((each) => [
        each.kind,
        source.slice(each.start, each.end),
      ]);
      assert.deepEqual(found, [[kind, place]], source);
    }
  });

  it('compares a choice by its id and prints its label', () => {
    assert.equal(
      valueOf("Topic.size = Sizes.k3 && Topic.size = Sizes.'Extra large' && Topic.size <> Sizes.s1"),
      true,
    );
    assert.equal(valueOf('$"{Topic.size}, {OptionSetInfo(Topic.size)}"'), 'Extra large, k3');
  });

  it('goes by the value where the type is unknown', () => {
    assert.equal(valueOf('Sum(Filter(Topic.loose, price > 2), price)'), 3);
    assert.equal(valueOf('Concat([7], Concat(Topic.loose, Value))'), 'inner7');
    assert.equal(valueOf('Text(Topic.day + 2)'), '3/1/2024');
    assert.equal(valueOf('IsBlank(Topic.unset)'), true);
  });

  it('is unknown exactly where it depends on an unknown value', () => {
    for (const source of [
      'IsBlank(Topic.lost)',
      'Coalesce(Topic.lost.name, "x")',
      'IfError(Topic.lost, 1)',
      'IsError(Topic.lost)',
      'If(Topic.lost, 1, 2)',
      'Topic.lost And true',
      '"a" & Topic.partly.lost',
      'CountRows(Filter([1], Value = Topic.lost))',
      '2 in [1, Topic.lost]',
      'JSON(Topic.partly)',
    ])
      assert.deepEqual(valueOf(source), UNKNOWN, source);
    for (const source of [
      'Topic.lost Or true',
      'Topic.partly.known = 1',
      'If(true, true, Topic.lost)',
      '1 in [Topic.lost, 1]',
    ])
      assert.equal(valueOf(source), true, source);
    assert.deepEqual(['[{a: Topic.lost}]', '[{a: 1}]'].map(valueOf).map(holdsUnknown), [true, false]);
  });

  it('is checked again when a variable changes its type', () => {
    const formulas = new Formulas();
    const run = (x) => formulas.run('x = 1', { types: () => typeOfValue(x), values: () => x }, HOST);
    assert.deepEqual(
      [run(1).value, run(2).value, run('1').kind, run(1).value],
      [true, false, 'refused', true],
    );
  });
});

describe('values', () => {
  it('survive being stored as JSON', () => {
    const value = valueOf(
      '{a: 1 / 3, b: Sqrt(2), c: [Now()], d: ParseJSON("[1.50, {""kind"": 1}]"), e: Topic.size, f: 1 / 0, g: Topic.lost}',
    );
    assert.deepEqual(JSON.parse(JSON.stringify(value)), value);
  });

  it('come from JSON in the type that is asked for', () => {
    const type = recordType({
      count: TYPES.decimal,
      due: TYPES.date,
      tags: tableType({ Value: TYPES.text }),
      note: TYPES.text,
    });
    const value = fromJson({ count: '3', due: '2024-03-08T10:00:00Z', tags: ['a', 1], other: true }, type);
    assert.deepEqual(toJson(value, { flatten: true }), {
      count: 3,
      due: '2024-03-08',
      tags: ['a', '1'],
      note: null,
    });
    assert.equal(fromJson({ count: 'many' }, type).kind, 'error');
  });

  it('print as a message shows them', () => {
    assert.deepEqual(['0.1 + 0.2', 'Blank()', 'Date(2024, 3, 8)', '[{a: true}]'].map(valueOf).map(toText), [
      '0.3',
      '',
      '3/8/2024',
      '[{"a":true}]',
    ]);
  });
});
