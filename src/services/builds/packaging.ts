import { v5 as uuidFromName } from 'uuid';
import type { Files } from '../../base/files.js';
import { countOf, oneLine } from '../../base/text.js';
import { publisherOf } from '../../brief/publisher.js';
import { targetOf } from '../../brief/target.js';
import { gravestFirst, withSeverity } from '../../checks/findings.js';
import type { Finding } from '../../checks/rule.js';
import type { BuildConfig } from '../../settings/config.js';
import { loadTarget } from '../../targets/load.js';
import { reconcileOutputs } from '../../targets/reconcile/index.js';
import { verdictOf } from '../../targets/reconcile/items.js';
import { reportMarkdown } from '../../targets/report/document.js';
import { composeReport, type ReportFacts } from '../../targets/report/index.js';
import type { BuildInput } from '../../targets/target.js';
import { type Subject, withFileContents } from '../files/materials.js';
import { reviewBrief } from '../reviews.js';
import {
  BUILD_STEPS,
  type BuildStep,
  changeOf,
  type StepChange,
  stepsOf,
  TENANT_STEPS,
} from './build-steps.js';

export type { StepChange };

export interface PackageRequest extends Subject {
  settings: BuildConfig;
  version: string;
  /** Used when the brief names none. With neither, the id follows from the agent's name. */
  appId?: string;
  /** Further rows for the report's overview. */
  provenance?: ReportFacts['overview'];
  onStep?: (change: StepChange) => void | Promise<void>;
}

export interface PackageResult {
  findings: Finding[];
  /** Empty when an error stopped the build. */
  outputs: Files;
  nextSteps: string[];
}

/** What a brief that passed its checks came to. */
export interface Compiled extends PackageResult {
  input: BuildInput;
}

export const REPORT_FILE = 'build-report.md';

export const PACKAGED_OVERVIEW: ReportFacts['overview'] = [
  ['State', 'Packaged: the files were reopened and verified. Nothing was uploaded or published.'],
  [
    'Not assessed',
    'Microsoft’s content screening, licences, and whether users can open the sources. These need a tenant.',
  ],
];

// Changing this would give every agent a new identity in the catalogs that already hold it.
const APP_ID_NAMESPACE = '7d0f4c5e-2a9b-4e31-9c68-5b1f0a3d8e42';

function summarise(findings: Finding[]): string {
  const [errors, warnings] = [withSeverity(findings, 'error'), withSeverity(findings, 'warning')];
  return `${countOf(errors.length, 'error')}, ${countOf(warnings.length, 'warning')}`;
}

/** Checks, compiles and verifies. There is no `input` when an error stopped it. */
export async function compileBrief(request: PackageRequest): Promise<Compiled | PackageResult> {
  const { settings, version } = request;
  const tell = async (step: BuildStep, status: StepChange['status'], detail = ''): Promise<void> => {
    await request.onStep?.(changeOf(step, status, detail));
  };
  const passes = async (step: BuildStep, found: Finding[]): Promise<boolean> => {
    const isSound = withSeverity(found, 'error').length === 0;
    await tell(step, isSound ? 'completed' : 'failed', summarise(found));
    const steps = stepsOf(BUILD_STEPS);
    if (!isSound)
      for (const later of steps.slice(steps.indexOf(step) + 1))
        await tell(later, 'skipped', 'An earlier step failed');
    return isSound;
  };

  await tell('check', 'running');
  const review = await reviewBrief(request, { ...settings, forBuild: true });
  if (!(await passes('check', review.findings)))
    return { findings: review.findings, outputs: new Map(), nextSteps: [] };

  await tell('compile', 'running');
  const { brief } = review;
  const target = await loadTarget(targetOf(brief));
  const publisher = publisherOf(brief, settings.publisher);
  const input: BuildInput = {
    brief,
    materials: await withFileContents(review.materials, { ...request, brief }),
    publisher,
    publisherPrefix: settings.publisherPrefix,
    appId:
      brief.appId ?? request.appId ?? uuidFromName(Buffer.from(oneLine(brief.agent.name)), APP_ID_NAMESPACE),
    version,
  };
  const outputs = target.compile(input);
  await tell('compile', 'completed', countOf(outputs.size, 'file'));

  await tell('verify', 'running');
  const verified = target.verify(outputs);
  const findings = gravestFirst([...review.findings, ...verified]);
  if (!(await passes('verify', verified))) return { findings, outputs: new Map(), nextSteps: [] };

  const tests = brief.evalSets.length > 0 && (await import('../../evals/files/write.js')).testSetCsv(brief);
  const all = tests ? new Map([...outputs, ['evals.csv', Buffer.from(tests)]]) : outputs;
  return { input, findings, outputs: all, nextSteps: target.nextSteps(input) };
}

/** A whole build with no tenant. It needs no store and no network. */
export async function packageBrief(request: PackageRequest): Promise<PackageResult> {
  const compiled = await compileBrief(request);
  if (!('input' in compiled)) return compiled;
  const { input, findings, outputs, nextSteps } = compiled;
  for (const step of stepsOf(TENANT_STEPS))
    await request.onStep?.(
      changeOf(step, 'skipped', 'The command line deploys nothing: that takes an approval'),
    );
  await request.onStep?.(changeOf('report', 'running'));
  const items = await reconcileOutputs(input, outputs);
  const report = reportMarkdown(
    composeReport({ ...compiled, items, overview: [...(request.provenance ?? []), ...PACKAGED_OVERVIEW] }),
  );
  await request.onStep?.(changeOf('report', 'completed', verdictOf(items)));
  return { findings, nextSteps, outputs: new Map([...outputs, [REPORT_FILE, Buffer.from(report)]]) };
}
