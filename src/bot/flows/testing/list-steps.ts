import { countOf, quote } from '../../../base/text.js';
import { CAUSES } from '../../../evals/causes.js';
import type { TestResult } from '../../../evals/results.js';
import type { ResultChange } from '../../../evals/scoring/compare.js';
import { formatTime } from '../../core/cards/labels.js';
import type { Colour } from '../../core/cards/parts.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import type { WizardStep } from '../../core/steps/step.js';
import { ANSWER, COMPARISON, EVERY_TEST, HISTORY, RESULTS, testLocation } from './places.js';
import { lacksVerdict, STATUSES } from './scores.js';

const ORDER = Object.keys(STATUSES);

const CHANGES: Record<ResultChange, [label: string, colour: Colour]> = {
  regressed: ['Regressed', 'Attention'],
  unconfirmed: ['No verdict now', 'Accent'],
  'still-failing': ['Still fails', 'Attention'],
  'newly-failing': ['Fails', 'Attention'],
  improved: ['Now passes', 'Good'],
  'newly-passing': ['Passes', 'Good'],
  'no-verdict': ['No verdict', 'Default'],
  'still-passing': ['Still passes', 'Good'],
};

export const resultLabel = ({ status, score }: TestResult): string =>
  `${STATUSES[status][0]}${score === undefined ? '' : ` (score ${Math.round(score)})`}`;

const outcomeLine = (when: string, result: TestResult | undefined): string =>
  `${when}: ${result ? resultLabel(result) : 'Not among the tests'}${result?.answer ? `. ${quote(result.answer, 160)}` : ''}`;

export const everyTestStep: WizardStep = {
  id: EVERY_TEST,
  title: 'Every test',
  parent: RESULTS,
  async view(at) {
    const run = await at.turn.services.testRuns.latest(at.turn.actor, at.draft.id);
    if (!run) return { question: 'No results yet' };
    const rank = ({ status }: TestResult): number => (lacksVerdict({ status }) ? -1 : ORDER.indexOf(status));
    const open = run.results.filter(lacksVerdict).length;
    return {
      question: open > 0 ? `${countOf(open, 'test')} to check by hand` : 'Every test',
      hint: 'Open a test to read or paste its answer, or to mark it yourself.',
      body: pageRows(
        stepPage(
          at,
          { step: EVERY_TEST },
          run.tests.toSorted((a, b) => rank(a.result) - rank(b.result)),
        ),
        (test) => ({
          badge: STATUSES[test.result.status],
          title: test.result.question,
          isBold: false,
          details: [test.result.answer && quote(test.result.answer, 200), test.result.reason],
          actions: [at.press('Open', { to: testLocation(ANSWER, run, test) })],
        }),
      ),
    };
  },
};

export const comparisonStep: WizardStep = {
  id: COMPARISON,
  title: 'Before and after',
  parent: RESULTS,
  async view(at) {
    const run = await at.turn.services.testRuns.latest(at.turn.actor, at.draft.id);
    if (!run?.comparison)
      return { question: 'Nothing to compare yet', hint: 'That takes two runs of the tests.' };
    const { before, revision, tests } = run.comparison;
    return {
      question: `From ${before.rate}% to ${run.overall.rate}%`,
      hint: `Before: ${before.passed} of ${before.total} passed, at revision ${revision}. After: ${run.overall.passed} of ${run.total}, at revision ${run.revision}.`,
      body: pageRows(stepPage(at, { step: COMPARISON }, tests), (test) => ({
        badge: CHANGES[test.change],
        title: test.question,
        isBold: false,
        details: [outcomeLine('Before', test.before), outcomeLine('After', test.after)],
      })),
    };
  },
};

export const historyStep: WizardStep = {
  id: HISTORY,
  title: 'Fix history',
  parent: RESULTS,
  async view(at) {
    const { services, actor, timeZone } = at.turn;
    const rounds = await services.fixes.history(actor, at.draft.id);
    return {
      question: rounds.length > 0 ? 'Fix history' : 'No fixes yet',
      body: pageRows(
        stepPage(at, { step: HISTORY }, rounds.toReversed()),
        ({ date, revision, rateBefore, rateAfter, fixes }) => ({
          title: `Revision ${revision}: ${rateBefore}% before, ${rateAfter === null ? 'not fully tested since' : `${rateAfter}% after`}`,
          details: [
            formatTime(Date.parse(date), timeZone),
            ...fixes.map(
              ({ cause, title, question }) => `${CAUSES[cause].label} at ${quote(question, 60)}: ${title}`,
            ),
          ],
        }),
      ),
    };
  },
};
