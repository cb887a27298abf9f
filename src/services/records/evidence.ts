// What the records say of a build's tests. A brief's own `lastResult` and `notes.fixHistory` count for nothing.
import { isRecord, valueAt } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Evaluation } from '../../engine/report/evaluation.js';
import { withLastResults } from '../../evals/scoring/recorded.js';
import { summarise } from '../../evals/scoring/summary.js';
import type { Db } from '../../store/tables.js';
import { runsOfAgent } from '../../store/test-runs.js';
import type { Build } from './build-record.js';
import { fixHistory, type FixRound } from './fix-history.js';
import { loadRun, type TestRun } from './run-record.js';

async function recordsOf(
  db: Db,
  { id, agentId, revision }: Build,
): Promise<[TestRun | undefined, FixRound[]]> {
  const row = (await runsOfAgent(db, agentId)).find(
    (run) => run.answered > 0 && (run.buildId === id || run.revision === revision),
  );
  const history = (await fixHistory(db, agentId)).filter((round) => round.revision <= revision);
  return [row && (await loadRun(db, row.id)), history];
}

export async function evaluationOf(db: Db, build: Build): Promise<Evaluation> {
  const [run, history] = await recordsOf(db, build);
  return { sets: run?.sets ?? summarise(build.approval.brief, []), run, history };
}

export async function briefWithEvidence(db: Db, build: Build): Promise<Brief> {
  const [run, history] = await recordsOf(db, build);
  const brief = withLastResults(build.approval.brief, run?.results ?? []);
  const notes = valueAt(brief, ['notes']);
  if (history.length === 0 && valueAt(notes, ['fixHistory']) === undefined) return brief;
  return Object.assign(brief, {
    notes: { ...(isRecord(notes) ? notes : { text: notes }), fixHistory: history },
  });
}
