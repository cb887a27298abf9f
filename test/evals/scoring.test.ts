import assert from 'node:assert/strict';
import { UserError } from '../../src/base/errors.js';
import { readTestSetFile } from '../../src/evals/files/read.js';
import { compareResults } from '../../src/evals/scoring/compare.js';
import { recordedAnswers, withLastResults } from '../../src/evals/scoring/recorded.js';
import { scoreTest } from '../../src/evals/scoring/score.js';
import { manualChecklist, nextStep, summarise } from '../../src/evals/scoring/summary.js';
import { testsOf } from '../../src/evals/sets.js';
import { only, soundBrief } from '../support/briefs.js';

const score = (methods, expected, text, judge?) =>
  scoreTest(
    only(testsOf(soundBrief({ evalSets: [{ methods, tests: [{ question: 'Why?', expected }] }] }))),
    { outcome: 'answered', text },
    judge,
  );

describe('scoring an answer', () => {
  const any = { type: 'keyword-match', mode: 'any' };
  const cases = [
    ['exact-match', "It's 25 days.", 'It’s **25 days** [1].\n\n[1]: cite:1 "Policy"', 'passed'],
    ['exact-match', '25 days', '25 Days', 'failed'],
    ['keyword-match', 'ticket, £1,000; C++', 'Tickets for c++ cost £1,000.', 'passed'],
    ['keyword-match', 'ticket, desk', 'Raise a ticket.', 'failed'],
    ['keyword-match', '休暇', '有給休暇は20日です', 'passed'],
    [any, 'ticket, desk', 'Raise a ticket.', 'passed'],
    [any, 'no, 5', 'I know of 25, 2.5 or 5,000 notes.', 'failed'],
    [any, 'not, plan, car', 'Who cares for notes on planes?', 'failed'],
    ['keyword-match', 'box, branch, note', 'Notes on boxes go to the branches.', 'passed'],
    [any, 'policy', 'Yes [1].\n[1]: https://contoso.com/a "Leave policy"', 'failed'],
    ['text-similarity', 'Book desks in the portal', 'You can book a desk in the portal.', 'passed'],
    ['text-similarity', 'Book desks in the portal', 'Lunch is at noon.', 'failed'],
    ['exact-match', undefined, 'Yes', 'not-scored'],
    ['compare-meaning', 'Yes', 'Yes', 'not-scored'],
    ['capability-use', 'Yes', 'Yes', 'not-scored'],
    ['general-quality', undefined, ' ', 'failed'],
    [['exact-match', 'general-quality'], 'Yes', 'Yes', 'not-scored'],
    [['exact-match', 'general-quality'], 'Yes', 'No', 'failed'],
  ];
  for (const [methods, expected, answer, status] of cases) {
    it(`${JSON.stringify(methods)} of ${JSON.stringify(answer)} is ${status}`, async () => {
      const result = await score([methods].flat(), expected, answer);
      assert.deepEqual([result.status, result.answer], [status, answer]);
      assert.match(result.reason, /\w\W*\.$/);
    });
  }

  it('holds a model’s mark against the passing score, and keeps users’ text out of the task', async () => {
    const judge = async ({ task, material, shape }) => {
      assert.deepEqual([material.answer, task.includes('Zebra')], ['Zebra', false]);
      return shape.parse({ score: 60, reason: 'Close.' });
    };
    const results = await Promise.all(
      [60, 61].map((at) => score([{ type: 'compare-meaning', score: at }], 'Horse', 'Zebra', judge)),
    );
    assert.deepEqual(
      results.map(({ status, score }) => [status, score]),
      [
        ['passed', 60],
        ['failed', 60],
      ],
    );
  });

  it('leaves a test unscored when the model fails', async () => {
    const result = await score([], 'Yes', 'Yes', () =>
      Promise.reject(new UserError('blocked', 'It timed out.')),
    );
    assert.deepEqual([result.status, result.reason.endsWith('It timed out.')], ['not-scored', true]);
  });
});

describe('results', () => {
  const brief = soundBrief({
    evalSets: [
      { name: 'edge cases', tests: [...'ABCDE'].map((question) => ({ question })) },
      { name: 'Empty' },
    ],
  });
  const STATUSES = { p: 'passed', f: 'failed', s: 'not-scored', r: 'not-run' };
  const resultsOf = (letters) =>
    [...letters].map((letter, at) => ({
      set: 'edge cases',
      question: 'ABCDE'[at],
      status: STATUSES[letter],
      reason: 'So.',
      answer: 'Hi',
      methods: [],
    }));

  const cases = [
    ['ppppf', 80, 'met', 'at-target'],
    ['pppff', 60, 'missed', 'fix'],
    ['pppsr', 60, 'incomplete', 'finish-testing'],
    ['pppsf', 60, 'incomplete', 'fix'],
    ['p', 20, 'incomplete', 'finish-testing'],
    ['rr', 0, 'incomplete', 'get-results'],
  ];
  for (const [letters, rate, status, step] of cases) {
    it(`${letters} is ${status} at ${rate}%`, () => {
      const summary = only(summarise(brief, resultsOf(letters)));
      assert.deepEqual(
        [summary.total, summary.target, summary.rate, summary.status, nextStep(brief, resultsOf(letters), 1)],
        [5, 80, rate, status, step],
      );
    });
  }

  it('asks for a manual review after two rounds', () =>
    assert.equal(nextStep(brief, resultsOf('fffff'), 2), 'manual-review'));

  it('lists a test behind a sign-in for a person, as not run', async () => {
    const [first, second] = testsOf(brief);
    const results = [
      await scoreTest(first, { outcome: 'not-run', obstacle: 'sign-in', reason: 'Sign in.' }),
      await scoreTest(second, { outcome: 'not-run', obstacle: 'quota', reason: 'Later.' }),
    ];
    assert.deepEqual([results[0].status, only(manualChecklist(brief, results)).question], ['not-run', 'A']);
  });

  it('takes the portal’s verdicts, whatever the order of its rows', async () => {
    const csv =
      'question,actualResponse,testMethodType_1,result_1,explanation_1\nb ,No,GeneralQuality,Fail,Incomplete\nZ,Hi,GeneralQuality,Pass,\nA,Yes,GeneralQuality,Pass,\nC,,GeneralQuality,Error,';
    const { answers, unmatched } = recordedAnswers(
      brief,
      readTestSetFile(Buffer.from(csv), 'results.csv').evalSets,
    );
    const results = await Promise.all(answers.map(([test, answer]) => scoreTest(test, answer)));
    assert.deepEqual(
      results.map(({ question, status }) => question + status),
      ['Apassed', 'Bfailed'],
    );
    assert.deepEqual([results[1].reason, unmatched], ['Incomplete', ['Z']]);
  });

  it('exports results in the brief, and reads them back', () => {
    const { answers } = recordedAnswers(withLastResults(brief, resultsOf('pfsr')));
    assert.deepEqual(
      answers.map(([, { verdict }]) => verdict?.pass),
      [true, false, undefined],
    );
    assert.deepEqual(recordedAnswers(brief).answers, []);
  });

  it('compares two runs, with regressions first and moved tests followed', () => {
    const later = resultsOf('ppfr').map((result) => ({ ...result, set: 'Other' }));
    const { before, after, tests } = compareResults(resultsOf('pfppf'), later);
    assert.deepEqual(
      tests.map(({ question, change }) => `${question} ${change}`),
      ['C regressed', 'D unconfirmed', 'E unconfirmed', 'B improved', 'A still-passing'],
    );
    assert.deepEqual([before.rate, after.rate], [60, 40]);
  });
});
