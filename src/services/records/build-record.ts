import { UserError } from '../../base/errors.js';
import { laterVersion, versionAfterImport } from '../../brief/version.js';
import type { BuildStep, StepChange } from '../../engine/build-steps.js';
import type { Learning } from '../../evals/learnings.js';
import { findBuild } from '../../store/builds.js';
import { type FileInfo, filesOfBuild } from '../../store/files.js';
import { findLessons } from '../../store/learnings.js';
import { buildSummaries, type Standing, standingOf } from '../../store/placements.js';
import type { BuildRow, BuildState, Db } from '../../store/tables.js';
import type { BuiltItem, Verdict } from '../../targets/built-items.js';
import { targetOf } from '../../targets/index.js';
import type { Actor } from '../context.js';
import { type Approval, loadApproval } from './approval-record.js';
import type { GuardReport } from './guard-report.js';
import { learningForError } from './lessons.js';
import { stewardOf } from './steward.js';

/** What a person must do or allow before a build goes on. */
export interface Pause {
  kind: 'connection' | 'sign-in' | 'drift' | 'adopt';
  message: string;
  details: string[];
  url?: string;
  /** Stands for exactly what was shown, so that agreeing to it allows nothing newer. */
  key: string;
}

/** A Copilot Studio agent in a tenant, with all that a conversation with it needs. */
export interface LiveAgent {
  environmentName: string;
  environmentUrl: string;
  environmentId: string;
  schemaName: string;
  botId: string;
  authentication: 'none' | 'microsoft';
}

export interface BuildProgress {
  /** The latest change of each step that has begun. */
  steps: StepChange[];
  /** The steps that were read back, which a resumed build need not repeat. */
  checkpoints: BuildStep[];
  /** Why the build failed, or was cancelled. */
  errors: string[];
  nextSteps: string[];
  items: BuiltItem[];
  /** The guard runs its first three checks only. */
  quick?: boolean;
  guard?: GuardReport;
  pause?: Pause | undefined;
  /** The key of the pause that the owner last went on from. */
  agreed?: string | undefined;
  verdict?: Verdict | undefined;
  live?: LiveAgent;
  /** The id in the manifest that was submitted to the catalog. */
  catalogAppId?: string;
}

export const NO_PROGRESS: BuildProgress = {
  steps: [],
  checkpoints: [],
  errors: [],
  nextSteps: [],
  items: [],
};

export const UNDER_WAY: readonly BuildState[] = ['queued', 'running', 'paused'];

export interface Build extends BuildRow, BuildProgress, Standing {
  version: string;
  approval: Approval;
  /** Who is told about the build, and whose sign-in it uses. */
  steward: Actor;
  files: FileInfo[];
  /** What cleared an error like this one before. */
  learning: Learning | undefined;
  /** An earlier error has cleared, and the owner may say how. */
  hasLesson: boolean;
}

export function progressOf({ progressJson }: BuildRow): BuildProgress {
  return { ...NO_PROGRESS, ...(JSON.parse(progressJson) as Partial<BuildProgress>) };
}

export async function loadBuild(db: Db, id: string): Promise<Build> {
  const build = await findBuild(db, id);
  if (!build) throw new UserError('not-found', 'I cannot find that build.');
  const approval = await loadApproval(db, build.requestId);
  const first = versionAfterImport(approval.brief) ?? '1.0.0';
  const { tenantId, agentId, state } = build;
  const [error] = state === 'failed' ? progressOf(build).errors : [];
  return {
    ...build,
    ...progressOf(build),
    ...standingOf(id, await buildSummaries(db, [agentId])),
    // A catalog refuses a version that it has seen, so each build of an agent has a higher one.
    version: laterVersion(first, build.number - 1),
    approval,
    steward: await stewardOf(db, approval, [id]),
    learning: error ? await learningForError(db, tenantId, targetOf(approval.brief).id, error) : undefined,
    hasLesson: (await findLessons(db, { agentId, kind: 'build', state: 'proved' })).length > 0,
    files: await filesOfBuild(db, build.agentId, id),
  };
}
