import { countOf, listOf, quote } from '../../../base/text.js';
import { append } from '../../../brief/edits.js';
import { addSets, findSet, kindOfSet, type SetKind, testsOf } from '../../../evals/sets.js';
import { functionalTests, suggestSets, testsWithoutExpected, untestedTasks } from '../../../evals/suggest.js';
import { firstIsPrimary } from '../../core/cards/buttons.js';
import { heading, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction, Element } from '../../core/cards/render.js';
import { keyFor } from '../../core/lists/collection.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { findingsOnStep } from '../../core/steps/step-findings.js';
import { type StepContext, done, type StepOutcome, REVIEW, type WizardStep } from '../../core/steps/step.js';
import { uploadLink } from '../../core/steps/upload-link.js';
import { countTests, takeTestFile, TEST_FILE_BYTES } from './intake.js';
import { EXPECTED, inSet, SET_SCORING, SETS, setsOf, TEST_SET, TESTS } from './places.js';
import { describeSet } from './set-tests.js';
import { takeTypedTests } from './typed-tests.js';

const TASKS_SHOWN = 5;

const PURPOSES: Record<SetKind, string> = {
  safety: 'It declines what it should.',
  functional: 'It does its tasks.',
  resilience: 'It copes with vague, off-topic and reshaped requests.',
};

function untestedRows({ brief, press }: StepContext): Element[] {
  const tasks = untestedTasks(brief);
  if (tasks.length === 0) return [];
  const listed = tasks.slice(0, TASKS_SHOWN).map(({ name = '' }, index) => ({
    title: name,
    isBold: false,
    actions: [press('Add test', { act: 'cover', arg: String(index) })],
  }));
  const rest = tasks.length - TASKS_SHOWN;
  return [
    heading('Tasks with no test'),
    ...rows(listed, 1),
    ...(rest > 0
      ? [paragraph(`And ${countOf(rest, 'more task')}. “Suggest tests” covers them all.`, 'aside')]
      : []),
  ];
}

/** The first is whatever the tests need next. */
function actionsAt(at: StepContext): CardAction[] {
  const { brief, press } = at;
  const hasTests = testsOf(brief).length > 0;
  const missing = testsWithoutExpected(brief).length;
  const results = press('Run and results', { to: { step: 'results' } });
  const ask =
    missing > 0 ? [press(`Give ${countOf(missing, 'missing answer')}`, { to: { step: EXPECTED } })] : [];
  return firstIsPrimary([
    ...(hasTests ? [...ask, results] : [press('Suggest tests', { act: 'suggest' })]),
    press('Done', { to: { step: REVIEW } }),
  ]);
}

function waysToAdd(at: StepContext): CardAction[] {
  const { brief, press } = at;
  const hasMore = testsOf(brief).length > 0 && suggestSets(brief).length > 0;
  return [
    ...(hasMore ? [press('Suggest tests', { act: 'suggest' })] : []),
    uploadLink(at, 'Upload a file', TESTS, TEST_FILE_BYTES),
    press('Add a set', { to: { step: SET_SCORING } }),
  ];
}

function suggest({ brief }: StepContext): StepOutcome {
  const sets = suggestSets(brief);
  if (sets.length === 0) return { notice: done('I have nothing more to suggest.') };
  const hasSafety = findSet(brief, 'safety') >= 0 || sets.some(({ name }) => name === 'safety');
  return {
    edits: addSets(brief, sets),
    notice: done(
      `Added ${countOf(countTests(sets), 'test')} to ${listOf(sets.map(({ name = '' }) => name))}. Open a set to reword them.`,
      ...(hasSafety ? [] : ['For safety tests, type “boundaries” and say what the agent must not do.']),
    ),
  };
}

function cover({ brief }: StepContext, position: string): StepOutcome {
  const task = untestedTasks(brief)[Number(position)];
  const test = functionalTests(brief).find(({ capability }) => capability === task?.name);
  if (!test) return {};
  const name = 'functional';
  const existing = setsOf(brief)[findSet(brief, name)];
  return {
    edits: [existing ? append([...existing.path, 'tests'], test) : append(SETS, { name, tests: [test] })],
    notice: done(
      `Added a test for ${quote(task?.name ?? '')}. Word it as a user would, and give the answer.`,
    ),
    to: inSet(TEST_SET, existing?.key ?? keyFor(name), { item: String(existing?.value.tests.length ?? 0) }),
  };
}

export const overview: WizardStep = {
  id: TESTS,
  title: 'Tests',
  covers: SETS,
  offer: 'Questions that show whether it answers well.',
  summary: (brief) =>
    setsOf(brief)
      .map(({ name, value }) => `${name}: ${countOf(value.tests.length, 'test')}`)
      .join(' · ') || undefined,
  async view(at) {
    const sets = setsOf(at.brief);
    return {
      question: 'How will you know that it works?',
      hint:
        sets.length > 0
          ? 'Each set has a pass rate to reach. A build includes the tests as evals.csv. To add a test, type its question.'
          : 'A test is a question and what a right answer says. Type one, or send a CSV or Excel file. I can also suggest some from its tasks and boundaries.',
      body: [
        ...pageRows(stepPage(at, { step: TESTS }, sets), ({ name, value, key }) => {
          const kind = kindOfSet(name);
          return {
            title: name,
            details: [kind && PURPOSES[kind], describeSet(value)],
            actions: [at.press('Open', { to: inSet(TEST_SET, key) })],
          };
        }),
        ...(await findingsOnStep(at, TESTS, SETS)),
        ...untestedRows(at),
      ],
      formActions: waysToAdd(at),
      actions: actionsAt(at),
    };
  },
  asks: () => 'prompt',
  answer: ({ brief }, { text }) => takeTypedTests(brief, text),
  takeFile: takeTestFile,
  actions: { suggest, cover },
};
