import { stringsIn } from '../../base/path.js';
import { type Change, type ComparedFile, contentSummary, diffBriefs } from '../../brief/diff.js';
import type { Brief } from '../../brief/schema/brief.js';
import { readApi } from '../../files/api-descriptions.js';
import { documentText } from '../../files/document-text.js';
import { findBrief } from '../../store/agents.js';
import type { FileInfo } from '../../store/files.js';
import { buildSummaries, isSamePlace, type Placement, placementsOf } from '../../store/placements.js';
import { decidedBefore, replacedRequests } from '../../store/requests.js';
import type { Db, RequestRow } from '../../store/tables.js';
import { roundsOfAgent } from '../../store/test-runs.js';
import type { Approval } from '../records/approval-record.js';
import { uploadsOf } from '../uploads/uploaded-files.js';

/** An earlier revision that a request is compared with. */
export interface Baseline {
  revision: number;
  brief: Brief;
  /** The request that was made for it. Absent for what is live, and for the revision before the first fixes. */
  request?: RequestRow | undefined;
  /** Of a request that ended undecided: the people who were sent it. It is shown to them alone. */
  sentTo?: string[];
  /** Where it is live, or may be. */
  placement?: Placement;
  changes: Change[];
}

/** An API description by its operations, and any other file by its text. */
async function contentOf(db: Db, { agentId, id }: FileInfo, isApi: boolean): Promise<unknown> {
  const file = await uploadsOf(db, agentId).open(id);
  const { api } = isApi ? await readApi(file) : {};
  if (api) {
    const { operations, ...rest } = api;
    const operation = operations.map(({ id: name, method, path, server, signIn, definition }) => ({
      ...definition,
      operationId: undefined,
      name,
      request: `${method} ${path}`,
      server,
      signIn,
    }));
    return { ...rest, operation };
  }
  return documentText(file);
}

/** Only a file that may have replaced another, or been replaced, is read. */
async function comparedFiles(
  db: Db,
  briefs: Brief[],
  uploads: FileInfo[],
): Promise<Map<string, ComparedFile>> {
  const byId = new Map(uploads.map((file) => [file.id, file]));
  const [before = new Map<string, boolean>(), after = before] = briefs.map(
    (brief) =>
      new Map(
        [...stringsIn(brief)].flatMap(([id, path]) =>
          byId.has(id) ? [[id, path.at(-1) === 'spec'] as const] : [],
        ),
      ),
  );
  const [gone, added] = [
    [...before].filter(([id]) => !after.has(id)),
    [...after].filter(([id]) => !before.has(id)),
  ];
  const toRead = new Map(gone.length > 0 && added.length > 0 ? [...gone, ...added] : []);
  const files = new Map<string, ComparedFile>();
  for (const file of uploads) {
    const isApi = toRead.get(file.id);
    const content = isApi === undefined ? undefined : await contentOf(db, file, isApi);
    files.set(file.id, { name: file.name, summary: contentSummary(file.size, file.sha256), content });
  }
  return files;
}

/** What the request's destination holds in the tenant, or held when the request was closed. */
export async function placementAt(db: Db, approval: Approval): Promise<Placement | undefined> {
  if (approval.destination.kind === 'package') return undefined;
  const there = (await buildSummaries(db, [approval.agentId])).filter(
    (build) => isSamePlace(build, approval) && build.createdAt < (approval.closedAt ?? Infinity),
  );
  return placementsOf(there).find(({ state }) => state !== 'packaged');
}

/**
 * In this order: a request that this one replaced, what was sent back since the last approval, what its destination
 * holds, and the last approved revision or the one before the first fixes.
 */
export async function baselinesOf(
  db: Db,
  approval: Approval,
  uploads: FileInfo[],
  placement: Placement | undefined,
): Promise<Baseline[]> {
  const approved = await decidedBefore(db, approval, ['approved']);
  const sentBack = await decidedBefore(db, approval, ['changes-requested', 'rejected']);
  const [firstFix] = approved ? [] : await roundsOfAgent(db, approval.agentId);
  const live = placement?.revision ? [placement.revision] : (placement?.possibleRevisions ?? []);
  const earlier: Omit<Baseline, 'brief' | 'changes'>[] = [
    ...(await replacedRequests(db, approval)).map(({ sentTo, ...request }) => ({
      revision: request.revision,
      request,
      sentTo,
    })),
    ...(sentBack && sentBack.createdAt > (approved?.createdAt ?? 0)
      ? [{ revision: sentBack.revision, request: sentBack }]
      : []),
    ...live.flatMap((revision) =>
      placement && revision !== approved?.revision ? [{ revision, placement }] : [],
    ),
    ...(approved ? [{ revision: approved.revision, request: approved }] : []),
    ...(firstFix ? [{ revision: firstFix.revision - 1 }] : []),
  ];
  const baselines: Baseline[] = [];
  for (const each of earlier) {
    if (each.revision >= approval.revision) continue;
    const brief = await findBrief(db, approval.agentId, each.revision);
    if (!brief) continue;
    const files = uploads.length > 0 ? await comparedFiles(db, [brief, approval.brief], uploads) : undefined;
    baselines.push({ ...each, brief, changes: diffBriefs(brief, approval.brief, files) });
  }
  return baselines;
}

/** Those that one person is shown, each revision once. */
export function baselinesFor(baselines: readonly Baseline[], personId: string): Baseline[] {
  return baselines
    .filter(({ sentTo }) => sentTo?.includes(personId) ?? true)
    .filter(({ revision }, index, all) => all.findIndex((each) => each.revision === revision) === index);
}
