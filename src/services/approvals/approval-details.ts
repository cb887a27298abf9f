import { studyApis } from '../../files/materials.js';
import { resolveSubject } from '../../files/review.js';
import { uploadsOfAgent } from '../../store/files.js';
import type { Placement } from '../../store/placements.js';
import { standingRequests } from '../../store/requests.js';
import type { RequestRow } from '../../store/tables.js';
import { runsOfAgent } from '../../store/test-runs.js';
import type { ResolvedAgent } from '../../targets/target.js';
import type { ServiceContext } from '../context.js';
import type { Approval } from '../records/approval-record.js';
import type { Destination } from '../records/destination.js';
import { loadRun, type TestRun } from '../records/run-record.js';
import { uploadsOf } from '../uploads/uploaded-files.js';
import { type Baseline, baselinesOf, placementAt } from './baselines.js';

/** All that an approver is shown. */
export interface ApprovalDetails extends Approval {
  /** The revision, as its build will have it. */
  agent: ResolvedAgent;
  /** What to compare it with, the most telling first. */
  baselines: Baseline[];
  /** What its destination holds in the tenant. */
  placement: Placement | undefined;
  /** The names of the agent's uploads, by id. */
  fileNames: ReadonlyMap<string, string>;
  /** The latest with any answer, of this revision's tests or an earlier one's. */
  lastRun: TestRun | undefined;
  /** Of the same revision, for other destinations. */
  rejections: (Pick<RequestRow, 'deciderName' | 'comment'> & { destination: Destination })[];
}

/** Not for use in a transaction: it may wait for a description that another request is reading. */
export async function withDetails(
  { db, config }: Pick<ServiceContext, 'db' | 'config'>,
  approval: Approval,
): Promise<ApprovalDetails> {
  const { id, agentId, revision } = approval;
  const files = uploadsOf(db, agentId);
  const agent = await resolveSubject(
    { brief: approval.brief, files },
    { ...config, appId: agentId },
    studyApis,
  );
  const uploads = await uploadsOfAgent(db, agentId);
  const run = (await runsOfAgent(db, agentId)).find((each) => each.revision <= revision && each.answered > 0);
  const placement = await placementAt(db, approval);
  return {
    ...approval,
    agent,
    placement,
    baselines: await baselinesOf(db, approval, uploads, placement),
    fileNames: new Map(uploads.map((file) => [file.id, file.name])),
    lastRun: run && (await loadRun(db, run.id)),
    rejections: (await standingRequests(db, agentId, revision))
      .filter((other) => other.state === 'rejected' && other.id !== id)
      .map(({ deciderName, comment, destinationJson }) => ({
        deciderName,
        comment,
        destination: JSON.parse(destinationJson) as Destination,
      })),
  };
}
