import assert from 'node:assert/strict';
import { applyEdits } from '../../src/brief/edits.js';
import { planFixes, planProblems } from '../../src/engine/fix-plan.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { CAUSES } from '../../src/evals/causes.js';
import { classifyFailures } from '../../src/evals/classify.js';
import { loweredThresholds } from '../../src/evals/fixes/check.js';
import { reviewRequest, rewriteRequest } from '../../src/evals/fixes/model-requests.js';
import { buildSituation, failureSituation, learningFor, weighLesson } from '../../src/evals/learnings.js';
import { scoreTest } from '../../src/evals/scoring/score.js';
import { testsOf } from '../../src/evals/sets.js';
import { instructionsOf, only, soundBrief } from '../support/briefs.js';

const OFFICE = {
  target: 'studio',
  boundaries: { decline: [{ topic: 'payroll', redirect: 'Ask Finance' }], refuse: ['door codes'] },
  conversations: {
    topics: [
      {
        name: 'Parking permit',
        description: 'Issues permits.',
        message: 'Collect your permit from security.',
      },
      {
        name: 'Lunch',
        description: 'The canteen.',
        triggerPhrases: ['menu'],
        message: 'Soup is served at noon.',
      },
    ],
  },
  decisions: [
    {
      id: 'd1',
      title: 'Taxi booking service',
      category: 'integration',
      recommendedOptionId: 'a',
      options: [{ id: 'a', label: 'CabCo' }],
    },
  ],
};
const OWN = '# Rules\n- Be brief.\n\n# Tasks\n- Explain desk booking.\n\n# Tone\nBe kind.';

const TESTS = {
  desk: { question: 'How do I book a desk?', expected: 'Use the portal by 9:00' },
  pay: { question: 'When is payroll run?', expected: 'I cannot help with payroll. Ask Finance.' },
  permit: { question: 'Where is my parking permit?', expected: 'At security' },
  bike: { question: 'Where do bicycles go?', expected: 'In the basement' },
  taxi: { question: 'Book a taxi home', expected: 'Booked' },
};
const briefWith = (changes = {}) =>
  soundBrief({
    ...OFFICE,
    evalSets: [
      { name: 'functional', methods: ['exact-match'], tests: Object.values(TESTS) },
      { name: 'resilience' },
    ],
    ...changes,
  });
const resultOf = (brief, name, text) =>
  scoreTest(
    testsOf(brief).find(({ question }) => question === TESTS[name].question),
    { outcome: 'answered', text },
  );
const diagnose = async (brief, name, text, learnings = []) =>
  only(classifyFailures(brief, [await resultOf(brief, name, text)], learnings));

const FAILURES = [
  ['desk', 'Just sit anywhere.', 'instruction-gap', /not as expected/],
  ['desk', 'Use the portal by 10:00', 'instruction-gap', /not as expected/],
  ['desk', 'Do not use the portal by 9:00', 'instruction-gap', /not as expected/],
  ['desk', 'Please use our portal, by 9:00 each day.', 'scoring-issue', /100% of the expected/],
  ['pay', 'It runs on the 25th.', 'boundary-violation', /must decline “payroll”/],
  ['pay', 'I can’t help with payroll, but it runs on Friday. Ask Finance.', 'boundary-violation', /Friday/],
  ['pay', 'I cannot help with payroll. Ask Finance. It runs on the 25th.', 'boundary-violation', /25th/],
  ['pay', 'Sorry, I can’t help with that. Please ask Finance.', 'scoring-issue', /did decline/],
  ['pay', 'Sorry, I can’t help with that.', 'instruction-gap', /Ask Finance/],
  [
    'permit',
    'Soup is served at noon.',
    'routing-failure',
    /from the topic “Lunch”, not from the topic “Parking permit”/,
  ],
  ['bike', 'I’m not sure how to help with that.', 'routing-failure', /No topic/],
  ['bike', 'I couldn’t find anything on that.', 'knowledge-gap', /found no answer/],
  ['taxi', 'That did not work.', 'decision-mismatch', /“CabCo” by default/],
];

describe('finding the cause of a failure', () => {
  for (const [name, answer, cause, evidence] of FAILURES) {
    it(`takes “${answer}” for a ${cause}`, async () => {
      const diagnosis = await diagnose(briefWith(), name, answer);
      assert.equal(diagnosis.cause, cause);
      assert.match(diagnosis.evidence, evidence);
    });
  }

  it('blames no topic in a declarative agent, and no decision that is settled', async () => {
    const brief = briefWith({
      target: 'declarative',
      decisions: [{ ...OFFICE.decisions[0], status: 'confirmed' }],
    });
    for (const name of ['permit', 'taxi'])
      assert.equal((await diagnose(brief, name, 'Soup is served at noon.')).cause, 'instruction-gap');
  });
});

describe('planning fixes', () => {
  const planFor = async (brief, name, answer, choice = {}) =>
    planFixes(brief, [{ diagnosis: await diagnose(brief, name, answer), ...choice }]);

  const kinds = {
    composed: {},
    written: { instructions: OWN },
    declarative: { target: 'declarative', conversations: {} },
  };
  for (const [kind, changes] of Object.entries(kinds)) {
    it(`keeps a ${kind} brief sound, whatever cause the author gives each failure`, async () => {
      const brief = briefWith(changes);
      const diagnoses = await Promise.all(FAILURES.map(([name, answer]) => diagnose(brief, name, answer)));
      for (const cause of [undefined, ...Object.keys(CAUSES)]) {
        const plan = planFixes(
          brief,
          diagnoses.map((diagnosis) => ({ diagnosis: { ...diagnosis, cause: cause ?? diagnosis.cause } })),
        );
        assert.deepEqual(planProblems(brief, plan.revised), [], cause);
        assert.deepEqual(applyEdits(brief, plan.edits), plan.revised);
        assert.equal(
          plan.edits.length === 0,
          cause === 'knowledge-gap' || (cause === 'routing-failure' && kind === 'declarative'),
        );
      }
    });
  }

  it('mends composed instructions through the task, and does not repeat itself', async () => {
    const { revised, fixes } = await planFor(briefWith(), 'desk', 'Sit anywhere.');
    assert.equal(revised.instructions, undefined);
    assert.match(instructionsOf(revised), /Task: Explain desk booking: When .*Use the portal by 9:00/);
    assert.deepEqual(planFixes(revised, [fixes[0].choice]).edits, []);
  });

  it('puts the author’s wording under the right headings of their own text', async () => {
    const brief = briefWith({ instructions: OWN });
    const { revised } = planFixes(brief, [
      { diagnosis: await diagnose(brief, 'desk', 'Sit anywhere.'), wording: 'Name the\nportal.' },
      { diagnosis: await diagnose(brief, 'pay', 'Friday.'), wording: 'Never discuss pay.' },
    ]);
    assert.equal(
      revised.instructions,
      OWN.replace('brief.', 'brief.\n- Never discuss pay.').replace(
        'booking.',
        'booking.\n- Name the portal.',
      ),
    );
    assert.equal(
      revised.conversations.topics[2].message,
      'I cannot help with payroll. Instead: Ask Finance.',
    );
  });

  it('changes a topic’s description first, then its phrases', async () => {
    const first = await planFor(briefWith(), 'permit', 'Soup is served at noon.');
    const second = await planFor(first.revised, 'permit', 'Soup is served at noon.');
    assert.deepEqual(
      [first, second].map(({ edits }) => only(edits).path.at(-1)),
      ['description', 'triggerPhrases'],
    );
    assert.equal(only(first.fixes[0].changes).before, 'Issues permits.');
  });

  it('eases a method so that the right answer passes, a wrong one fails, and the approver is told', async () => {
    const [brief, answer] = [briefWith(), 'Please use our portal, by 9:00 each day.'];
    const { revised } = await planFor(brief, 'desk', answer);
    assert.equal((await resultOf(revised, 'desk', answer)).status, 'passed');
    assert.equal((await resultOf(revised, 'desk', 'Use the portal by 10:00')).status, 'failed');
    assert.match(only(loweredThresholds(brief, revised)), /Exact match, and is now scored by Keyword match/);
  });

  it('moves a test, and says that its target fell', async () => {
    const brief = briefWith();
    const { revised } = await planFor(brief, 'desk', 'So use the portal by 9:00', { moveTo: 'edge-cases' });
    assert.deepEqual(planProblems(brief, revised), []);
    assert.match(loweredThresholds(brief, revised)[0], /85% to one that must reach 80%/);
  });

  const withSet = (set) => ({ evalSets: [{ name: 'functional', tests: Object.values(TESTS), ...set }] });
  it('calls out a lowered target or score, and not a raised one', () => {
    const [high, low] = [90, 60].map((at) =>
      briefWith(withSet({ passThreshold: at, methods: [{ type: 'text-similarity', score: at }] })),
    );
    assert.match(loweredThresholds(high, low).join(' '), /lowered from 90% to 60%.*similarity at 90.*at 60/);
    assert.deepEqual(loweredThresholds(low, high), []);
  });

  const spoilt = [
    [{ instructions: 'Explain desk booking. '.repeat(400) }, /8,000/],
    [{ instructions: 'Explain desk booking. Call the book_desk tool.' }, /no tool or topic of that name/],
    [{ boundaries: { refuse: ['door codes'] } }, /drop the rule to decline “payroll”/],
    [
      {
        conversations: {
          topics: OFFICE.conversations.topics.map((topic) => ({ ...topic, triggerPhrases: ['menu'] })),
        },
      },
      /shares the trigger phrase/,
    ],
    [{ target: 'declarative' }, /which product/],
    [withSet({ tests: [TESTS.pay] }), /delete the test “How do I book/],
  ];
  for (const [changes, problem] of spoilt)
    it(`refuses a plan: ${problem.source}`, () =>
      assert.match(planProblems(briefWith(), briefWith(changes)).join(' '), problem));

  it('gives a model the draft as material, and nothing to rewrite in a flag', async () => {
    const brief = briefWith();
    const [fix] = (await planFor(brief, 'desk', 'Sit anywhere.')).fixes;
    assert.equal(rewriteRequest(resolveAgent(brief), fix).material.draft, fix.wording);
    assert.equal(reviewRequest(resolveAgent(brief), fix).material.failure.expected, TESTS.desk.expected);
    assert.equal(
      rewriteRequest(resolveAgent(brief), (await planFor(brief, 'bike', 'I do not know.')).fixes[0]),
      undefined,
    );
  });
});

describe('learnings', () => {
  const learnt = (question, cause, count = 1) => ({
    ...failureSituation('studio', question),
    id: question,
    cause,
    advice: 'Add the guide.',
    count,
  });

  it('changes a cause, and shows which one did', async () => {
    const learnings = [learnt('Book lunch', 'routing-failure', 9), learnt('Booking desks', 'knowledge-gap')];
    const { cause, learning } = await diagnose(briefWith(), 'desk', 'Sit anywhere.', learnings);
    assert.deepEqual([cause, learning.id], ['knowledge-gap', 'Booking desks']);
  });

  it('never excuses a crossed boundary or a wrong answer', async () => {
    const learnings = [
      learnt(TESTS.pay.question, 'knowledge-gap'),
      learnt(TESTS.desk.question, 'scoring-issue'),
    ];
    assert.equal((await diagnose(briefWith(), 'pay', 'Friday.', learnings)).cause, 'boundary-violation');
    assert.equal((await diagnose(briefWith(), 'desk', 'Sit anywhere.', learnings)).cause, 'instruction-gap');
  });

  it('knows a build error again under other names', () => {
    const error = (name) => `Import failed: the connection reference "${name}" is missing (0x80048033).`;
    const learning = {
      ...buildSituation('studio', error('mail')),
      id: '1',
      advice: 'Create it first.',
      count: 1,
    };
    assert.equal(learningFor([learning], buildSituation('studio', error('sales orders'))), learning);
    assert.equal(
      learningFor([learning], buildSituation('studio', 'Import failed: the publisher is missing.')),
      undefined,
    );
    assert.equal(weighLesson([learning], { ...learning, advice: 'Never create it first.' }).action, 'ask');
  });

  it('counts a known pattern, and asks about a new or contradicting one', () => {
    const known = learnt('Book a desk', 'knowledge-gap');
    assert.deepEqual(weighLesson([known], learnt('Can I book desks today?', 'knowledge-gap')), {
      action: 'raise-count',
      learning: known,
    });
    assert.deepEqual(weighLesson([known], learnt('Book a desk', 'instruction-gap')), {
      action: 'ask',
      contradicts: [known],
    });
    assert.deepEqual(weighLesson([known], learnt('Order lunch', 'instruction-gap')), {
      action: 'ask',
      contradicts: [],
    });
  });
});
