import type { Brief } from '../../brief/schema/brief.js';
import { type Block, redacted, type Report, subsection, tableOr } from './document.js';

interface SetResult extends Record<'target' | 'total' | 'passed' | 'rate' | 'notScored' | 'notRun', number> {
  name: string;
  status: 'met' | 'missed' | 'incomplete';
}

/** What the server has recorded of an agent's tests. */
export interface Evaluation {
  sets: readonly SetResult[];
  run: { revision: number; source: 'live' | 'manual'; createdAt: number } | undefined;
  history: readonly {
    date: string;
    revision: number;
    rateBefore: number;
    rateAfter: number | null;
    fixes: readonly { title: string }[];
  }[];
}

const HEADING = 'Evaluation status';
const STATUS = { met: 'Target met', missed: 'Below target', incomplete: 'Incomplete' };

const setsTable = (rows: string[][]): Block =>
  tableOr('Not assessed: the agent has no tests yet.', ['Test set', 'Tests', 'Target', 'Result'], rows);

/** A brief's own `lastResult` could say anything, so with no records nothing has run. */
export function untestedSection({ evalSets }: Brief): Report['sections'][number] {
  const rows = evalSets.map(({ name = '', passThreshold, tests }) => [
    name,
    String(tests.length),
    passThreshold === undefined ? 'Not set' : `${passThreshold}%`,
    'Not run',
  ]);
  return [HEADING, [setsTable(rows)]];
}

function resultOf({ total, passed, rate, notScored, notRun, status }: SetResult): string {
  if (notRun === total) return 'Not run';
  const open = [notScored > 0 && `, ${notScored} not scored`, notRun > 0 && `, ${notRun} not run`];
  return `${STATUS[status]}: ${passed} of ${total} passed (${rate}%)${open.filter(Boolean).join('')}`;
}

function blocksOf({ sets, run, history }: Evaluation): Block[] {
  const how =
    run?.source === 'live' ? 'by asking the published agent' : 'from answers that a person supplied';
  const day = run && new Date(run.createdAt).toISOString().slice(0, 10);
  return [
    ...(run ? [{ text: `The tests of revision ${run.revision} were scored on ${day}, ${how}.` }] : []),
    setsTable(sets.map((set) => [set.name, String(set.total), `${set.target}%`, resultOf(set)])),
    ...subsection(
      'Fix history',
      ['Date', 'Revision', 'Before', 'After', 'Fixes'],
      history.map(({ date, revision, rateBefore, rateAfter, fixes }) => [
        date.slice(0, 10),
        String(revision),
        `${rateBefore}%`,
        rateAfter === null ? 'Not fully tested' : `${rateAfter}%`,
        fixes.map(({ title }) => title).join('; '),
      ]),
    ),
  ];
}

/** Tests run after the build, so this section is filled in whenever the report is read. */
export function withEvaluation({ title, sections }: Report, evaluation: Evaluation): Report {
  return redacted({
    title,
    sections: sections.map((section) => (section[0] === HEADING ? [HEADING, blocksOf(evaluation)] : section)),
  });
}
