import type { Materials } from '../../authoring/materials.js';
import { withDecisions } from '../../brief/decisions.js';
import { UserError } from '../../brief/errors.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Finding } from '../../checks/rule.js';
import { findBrief } from '../../store/agents.js';
import { approvedBefore, approversOf, findRequest } from '../../store/requests.js';
import type { ApproverRow, Db, RequestRow } from '../../store/tables.js';
import { roundsOfAgent } from '../../store/test-runs.js';
import type { Destination } from '../deploy/destination.js';
import { readApis } from '../files/api-descriptions.js';
import { uploadsOf } from '../files/uploaded-files.js';

/** A request with the content that it is for. */
export interface Approval extends RequestRow {
  brief: Brief;
  /** The brief's API descriptions, which say what its actions reach and change. */
  apis: Materials['apis'];
  /** The warnings and waivers as they stood when approval was requested. */
  findings: Finding[];
  destination: Destination;
  approvers: ApproverRow[];
  /** Local mode only: the requester is their own approver. */
  isSelfApproval: boolean;
  /** What to compare it with: the last approved revision, or else the one before the first fixes. */
  baseline: { revision: number; brief: Brief; wasApproved: boolean } | undefined;
}

async function baselineOf(db: Db, request: RequestRow): Promise<Approval['baseline']> {
  const approved = await approvedBefore(db, request);
  const [firstFix] = approved ? [] : await roundsOfAgent(db, request.agentId);
  const revision = approved?.revision ?? (firstFix && firstFix.revision - 1);
  if (revision === undefined || revision >= request.revision) return undefined;
  const brief = await findBrief(db, request.agentId, revision);
  return brief && { revision, brief, wasApproved: approved !== undefined };
}

/** Not for use in a transaction: it may wait for a description that another request is reading. */
export async function loadApproval(db: Db, requestId: string): Promise<Approval> {
  const request = await findRequest(db, requestId);
  const brief = request && (await findBrief(db, request.agentId, request.revision));
  if (!request || !brief) throw new UserError('not-found', 'I cannot find that request.');
  const approvers = await approversOf(db, requestId);
  return {
    ...request,
    brief,
    apis: await readApis(withDecisions(brief), uploadsOf(db, request.agentId), new Map()),
    findings: JSON.parse(request.findingsJson) as Finding[],
    destination: JSON.parse(request.destinationJson) as Destination,
    approvers,
    baseline: await baselineOf(db, request),
    isSelfApproval: approvers.some(({ personId }) => personId === request.requesterId),
  };
}
