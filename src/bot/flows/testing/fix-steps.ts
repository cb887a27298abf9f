import { countOf } from '../../../base/text.js';
import { CAUSES } from '../../../evals/causes.js';
import type { OpenRequest } from '../../../services/testing/fix-request.js';
import { checkedPlan } from '../../../services/testing/fixes.js';
import { firstIsPrimary, primary } from '../../core/cards/buttons.js';
import { changeList } from '../../core/cards/changes.js';
import { notice } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { type StepContext, done, REVIEW, type WizardStep, type StepView } from '../../core/steps/step.js';
import { EVERY_TEST, FIX_PLAN, FIXES, HISTORY, ONE_FIX, RESULTS, testLocation } from './places.js';
import { enterAnswers, howToGetResults, towardsBuild } from './results-step.js';
import { changesIn } from './wording.js';

const VERDICTS = { accepted: 'Fix accepted', skipped: 'Skipped' };
const PLAN_BUDGET = 20_000;

function failureRows(at: StepContext, { run, failures, step }: OpenRequest): Element[] {
  return pageRows(stepPage(at, { step: FIXES }, failures), (failure) => {
    const { cause, evidence, result, learning } = failure.choice.diagnosis;
    return {
      badge: [CAUSES[cause].label, failure.verdict === 'accepted' ? 'Good' : 'Attention'],
      title: result.question,
      isBold: false,
      details: [
        evidence,
        learning && `Learnt before: ${learning.advice}`,
        failure.verdict && VERDICTS[failure.verdict],
      ],
      actions: step === 'fix' ? [at.press('Open', { to: testLocation(ONE_FIX, run, failure) })] : [],
    };
  });
}

function failuresView(at: StepContext, request: OpenRequest): StepView {
  const { press, draft } = at;
  const { run, failures } = request;
  const next = failures.find(({ verdict }) => !verdict);
  const actions = [
    ...(next ? [press('Go through the fixes', { to: testLocation(ONE_FIX, run, next) })] : []),
    ...(failures.some(({ verdict }) => verdict === 'accepted')
      ? [press('See the plan', { to: { step: FIX_PLAN } })]
      : []),
    press('Results', { to: { step: RESULTS } }),
  ];
  const stale = `These results are from revision ${run.revision}. The fixes are drafted for revision ${draft.revision}.`;
  return {
    question:
      failures.length > 0 ? `Why ${countOf(failures.length, 'test')} failed` : 'The failed tests are gone',
    hint: 'Each cause is my best guess, and you can change it. Nothing changes until you accept a fix and save.',
    body: [
      ...(run.revision === draft.revision ? [] : [notice('emphasis', stale)]),
      ...failureRows(at, request),
    ],
    actions: firstIsPrimary(actions),
  };
}

async function retestView(at: StepContext, revision: number): Promise<StepView> {
  const { turn, draft, press } = at;
  const { unbuiltFix } = await turn.services.testRuns.readiness(turn.actor, draft.id);
  if (!unbuiltFix) return { ...(await howToGetResults(at)), question: 'Test the fixes' };
  return {
    question: 'The fixes need approval',
    hint: `They are in revision ${revision}. Once it is approved and built, test it again and I will compare the results.`,
    actions: [primary(await towardsBuild(at)), press('Review', { to: { step: REVIEW } })],
  };
}

export const fixesStep: WizardStep = {
  id: FIXES,
  title: 'Fixes',
  parent: RESULTS,
  async view(at) {
    const { turn, draft, press } = at;
    const request = await turn.services.fixes.request(turn.actor, draft.id);
    const results = press('Results', { to: { step: RESULTS } });
    switch (request.step) {
      case 'get-results':
        return howToGetResults(at);
      case 'running':
        return { question: 'The tests are still running', actions: [primary(press('Refresh', {})), results] };
      case 'retest':
        return retestView(at, request.revision);
      case 'at-target':
        return {
          question: 'Nothing to fix',
          hint: `Every set met its target at revision ${request.run.revision}.`,
          actions: [primary(results)],
        };
      case 'finish-testing':
        return {
          question: 'Finish testing first',
          hint: 'The sets that fall short have no failures, only tests with no verdict.',
          actions: [primary(press('Check by hand', { to: { step: EVERY_TEST } })), results],
        };
      case 'manual-review':
        return {
          question: 'This needs a person’s review',
          hint: 'Two rounds of fixes have not reached the targets. Read the instructions, the sources and these tests together before any more.',
          body: failureRows(at, request),
          actions: [
            primary(press('Review', { to: { step: REVIEW } })),
            press('Fix history', { to: { step: HISTORY } }),
            press('I have reviewed it', { act: 'reviewed' }),
          ],
        };
      case 'fix':
        return failuresView(at, request);
    }
  },
  actions: {
    enter: enterAnswers,
    async reviewed({ turn, draft }) {
      await turn.services.fixes.markReviewed(turn.actor, draft.id);
      return {};
    },
  },
};

export const fixPlanStep: WizardStep = {
  id: FIX_PLAN,
  title: 'Fix plan',
  parent: FIXES,
  async view({ turn, draft, press }) {
    const request = await turn.services.fixes.request(turn.actor, draft.id);
    const plan = request.step === 'fix' ? checkedPlan(request) : undefined;
    const back = press('Back', { to: { step: FIXES } });
    if (!plan?.edits.length)
      return {
        question: 'Nothing to save',
        hint: 'No accepted fix changes the agent.',
        actions: [primary(press('Review', { to: { step: REVIEW } })), back],
      };
    const { fixes, problems, lowered } = plan;
    const count = fixes.filter(({ changes }) => changes.length > 0).length;
    return {
      question: problems.length > 0 ? 'These fixes clash' : `Save ${countOf(count, 'fix', 'fixes')}?`,
      hint: 'They make a new revision, which needs approval.',
      body: [
        ...(problems.length > 0
          ? [notice('attention', 'Reword or skip the fix behind this:', ...problems)]
          : []),
        ...(lowered.length > 0 ? [notice('warning', 'The approver will be told:', ...lowered)] : []),
        ...changeList(fixes.flatMap(changesIn), PLAN_BUDGET),
      ],
      actions:
        problems.length > 0 ? [primary(back)] : [primary(press('Save the fixes', { act: 'save' })), back],
    };
  },
  actions: {
    async save({ turn, draft }) {
      const { draft: saved, voidedRequest } = await turn.services.fixes.save(turn.actor, draft);
      const voided = voidedRequest ? ['That voids the request that was waiting for approval.'] : [];
      return { notice: done(`Saved as revision ${saved.revision}.`, ...voided), to: { step: FIXES } };
    },
  },
};
