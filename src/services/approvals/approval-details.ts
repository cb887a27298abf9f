import type { Brief } from '../../brief/schema/brief.js';
import { studyApis } from '../../files/materials.js';
import { resolveSubject } from '../../files/review.js';
import { findBrief } from '../../store/agents.js';
import { approvedBefore, standingRequests } from '../../store/requests.js';
import type { Db, RequestRow } from '../../store/tables.js';
import { roundsOfAgent, runsOfAgent } from '../../store/test-runs.js';
import type { ResolvedAgent } from '../../targets/target.js';
import type { ServiceContext } from '../context.js';
import type { Approval } from '../records/approval-record.js';
import type { Destination } from '../records/destination.js';
import { loadRun, type TestRun } from '../records/run-record.js';
import { uploadsOf } from '../uploads/uploaded-files.js';

/** All that an approver is shown. */
export interface ApprovalDetails extends Approval {
  /** The revision, as its build will have it. */
  agent: ResolvedAgent;
  /** What to compare it with: the last approved revision, or else the one before the first fixes. */
  baseline: { revision: number; brief: Brief; wasApproved: boolean } | undefined;
  /** The latest with any answer, of this revision's tests or an earlier one's. */
  lastRun: TestRun | undefined;
  /** Of the same revision, for other destinations. */
  rejections: (Pick<RequestRow, 'deciderName' | 'comment'> & { destination: Destination })[];
}

async function baselineOf(db: Db, request: RequestRow): Promise<ApprovalDetails['baseline']> {
  const approved = await approvedBefore(db, request);
  const [firstFix] = approved ? [] : await roundsOfAgent(db, request.agentId);
  const revision = approved?.revision ?? (firstFix && firstFix.revision - 1);
  if (revision === undefined || revision >= request.revision) return undefined;
  const brief = await findBrief(db, request.agentId, revision);
  return brief && { revision, brief, wasApproved: approved !== undefined };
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
  const run = (await runsOfAgent(db, agentId)).find((each) => each.revision <= revision && each.answered > 0);
  return {
    ...approval,
    agent,
    baseline: await baselineOf(db, approval),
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
