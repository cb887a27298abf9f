import assert from 'node:assert/strict';
import { evaluateFormula, UserError } from '../../src/index.js';

/** `With` inside `With`, each making the next `x` from the one before. */
const nested = (times, first, next) =>
  `With({x: ${first}}, ${`With({x: ${next}}, `.repeat(times)}x${')'.repeat(times + 1)}`;

describe('evaluateFormula', () => {
  it('gives a value, an error, a refusal, or says that it cannot', () => {
    assert.deepEqual(evaluateFormula('={a: Blank(), b: [1.5], c: Date(2024, 3, 8)}'), {
      value: { a: null, b: [{ Value: 1.5 }], c: '2024-03-08' },
    });
    assert.deepEqual(evaluateFormula('1 / 0'), { error: 'Div0: Invalid operation: division by zero.' });
    assert.deepEqual(evaluateFormula('sum(1)'), {
      refused: 'Copilot Studio has no function named sum. Did you mean Sum?',
    });
    assert.deepEqual(evaluateFormula('Refresh(x)'), { unsupported: 'Refresh needs a live data source.' });
  });

  it('reads variables, nested or with dots in their names', () => {
    const variables = {
      Topic: { lines: [{ n: 2 }, { n: 3 }], none: null },
      'Global.user.name': 'Ada',
      due: new Date('2024-03-08T10:00:00Z'),
    };
    const formula = '$"{Global.user.name}: {Sum(Topic.lines, n)}{Topic.none.x} by {due + 1}"';
    assert.deepEqual(evaluateFormula(formula, variables), { value: 'Ada: 5 by 3/9/2024 10:00 AM' });
    assert.deepEqual(evaluateFormula('Global.other', variables), {
      refused: 'Nothing is named Global.other.',
    });
  });

  it('takes the clock, the time zone and randomness from its options', () => {
    const options = { now: new Date('2024-07-01T23:30:00Z'), timeZone: 'Europe/Paris', random: () => 0.5 };
    const formula =
      '{now: Now(), day: Today(), today: IsToday(Now()), offset: TimeZoneOffset(), winter: TimeZoneOffset(Date(2024, 1, 1)), die: RandBetween(1, 6), lot: Rand(), id: GUID()}';
    assert.deepEqual(evaluateFormula(formula, {}, options).value, {
      now: '2024-07-01T23:30:00.000Z',
      day: '2024-07-02',
      today: true,
      offset: -120,
      winter: -60,
      die: 4,
      lot: 0.5,
      id: '88888888-8888-4888-a888-888888888888',
    });
  });

  it('names a wrong argument', () => {
    const circular = {};
    circular.self = circular;
    for (const [args, message] of [
      [[5], /formula must be text/],
      [['1', [1]], /variables must be an object/],
      [['1', { circular }], /variables\.circular: .* nested/],
      [['1', {}, { timeZone: 'Mars' }], /options\.timeZone/],
    ])
      assert.throws(
        () => evaluateFormula(...args),
        (error) => error instanceof UserError && message.test(error.message),
      );
  });

  it('treats the names of prototypes as any other name', () => {
    for (const formula of [
      'constructor',
      '{a: 1}.constructor',
      'x.__proto__',
      'toString()',
      'Color.constructor',
      'TimeUnit.__proto__',
    ])
      assert.ok('refused' in evaluateFormula(formula, { x: {} }), formula);
    assert.deepEqual(evaluateFormula('ParseJSON("{}").constructor'), { value: null });
    for (const formula of [
      'Patch({}, {__proto__: {a: 1}})',
      'ParseJSON("{""__proto__"": {""a"": 1}}")',
      'AddColumns({}, __proto__, {a: 1})',
    ])
      assert.equal(JSON.stringify(evaluateFormula(formula).value), '{"__proto__":{"a":1}}');
    assert.equal({}.a, undefined);
  });

  it('stops at its limits, where no formula can catch it', () => {
    for (const [formula, reason] of [
      ['IfError(With({t: Sequence(2000)}, Sum(t, Sum(t, 1))), 0)', /steps/],
      [`IsMatch("${'a'.repeat(50)}!", "^(a|aa)+$")`, /steps/],
      [nested(3, 'Sequence(200)', 'ForAll(x, {inner: x})'), /steps/],
      [nested(3, `"${'a'.repeat(50)}"`, 'Substitute(x, "a", x)'), /text is longer/],
      ['Table(Sequence(30000), Sequence(30000))', /rows/],
    ])
      assert.match(evaluateFormula(formula).unsupported, reason, formula);
    assert.match(evaluateFormula(nested(12, '1', '{a: x, b: x, c: x, d: x}')).refused, /fields/);
    assert.deepEqual(evaluateFormula(`0${' + 1'.repeat(499)}`), { value: 499 });
  });
});
