import { UserError } from '../../base/errors.js';
import { withDecisions } from '../../brief/decisions.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Finding } from '../../checks/rule.js';
import { findBrief } from '../../store/agents.js';
import { eventsOfAgent } from '../../store/events.js';
import { findWithApprovers, type RequestWithApprovers } from '../../store/requests.js';
import type { Db } from '../../store/tables.js';
import type { Destination } from './destination.js';

/** A request with the content that it is for. */
export interface Approval extends RequestWithApprovers {
  /** As it was written. */
  brief: Brief;
  /** With its decisions applied, as it is shown and built. */
  decided: Brief;
  /** The warnings and waivers as they stood when approval was requested. */
  findings: Finding[];
  destination: Destination;
  /** Why the policy wants a second approver, as phrases that follow "it". */
  secondReasons: string[];
  /** The names of those who have approved, in that order. */
  approvedBy: string[];
  /** Local mode only: the requester is their own approver. */
  isSelfApproval: boolean;
  /** The name of the owner who withdrew it. */
  withdrawnBy: string | null;
}

export async function loadApproval(db: Db, requestId: string): Promise<Approval> {
  const request = await findWithApprovers(db, requestId);
  const brief = request && (await findBrief(db, request.agentId, request.revision));
  if (!request || !brief) throw new UserError('not-found', 'I cannot find that request.');
  const { approvers, state, deciderId, deciderName } = request;
  const earlier = approvers.filter((each) => each.state === 'approved' && each.personId !== deciderId);
  const withdrawals =
    state === 'withdrawn' ? await eventsOfAgent(db, request.agentId, ['request.withdrawn']) : [];
  return {
    ...request,
    withdrawnBy: withdrawals.find(({ subjectId }) => subjectId === requestId)?.actorName ?? null,
    brief,
    decided: withDecisions(brief),
    findings: JSON.parse(request.findingsJson) as Finding[],
    destination: JSON.parse(request.destinationJson) as Destination,
    secondReasons: JSON.parse(request.secondReasonsJson) as string[],
    approvedBy: [
      ...earlier.map(({ personName }) => personName),
      state === 'approved' ? deciderName : null,
    ].filter((name) => name !== null),
    isSelfApproval: approvers.some(({ personId }) => personId === request.requesterId),
  };
}
