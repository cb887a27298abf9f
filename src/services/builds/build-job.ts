import { UserError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { listOf } from '../../base/text.js';
import { zip } from '../../base/zip.js';
import { withSeverity } from '../../checks/findings.js';
import { changeOf, type StepChange, stepsOf, TENANT_STEPS } from '../../engine/build-steps.js';
import { type Compiled, type Delivery, finishBuild, packageOnly } from '../../engine/package.js';
import { reportPage } from '../../engine/report/page.js';
import { compileBrief } from '../../files/package.js';
import { putReport } from '../../store/build-reports.js';
import { buildsOfAgent } from '../../store/builds.js';
import type { JobHandler } from '../../store/jobs/runner.js';
import { isSamePlace } from '../../store/placements.js';
import { transact } from '../../store/transact.js';
import { troubleIn } from '../../store/trouble.js';
import type { Jobs, ServiceContext } from '../context.js';
import { BuildRun, RunEnded } from '../deploy/build-run.js';
import { submitToCatalog } from '../deploy/catalog/submit.js';
import { deployToStudio } from '../deploy/environment/deploy.js';
import { withModelReview } from '../deploy/model-review.js';
import { failureOf } from '../deploy/outcome.js';
import { type Build, loadBuild } from '../records/build-record.js';
import { destinationLabel, destinationsFor } from '../records/destination.js';
import { moveBuild } from '../transitions/build-state.js';
import { uploadsOf } from '../uploads/uploaded-files.js';

export const REPORT_PAGE = 'build-report.html';

/** A folder cannot be downloaded, so each one becomes a zip. */
function asDownloads(outputs: Files): Files {
  const downloads = new Map<string, Uint8Array>();
  const folders = new Map<string, Map<string, Uint8Array>>();
  for (const [path, bytes] of outputs) {
    const [top = path, ...inner] = path.split('/');
    if (inner.length === 0) downloads.set(path, bytes);
    else folders.set(top, (folders.get(top) ?? new Map<string, Uint8Array>()).set(inner.join('/'), bytes));
  }
  for (const [folder, files] of folders) downloads.set(`${folder}.zip`, zip(files));
  return downloads;
}

function provenanceOf({ revision, approval }: Build): [string, string][] {
  const approver = listOf(approval.approvedBy);
  return [
    ['Revision', String(revision)],
    ['Requested by', approval.requesterName],
    ['Approved by', approval.isSelfApproval ? `${approver}, as their own approver in local mode` : approver],
    ['Approved for', destinationLabel(approval.destination)],
  ];
}

const stopped = (steps: readonly StepChange[]): StepChange[] =>
  steps.map((step) => (step.status === 'running' ? { ...step, status: 'failed' } : step));

/** An older build must not overwrite what a newer one put in the same place. */
async function isOvertaken({ db }: ServiceContext, { agentId, number, approval }: Build): Promise<boolean> {
  if (approval.destination.kind === 'package') return false;
  const builds = await buildsOfAgent(db, agentId);
  return builds.some((other) => other.number > number && isSamePlace(other, approval));
}

async function deliver(run: BuildRun, compiled: Compiled): Promise<Delivery> {
  const { destination } = run.build.approval;
  const { items } = compiled;
  if (destination.kind === 'package') return packageOnly(compiled);
  // Whatever becomes of the deployment, the download remains.
  await run.save({}, 'running', asDownloads(compiled.outputs));
  try {
    return await (destination.kind === 'catalog'
      ? submitToCatalog(run, compiled, items)
      : deployToStudio(run, compiled, destination));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return failureOf(run.progress, error, items);
  }
}

function whySkipped({ context, build }: BuildRun, { input }: Compiled, { state }: Delivery): string {
  if (state === 'failed') return 'An earlier step failed';
  if (state !== 'packaged') return 'The catalog takes the package whole';
  const hadChoice = destinationsFor(context.config, input.agent.target).length > 1;
  return hadChoice && build.approval.destination.kind === 'package'
    ? 'Package only was chosen'
    : 'No tenant is connected';
}

async function runBuild(run: BuildRun): Promise<void> {
  const { context, build } = run;
  if (await isOvertaken(context, build))
    return run.save({ errors: ['A newer build of this agent has taken its place.'] }, 'cancelled');
  // Packaging gives the same bytes each time, so a resumed build simply does it again.
  const compiled = await compileBrief({
    brief: build.approval.brief,
    files: uploadsOf(context.db, build.agentId),
    settings: { ...context.config, appId: build.agentId },
    version: build.version,
    onStep: (change) => run.tell(change),
  });
  if (!('input' in compiled)) {
    const errors = withSeverity(compiled.findings, 'error').map(({ message }) => message);
    return run.save({ errors, verdict: 'FAIL' }, 'failed');
  }

  const outcome = await deliver(run, compiled);
  const reason = whySkipped(run, compiled, outcome);
  const begun = new Set(run.progress.steps.map(({ step }) => step));
  const skipped = stepsOf(TENANT_STEPS).flatMap((step) =>
    begun.has(step) ? [] : changeOf(step, 'skipped', reason),
  );
  await run.tell(...stopped(run.progress.steps), ...skipped, changeOf('report', 'running'));

  const { state, nextSteps, errors = [] } = outcome;
  const model = state === 'failed' ? undefined : context.model;
  const { items, rows } = await withModelReview(model, compiled.input.agent, outcome.items);
  const { report, verdict, outputs } = finishBuild(
    compiled,
    { ...outcome, items, overview: [...outcome.overview, ...rows], guard: run.progress.guard?.checks },
    provenanceOf(build),
  );
  const files = new Map(asDownloads(outputs)).set(REPORT_PAGE, Buffer.from(reportPage(report)));
  await putReport(context.db, build.id, JSON.stringify(report));
  const steps = run.stepsWith(changeOf('report', 'completed', verdict));
  await run.save({ steps, items, verdict, nextSteps, errors }, state, files);
}

export function buildJob(context: ServiceContext): JobHandler<Jobs['build']> {
  return {
    isLong: true,
    async run({ buildId }, stopping) {
      try {
        await runBuild(new BuildRun(context, await loadBuild(context.db, buildId), stopping));
      } catch (error) {
        if (!(error instanceof RunEnded)) throw error;
      }
    },
    canRetry: (error) => !(error instanceof UserError),
    async giveUp({ buildId }, error) {
      const { steps, agentId } = await loadBuild(context.db, buildId);
      const reason =
        error instanceof UserError
          ? error.message
          : (troubleIn(error) ?? 'Something went wrong on the server. Its log has the details.');
      const progress = { steps: stopped(steps), errors: [reason], verdict: 'FAIL' as const };
      await transact(context.db, agentId, (transaction) =>
        moveBuild(context, transaction, buildId, { from: ['queued', 'running'], to: 'failed', progress }),
      );
    },
  };
}
