// How results read, on the run's own card and in the wizard alike.
import { countOf, formatNumber, quote } from '../../../base/text.js';
import type { Status } from '../../../evals/results.js';
import { manualChecklist, type SetSummary, type Tally } from '../../../evals/scoring/summary.js';
import { isAtTarget, type TestRun } from '../../../services/records/run-record.js';
import type { ComparedRun } from '../../../services/testing/runs.js';
import { clip, type Colour, type ListRow, notice, paragraph, rows } from '../../core/cards/parts.js';
import { element, type Element } from '../../core/cards/render.js';

export const STATUSES: Record<Status, [label: string, colour: Colour]> = {
  failed: ['Failed', 'Attention'],
  'not-scored': ['Not scored', 'Accent'],
  'not-run': ['Not run', 'Default'],
  passed: ['Passed', 'Good'],
};

const SET_STATUSES: Record<SetSummary['status'], [label: string, colour: Colour]> = {
  met: ['Target met', 'Good'],
  missed: ['Below target', 'Attention'],
  incomplete: ['Incomplete', 'Accent'],
};

const SLICES = [
  { count: 'passed', status: 'passed', color: 'good', glyph: '█' },
  { count: 'failed', status: 'failed', color: 'attention', glyph: '▓' },
  { count: 'notScored', status: 'not-scored', color: 'categoricalBlue', glyph: '▒' },
  { count: 'notRun', status: 'not-run', color: 'neutral', glyph: '░' },
] as const;

const BAR_WIDTH = 24;
const SETS_SHOWN = 8;

/** The tally in text, for a run under way and for clients with no charts. */
function bar(tally: Tally): Element {
  const slices = SLICES.filter(({ count }) => tally[count] > 0);
  return element('testing/bar', {
    parts: slices.map(({ count, status, glyph }) => ({
      text: glyph.repeat(Math.max(1, Math.round((BAR_WIDTH * tally[count]) / tally.total))),
      colour: STATUSES[status][1],
    })),
    caption: slices
      .map(({ count, status }) => `${formatNumber(tally[count])} ${STATUSES[status][0].toLowerCase()}`)
      .join(' · '),
  });
}

function chart(tally: Tally): Element {
  const slices = SLICES.filter(({ count }) => tally[count] > 0).map(({ count, status, color }) => ({
    legend: STATUSES[status][0],
    value: tally[count],
    color,
  }));
  return element('testing/chart', { slices, bar: bar(tally) });
}

function setRow({ name, passed, total, rate, target, status }: SetSummary): ListRow {
  return {
    badge: SET_STATUSES[status],
    title: `in ${clip(name, 60)}`,
    details: [`${passed} of ${total} passed · ${rate}% · target ${target}%`],
  };
}

export function headline(run: TestRun): string {
  if (run.state === 'running') return 'Testing';
  if (run.overall.notRun === run.total) return 'Not run';
  if (isAtTarget(run)) return 'Every set meets its target';
  const missed = run.sets.filter(({ status }) => status === 'missed').length;
  return missed > 0 ? `${countOf(missed, 'set')} below target` : 'Some tests have no verdict';
}

export function byline({ revision, source }: TestRun): string {
  return `Revision ${revision} · ${source === 'live' ? 'asked of the published agent' : 'answers that you supplied'}`;
}

function comparisonNotice({ comparison, overall }: ComparedRun): Element[] {
  if (!comparison) return [];
  const regressed = comparison.tests.filter(({ change }) => change === 'regressed');
  const gaps = ({ notRun }: Tally): string => (notRun > 0 ? `, with ${formatNumber(notRun)} not run` : '');
  return [
    notice(
      regressed.length > 0 ? 'attention' : 'emphasis',
      ...regressed.slice(0, 3).map(({ question }) => `No longer passes: ${quote(question)}`),
      ...(regressed.length > 3 ? [`… and ${countOf(regressed.length - 3, 'more regression')}`] : []),
      `Before: ${comparison.before.rate}% passed${gaps(comparison.before)}. Now: ${overall.rate}%${gaps(overall)}.`,
    ),
  ];
}

function openEnds({ brief, results }: TestRun): Element[] {
  const obstacles = new Set(results.flatMap(({ obstacle, reason }) => (obstacle ? reason : [])));
  const byHand = manualChecklist(brief, results).length;
  const lines = [
    ...[...obstacles].slice(0, 3).map((reason) => `Not run: ${reason}`),
    ...(byHand > 0
      ? [`${countOf(byHand, 'test')} to check by hand. An unchecked test does not count as a pass.`]
      : []),
  ];
  return lines.length > 0 ? [notice('warning', ...lines)] : [];
}

export function scores(run: ComparedRun): Element[] {
  if (run.state === 'running') {
    const asked = run.tests.filter(({ isTried }) => isTried).length;
    return [paragraph(`Asked ${asked} of ${countOf(run.total, 'question')}.`), bar(run.overall)];
  }
  const sets = run.sets.toSorted((a, b) => Number(a.status === 'met') - Number(b.status === 'met'));
  const hidden = sets.length - SETS_SHOWN;
  return [
    ...comparisonNotice(run),
    ...openEnds(run),
    ...rows(sets.slice(0, SETS_SHOWN).map(setRow)),
    ...(hidden > 0 ? [paragraph(`… and ${countOf(hidden, 'more set')}`, 'aside')] : []),
    chart(run.overall),
  ];
}

export const needsFixing = ({ sets }: TestRun): boolean =>
  sets.some(({ status, failed }) => status !== 'met' && failed > 0);

export const lacksVerdict = ({ status }: { status: Status }): boolean =>
  status === 'not-run' || status === 'not-scored';
