import { stringsIn } from '../../base/path.js';
import { type Change, type ComparedFile, contentSummary, diffBriefs } from '../../brief/diff.js';
import type { Brief } from '../../brief/schema/brief.js';
import { readApi } from '../../files/api-descriptions.js';
import { documentText } from '../../files/document-text.js';
import { findBrief } from '../../store/agents.js';
import type { FileInfo } from '../../store/files.js';
import { decidedBefore } from '../../store/requests.js';
import type { Db, RequestRow } from '../../store/tables.js';
import { roundsOfAgent } from '../../store/test-runs.js';
import type { Approval } from '../records/approval-record.js';
import { uploadsOf } from '../uploads/uploaded-files.js';

/** An earlier revision that a request is compared with. */
export interface Baseline {
  revision: number;
  brief: Brief;
  /** The request that decided it. Absent for the revision before the first fixes. */
  request?: RequestRow | undefined;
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

/** What was sent back since the last approval, and then the last approved revision or the one before the first fixes. */
export async function baselinesOf(db: Db, approval: Approval, uploads: FileInfo[]): Promise<Baseline[]> {
  const approved = await decidedBefore(db, approval, ['approved']);
  const sentBack = await decidedBefore(db, approval, ['changes-requested', 'rejected']);
  const [firstFix] = approved ? [] : await roundsOfAgent(db, approval.agentId);
  const earlier = [
    ...(sentBack && sentBack.createdAt > (approved?.createdAt ?? 0)
      ? [{ revision: sentBack.revision, request: sentBack }]
      : []),
    ...(approved ? [{ revision: approved.revision, request: approved }] : []),
    ...(firstFix ? [{ revision: firstFix.revision - 1 }] : []),
  ];
  const baselines: Baseline[] = [];
  for (const each of earlier) {
    if (each.revision >= approval.revision || baselines.some(({ revision }) => revision === each.revision))
      continue;
    const brief = await findBrief(db, approval.agentId, each.revision);
    if (!brief) continue;
    const files = uploads.length > 0 ? await comparedFiles(db, [brief, approval.brief], uploads) : undefined;
    baselines.push({ ...each, brief, changes: diffBriefs(brief, approval.brief, files) });
  }
  return baselines;
}
