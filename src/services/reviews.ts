import type { Materials } from '../authoring/materials.js';
import { withDecisions } from '../brief/decisions.js';
import type { Brief } from '../brief/schema/brief.js';
import { findInBrief, judge } from '../checks/engine.js';
import { type CheckStatus, statusOf } from '../checks/findings.js';
import type { Finding } from '../checks/rule.js';
import type { BuildConfig } from '../settings/config.js';
import { mergeFindings } from '../targets/locate.js';
import { studyFiles, type Subject } from './files/materials.js';
import { checkCarried, withCarriedContent } from './imports/carried.js';
import { readPolicy } from './policy.js';

export interface Review {
  status: CheckStatus;
  findings: Finding[];
  /** As it is built, with its decisions applied. */
  brief: Brief;
  materials: Materials;
}

/** The one way that the bot, the API, the command line and a build check a brief. */
export async function reviewBrief(
  subject: Subject,
  options: BuildConfig & { forBuild?: boolean },
): Promise<Review> {
  const brief = await withCarriedContent({ ...subject, brief: withDecisions(subject.brief) });
  const [materials, policy] = await Promise.all([
    studyFiles({ ...subject, brief }),
    readPolicy(options.policyFile),
  ]);
  const settings = { ...options, materials, policy };
  const ofCarried = subject.source?.coversCarried ? [] : await checkCarried(brief);
  const ofBrief = [...findInBrief(brief, settings), ...ofCarried];
  const findings = judge(subject.source ? mergeFindings(subject.source, ofBrief) : ofBrief, brief, settings);
  return { status: statusOf(findings), findings, brief, materials };
}
