import { UserError } from '../../../base/errors.js';
import { countOf, quote } from '../../../base/text.js';
import { testsOf } from '../../../evals/sets.js';
import { readTestFile } from '../../../files/test-files.js';
import { notBuiltYet, type Readiness } from '../../../services/testing/readiness.js';
import type { ComparedRun } from '../../../services/testing/runs.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import { button, firstIsPrimary, primary } from '../../core/cards/buttons.js';
import { type ListRow, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction } from '../../core/cards/render.js';
import {
  caution,
  done,
  REVIEW,
  type StepContext,
  type StepOutcome,
  type StepView,
  type WizardStep,
} from '../../core/steps/step.js';
import { uploadLink } from '../../core/steps/upload-link.js';
import { TEST_FILE_BYTES } from '../test-sets/intake.js';
import { TESTS } from '../test-sets/places.js';
import {
  ANSWER,
  COMPARISON,
  EVERY_TEST,
  FIXES,
  HISTORY,
  LEARNINGS,
  RESULTS,
  testLocation,
} from './places.js';
import { byline, headline, lacksVerdict, needsFixing, scores } from './scores.js';

const importLink = (at: StepContext): CardAction =>
  uploadLink(at, 'Import results', RESULTS, TEST_FILE_BYTES);

/** The way on for a revision that holds fixes: its request, or asking for one. */
export async function towardsBuild({ turn: { services, actor }, draft }: StepContext): Promise<CardAction> {
  const request = await services.approvals.standingFor(actor, draft.id, draft.revision);
  if (request?.state === 'approved') return button('See the status', 'show-status', { agentId: draft.id });
  return request
    ? button('See the request', 'open-request', { requestId: request.id })
    : button('Request approval', 'request-approval', { agentId: draft.id, revision: draft.revision });
}

export async function howToGetResults(at: StepContext): Promise<StepView> {
  const { turn, draft, brief, press } = at;
  const back = press('Back', { to: { step: REVIEW } });
  if (testsOf(brief).length === 0)
    return {
      question: 'No tests yet',
      hint: 'Results come from tests. I can suggest some, or take them from Copilot Studio’s results file.',
      actions: [primary(press('Add tests', { to: { step: TESTS } })), importLink(at), back],
    };
  const { askable } = await turn.services.testRuns.readiness(turn.actor, draft.id);
  const live = askable
    ? `I ask the agent in ${askable.agent.environmentName} each question.`
    : 'I can ask a Copilot Studio agent myself, once I have published it with its tests.';
  return {
    question: 'No results yet',
    hint: `There are ${askable ? 'three' : 'two'} ways to get some.`,
    body: rows([
      ...(askable ? [{ title: 'Run the tests', details: [live] }] : []),
      { title: 'Enter answers', details: ['Ask the agent yourself, and paste what it says.'] },
      { title: 'Import results', details: ['Send me the CSV file from an evaluation in Copilot Studio.'] },
    ]),
    footer: askable ? [] : [paragraph(live, 'aside')],
    actions: firstIsPrimary([
      ...(askable ? [button('Run the tests', 'start-tests', { agentId: draft.id })] : []),
      press('Enter answers', { act: 'enter' }),
      importLink(at),
      back,
    ]),
  };
}

async function furtherRows(
  { turn: { services, actor }, draft, press }: StepContext,
  run: ComparedRun,
): Promise<ListRow[]> {
  const row = (title: string, step: string, detail: string): ListRow => ({
    title,
    details: [detail],
    actions: [press('Open', { to: { step } })],
  });
  const offers = (await services.learnings.offers(actor, draft.id)).length;
  const rounds = (await services.fixes.history(actor, draft.id)).length;
  return [
    ...(offers > 0 ? [row('Keep what worked', LEARNINGS, `${countOf(offers, 'lesson')} to confirm`)] : []),
    row('Every test', EVERY_TEST, 'Answers, scores and reasons'),
    ...(run.comparison ? [row('Before and after', COMPARISON, 'Test by test, regressions first')] : []),
    ...(rounds > 0 ? [row('Fix history', HISTORY, countOf(rounds, 'round'))] : []),
  ];
}

async function actionsFor(
  at: StepContext,
  run: ComparedRun,
  { askable, unbuiltFix }: Readiness,
): Promise<CardAction[]> {
  const { draft, press } = at;
  const close = press('Done', { to: { step: REVIEW } });
  if (run.state === 'running')
    return [press('Refresh', {}), button('Stop', 'stop-tests', { runId: run.id }), close];
  if (unbuiltFix) return [await towardsBuild(at), close];
  const isCurrent = run.revision === draft.revision;
  const fix = needsFixing(run) ? [press('Fix the failures', { to: { step: FIXES } })] : [];
  const enter =
    !isCurrent || run.results.some(lacksVerdict) ? [press('Enter answers', { act: 'enter' })] : [];
  const again = askable ? [button('Run the tests', 'start-tests', { agentId: draft.id })] : [];
  const work = isCurrent ? [...fix, ...enter] : [...again, ...enter, ...fix];
  const rest = [...(isCurrent ? again : []), importLink(at)];
  return work.length > 0 ? [...work, ...rest, close] : [close, ...rest];
}

async function importResults(
  { turn: { services, actor }, draft }: StepContext,
  upload: Upload,
): Promise<StepOutcome | undefined> {
  const { kind, evalSets, notes, problem } = await readTestFile(upload);
  if (kind !== 'results') return undefined;
  if (problem !== undefined) return { notice: caution(problem) };
  try {
    const { recorded, unmatched } = await services.manualResults.import(actor, draft.id, evalSets);
    const [first] = unmatched;
    const lines = [
      `I took ${countOf(recorded, 'result')} from ${quote(upload.name)}.`,
      ...(first === undefined
        ? []
        : [
            `I left out ${countOf(unmatched.length, 'question')} that the agent’s tests lack, such as ${quote(first)}.`,
          ]),
      ...notes,
    ];
    return { notice: recorded > 0 && lines.length === 1 ? done(...lines) : caution(...lines) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { notice: caution(`I did not take ${quote(upload.name)}. ${error.message}`) };
  }
}

export async function enterAnswers({ turn: { services, actor }, draft }: StepContext): Promise<StepOutcome> {
  const run = await services.manualResults.begin(actor, draft.id);
  const open = run.tests.find(({ result }) => lacksVerdict(result));
  return { to: open ? testLocation(ANSWER, run, open) : { step: RESULTS } };
}

export const resultsStep: WizardStep = {
  id: RESULTS,
  title: 'Results',
  offer: 'Run the tests, see how they went, and fix what fails.',
  async view(at) {
    const { turn, draft } = at;
    const { testRuns } = turn.services;
    const run = await testRuns.latest(turn.actor, draft.id);
    if (!run) return howToGetResults(at);
    const readiness = await testRuns.readiness(turn.actor, draft.id);
    const changed = readiness.unbuiltFix
      ? notBuiltYet(readiness.unbuiltFix)
      : `The agent has changed since. It is now at revision ${draft.revision}.`;
    return {
      question: headline(run),
      hint: byline(run),
      body: [...(run.revision === draft.revision ? [] : [notice('emphasis', changed)]), ...scores(run)],
      footer: rows(await furtherRows(at, run)),
      actions: firstIsPrimary(await actionsFor(at, run, readiness)),
    };
  },
  takeFile: importResults,
  actions: { enter: enterAnswers },
};
