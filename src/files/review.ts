import { decisionSteps } from '../brief/decisions.js';
import { withImportedContent } from '../engine/imported-files.js';
import { resolveDecided, type ResolveOptions } from '../engine/resolve.js';
import { type Review, reviewAgent } from '../engine/review.js';
import type { BriefWithFiles } from '../engine/subject.js';
import type { ResolvedAgent } from '../targets/target.js';
import { studyFiles } from './materials.js';
import { readPolicy } from './policy.js';
import { inSlice, inSlices } from './slices.js';

export interface CheckSettings extends Omit<ResolveOptions, 'materials'> {
  policyFile?: string | undefined;
}

/** Resolves a brief together with what its files say. */
export async function resolveSubject(
  subject: BriefWithFiles,
  settings: CheckSettings,
  study = studyFiles,
): Promise<ResolvedAgent> {
  const decided = await inSlices(decisionSteps(subject.brief));
  const brief = await withImportedContent({ ...subject, brief: decided });
  const { publisher, publisherPrefix, appId } = settings;
  const materials = await study({ ...subject, brief });
  return inSlice(() => resolveDecided(brief, { publisher, publisherPrefix, appId, materials }));
}

/** The one way that the bot, the API, the library and a build check a brief. */
export async function reviewBrief(
  subject: BriefWithFiles,
  settings: CheckSettings,
  forBuild = false,
): Promise<Review> {
  const [agent, policy] = await Promise.all([
    resolveSubject(subject, settings),
    readPolicy(settings.policyFile),
  ]);
  return reviewAgent(agent, { policy, forBuild }, subject.source, inSlices);
}
