import { changeOf, stepsOf, TENANT_STEPS } from '../engine/build-steps.js';
import {
  compileAgent,
  type Compiled,
  type CompileOptions,
  finishBuild,
  packageOnly,
  type PackageResult,
} from '../engine/package.js';
import type { ReportFacts } from '../engine/report/index.js';
import type { BriefWithFiles } from '../engine/subject.js';
import { type CheckSettings, reviewBrief } from './review.js';

export interface PackageRequest extends BriefWithFiles, CompileOptions {
  settings: CheckSettings;
  /** Further rows for the report's overview. */
  provenance?: ReportFacts['overview'];
}

export function compileBrief(request: PackageRequest): Promise<Compiled | PackageResult> {
  return compileAgent(() => reviewBrief(request, request.settings, true), request);
}

/** A whole build with no tenant. It needs no store and no network. */
export async function packageBrief(request: PackageRequest): Promise<PackageResult> {
  const compiled = await compileBrief(request);
  if (!('input' in compiled)) return compiled;
  for (const step of stepsOf(TENANT_STEPS))
    await request.onStep?.(
      changeOf(step, 'skipped', 'The command line deploys nothing: that takes an approval'),
    );
  await request.onStep?.(changeOf('report', 'running'));
  const { verdict, outputs } = finishBuild(compiled, packageOnly(compiled), request.provenance ?? []);
  await request.onStep?.(changeOf('report', 'completed', verdict));
  return { findings: compiled.findings, nextSteps: compiled.nextSteps, outputs };
}
