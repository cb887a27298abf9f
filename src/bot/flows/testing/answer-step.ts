import { describeMethods, methodsOf } from '../../../authoring/test-sets/methods.js';
import { isBlank, quote } from '../../../base/text.js';
import type { Status } from '../../../evals/results.js';
import type { RunTest, TestRun } from '../../../services/records/run-record.js';
import { ANSWER_LENGTH } from '../../../services/transitions/run-state.js';
import { primary } from '../../core/cards/buttons.js';
import { fact, notice, quotation, type Tone } from '../../core/cards/parts.js';
import { caution, done, type StepContext, type StepOutcome, type WizardStep } from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';
import { resultLabel } from './list-steps.js';
import { ANSWER, RESULTS, testLocation } from './places.js';
import { lacksVerdict } from './scores.js';

const TONES: Record<Status, Tone> = {
  passed: 'good',
  failed: 'attention',
  'not-scored': 'warning',
  'not-run': 'emphasis',
};
const CLOSED = 'Newer results have taken the place of these.';

async function shownTest({ turn, draft, params }: StepContext): Promise<[TestRun, RunTest] | undefined> {
  const run = await turn.services.testRuns.latest(turn.actor, draft.id);
  const test = run?.id === params.run ? run?.tests[Number(params.test)] : undefined;
  return run && test && [run, test];
}

function onward(run: TestRun, { position }: RunTest): StepLocation {
  const next = run.tests.find((test) => test.position > position && lacksVerdict(test.result));
  return next ? testLocation(ANSWER, run, next) : { step: RESULTS };
}

async function record(at: StepContext, given: { text?: string; isRight?: boolean }): Promise<StepOutcome> {
  const shown = await shownTest(at);
  if (!shown) return { notice: caution(CLOSED), to: { step: RESULTS } };
  const [run, test] = shown;
  const result = await at.turn.services.manualResults.answer(at.turn.actor, run.id, test.position, given);
  // The card stays, and asks for the person's own mark.
  if (result.status === 'not-scored') return {};
  const line = `${quote(result.question, 60)} ${result.status}. ${result.reason}`;
  return { notice: result.status === 'passed' ? done(line) : caution(line), to: onward(run, test) };
}

export const answerStep: WizardStep = {
  id: ANSWER,
  title: 'One test',
  parent: RESULTS,
  readsLinks: true,
  async view(at) {
    const { press } = at;
    const shown = await shownTest(at);
    if (!shown) return { question: 'Nothing to answer here', hint: 'Open a test from the latest results.' };
    const [run, test] = shown;
    const { placed, result, position, isTried } = test;
    const { expected = '', keywords = [] } = placed.test;
    const needsMark = result.status === 'not-scored';
    const score = press('Score it', { form: 'submit' });
    const marks = [
      press('Mark as right', { act: 'mark', arg: 'right' }),
      press('Mark as wrong', { act: 'mark' }),
    ];
    return {
      question: needsMark
        ? 'Is this answer right?'
        : result.status === 'not-run'
          ? 'Ask the agent this'
          : 'One test',
      hint: `Test ${position + 1} of ${run.total}, in ${quote(placed.set, 60)}.${result.status === 'not-run' ? ' Start a new chat with the agent, and paste its answer here.' : ''}`,
      body: [
        quotation(placed.question, { id: 'question', limit: 2000 }),
        ...(isBlank(expected) ? [] : [fact('Expected', [expected], { limit: 1000 })]),
        ...(keywords.length > 0 ? [fact('Keywords', [keywords.join(', ')])] : []),
        fact('Scored by', [describeMethods(methodsOf(placed.evalSet, placed.test))]),
        ...(isTried ? [notice(TONES[result.status], `${resultLabel(result)}. ${result.reason}`)] : []),
      ],
      actions: [
        ...(needsMark ? [...marks, score] : [primary(score), ...marks]),
        press('Skip', { to: onward(run, test) }),
        press('Done', { to: { step: RESULTS } }),
      ],
    };
  },
  async fields(at) {
    const shown = await shownTest(at);
    const value = shown?.[1].result.answer;
    return shown
      ? [{ id: 'answer', label: 'The agent’s answer', kind: 'long', max: ANSWER_LENGTH, value }]
      : [];
  },
  save: (at, { answer: text }) =>
    isBlank(text) ? { problems: { answer: 'Paste what the agent said.' } } : record(at, { text }),
  takesVerbatim: true,
  answer(at, { text }) {
    if (isBlank(text)) return undefined;
    const mark = /^(?:(right)|wrong)\.?$/i.exec(text);
    return record(at, mark ? { isRight: mark[1] !== undefined } : { text });
  },
  actions: { mark: (at, arg) => record(at, { isRight: arg === 'right' }) },
};
