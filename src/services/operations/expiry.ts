// What retention removes of one agent. Each function does one batch in the caller's transaction, and gives its size.
import { REPORT_FILE } from '../../engine/package.js';
import type { Report } from '../../engine/report/document.js';
import type { TestResult } from '../../evals/results.js';
import { findReport, putReport } from '../../store/build-reports.js';
import { buildsOfAgent, updateBuild } from '../../store/builds.js';
import { filesOfBuild } from '../../store/files.js';
import { deleteFiles, replacedAnswers, unusedUploads } from '../../store/retention.js';
import type { BuildRow, Db } from '../../store/tables.js';
import { putResult } from '../../store/test-runs.js';
import { REPORT_PAGE } from '../builds/build-job.js';
import { progressOf, UNDER_WAY } from '../records/build-record.js';

const UPLOADS_AT_ONCE = 20;
const ANSWERS_AT_ONCE = 200;

const ANSWER_REMOVED = 'This answer was removed when its retention period ended.';
const FILES_REMOVED =
  'The files of this build were removed when their retention period ended. Only its report is kept. Use a newer build, or build the agent again.';

/** Kept are the recent builds, the latest, those under way, and for each destination what is live or under review. */
async function sortBuilds(
  db: Db,
  agentId: string,
  cutoff: number,
): Promise<Record<'kept' | 'expired', BuildRow[]>> {
  const builds = await buildsOfAgent(db, agentId);
  const kept = builds.filter((build, position) => {
    const { state, destinationJson, finishedAt } = build;
    if (position === 0 || UNDER_WAY.includes(state) || (finishedAt ?? cutoff) >= cutoff) return true;
    if (state === 'failed' || state === 'cancelled') return false;
    return (
      build === builds.find((other) => other.state === state && other.destinationJson === destinationJson)
    );
  });
  return { kept, expired: builds.filter((build) => !kept.includes(build)) };
}

/** In the build's own record, from which its card, its report and the API all read. */
async function sayRemoved(db: Db, build: BuildRow): Promise<void> {
  const progressJson = JSON.stringify({ ...progressOf(build), nextSteps: [FILES_REMOVED] });
  await updateBuild(db, build.id, [build.state], { progressJson });
  const stored = await findReport(db, build.id);
  if (stored === undefined) return;
  const { title, sections } = JSON.parse(stored) as Report;
  const report: Report = { title, sections: [['Removed files', [{ text: FILES_REMOVED }]], ...sections] };
  await putReport(db, build.id, JSON.stringify(report));
}

export async function removeBuildFiles(db: Db, agentId: string, cutoff: number): Promise<number> {
  for (const build of (await sortBuilds(db, agentId, cutoff)).expired) {
    const files = await filesOfBuild(db, agentId, build.id);
    const ids = files.flatMap(({ id, name }) => (name === REPORT_FILE || name === REPORT_PAGE ? [] : id));
    if (ids.length === 0) continue;
    await deleteFiles(db, ids);
    await sayRemoved(db, build);
    return ids.length;
  }
  return 0;
}

export async function removeUploads(db: Db, agentId: string, cutoff: number): Promise<number> {
  const built = new Set((await sortBuilds(db, agentId, cutoff)).kept.map(({ revision }) => revision));
  const ids = await unusedUploads(db, agentId, cutoff, [...built], UPLOADS_AT_ONCE);
  await deleteFiles(db, ids);
  return ids.length;
}

/** Verdicts and scores stay. The reasons go too, since they can quote the answer. */
export async function removeAnswers(db: Db, agentId: string, cutoff: number): Promise<number> {
  const rows = await replacedAnswers(db, agentId, cutoff, ANSWER_REMOVED, ANSWERS_AT_ONCE);
  for (const row of rows) {
    const result = JSON.parse(row.resultJson) as TestResult;
    const cleared: TestResult = {
      ...result,
      // An exported answer with no verdict is scored when it comes back, so that one gets no stand-in.
      answer: result.status === 'not-scored' ? undefined : ANSWER_REMOVED,
      reason: ANSWER_REMOVED,
      methods: result.methods.map((method) => ({ ...method, reason: ANSWER_REMOVED })),
    };
    await putResult(db, { ...row, resultJson: JSON.stringify(cleared) });
  }
  return rows.length;
}
