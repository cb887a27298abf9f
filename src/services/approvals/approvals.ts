import { containsSecret } from '../../authoring/secrets.js';
import { UserError } from '../../base/errors.js';
import { countOf, isBlank } from '../../base/text.js';
import { firstRoute, waitingTimes } from '../../checks/policy/policy.js';
import { readPolicy } from '../../files/policy.js';
import {
  lastEndedFor,
  pendingFor,
  replacedRequests,
  standingRequest,
  type WaitingRequest,
} from '../../store/requests.js';
import type { ApprovalDecision, ApproverRow, RequestRow } from '../../store/tables.js';
import { allows, permit } from '../access/agents.js';
import { permitDeciding, permitReading } from '../access/requests.js';
import { type Agents, type Draft, SECRET_REFUSAL } from '../agents.js';
import type { Builds } from '../builds/builds.js';
import type { Actor, ServiceContext } from '../context.js';
import { personMeant } from '../people.js';
import { type Approval, loadApproval } from '../records/approval-record.js';
import { PACKAGE_ONLY } from '../records/destination.js';
import { type ApprovalDetails, withDetails } from './approval-details.js';
import { applyDecision, applyDelegation } from './deciding.js';
import { Deliveries } from './delivery.js';
import { abandon, whilePending } from './pending.js';
import { firstApprovers, makeRequest } from './requesting.js';
import type { ApproverCandidate } from './routing.js';

export const COMMENT_LENGTH = 2000;

export class Approvals {
  readonly deliveries: Deliveries;

  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
    private readonly builds: Builds,
  ) {
    this.deliveries = new Deliveries(context);
  }

  /**
   * Asks for approval of the newest revision, to go to the destination named `to`. Asking again gives the request
   * that already stands for it, unless that was approved or rejected for somewhere else.
   */
  async request(actor: Actor, agentId: string, revision: number, to = PACKAGE_ONLY): Promise<Approval> {
    const review = await this.agents.review(await this.agents.open(actor, agentId, revision));
    return this.record(await makeRequest(this.context, actor, { agentId, revision, to }, review));
  }

  /** The decision that closes a request stands. A later one changes nothing and gets the request as it is. */
  async decide(actor: Actor, requestId: string, decision: ApprovalDecision, comment = ''): Promise<Approval> {
    const approval = await this.toDecide(actor, requestId);
    if (approval.state !== 'pending') return approval;
    if (decision !== 'approved' && isBlank(comment))
      throw new UserError('invalid-input', 'Say why, so that the requester knows what to do next.');
    if (containsSecret(comment)) throw new UserError('invalid-input', SECRET_REFUSAL);
    if (comment.length > COMMENT_LENGTH)
      throw new UserError(
        'invalid-input',
        `Keep the comment within ${countOf(COMMENT_LENGTH, 'character')}.`,
      );
    const verdict = { actor, decision, comment: comment.trim() || null };
    await whilePending(this.context.db, requestId, (transaction, request) =>
      applyDecision(this.context, this.builds, transaction, request, verdict),
    );
    return this.record(requestId);
  }

  /** Passes the actor's say to someone else, given by object id, address or full name. */
  async delegate(actor: Actor, requestId: string, toPersonId: string): Promise<Approval> {
    const approval = await this.toDecide(actor, requestId);
    if (approval.state !== 'pending') return approval;
    if (!this.context.config.identity)
      throw new UserError('blocked', 'In local mode there is nobody to delegate to.');
    if (containsSecret(toPersonId)) throw new UserError('invalid-input', SECRET_REFUSAL);
    const to = await personMeant(this.context, toPersonId);
    await whilePending(this.context.db, requestId, (transaction, request) =>
      applyDelegation(this.context, transaction, request, actor, to),
    );
    return this.record(requestId);
  }

  async withdraw(actor: Actor, requestId: string): Promise<Approval> {
    const { agentId } = await this.view(actor, requestId);
    await permit(this.context, actor, 'change', agentId);
    await whilePending(this.context.db, requestId, (transaction, request) =>
      abandon(this.context, transaction, request, 'withdrawn', { actor }),
    );
    return this.record(requestId);
  }

  /** `isOwn` is true for the agent's owners. */
  async view(actor: Actor, requestId: string): Promise<Approval & { isOwn: boolean }> {
    const approval = await this.record(requestId);
    return { ...approval, isOwn: allows(await permitReading(this.context, actor, approval), 'change') };
  }

  /** Adds what only an approver's card needs, which costs more to read. */
  detail(approval: Approval): Promise<ApprovalDetails> {
    return withDetails(this.context, approval);
  }

  /** Who would be asked if the actor sent this draft of theirs now. Undefined when Graph does not answer at once. */
  async expectedFor(actor: Actor, { id, revision }: Draft): Promise<ApproverCandidate[] | undefined> {
    const route = firstRoute(await readPolicy(this.context.config.policyFile));
    return firstApprovers(this.context, { agentId: id, revision, requesterId: actor.id, route });
  }

  async waitingTimes(): Promise<ReturnType<typeof waitingTimes>> {
    return waitingTimes(await readPolicy(this.context.config.policyFile));
  }

  /** The latest pending or decided request for a revision of the actor's agent. */
  async standingFor(actor: Actor, agentId: string, revision: number): Promise<Approval | undefined> {
    const request = await standingRequest(this.context.db, agentId, revision);
    return request && this.view(actor, request.id);
  }

  /** Oldest first. `withApproved` adds those that the actor has approved and that wait for a second approver. */
  async waitingFor(actor: Actor, withApproved = false): Promise<WaitingRequest[]> {
    const seats = await pendingFor(
      this.context.db,
      actor.tenantId,
      actor.id,
      withApproved ? ['asked', 'approved'] : ['asked'],
    );
    return seats.filter(({ via }) => !this.isOffTheList({ personId: actor.id, via }));
  }

  /** Requests that wait for the actor no more: those that went on to others, then the last few to have ended. */
  async endedFor(actor: Actor): Promise<Approval[]> {
    const { db } = this.context;
    const withOthers = await pendingFor(db, actor.tenantId, actor.id, ['delegated', 'approved']);
    const seats = [...withOthers.reverse(), ...(await lastEndedFor(db, actor.tenantId, actor.id))];
    const held = seats.filter(({ via }) => !this.isOffTheList({ personId: actor.id, via }));
    return Promise.all(held.map(({ id }) => this.record(id)));
  }

  /** The undecided request that the actor was asked about before this one took its place. */
  async replacedBy(actor: Actor, request: RequestRow): Promise<RequestRow | undefined> {
    return (await replacedRequests(this.context.db, request)).find(({ sentTo }) => sentTo.includes(actor.id));
  }

  /** Whether someone was asked as one of the organisation's approvers, and has been taken off that list. */
  isOffTheList({ personId, via }: Pick<ApproverRow, 'personId' | 'via'>): boolean {
    const { identity, approvers } = this.context.config;
    return identity !== undefined && via === 'list' && !approvers.includes(personId);
  }

  /** For notices, which run on nobody's behalf, and for the card that a whole channel sees. */
  record(requestId: string): Promise<Approval> {
    return loadApproval(this.context.db, requestId);
  }

  /** The request, for someone who may decide on it. */
  async toDecide(actor: Actor, requestId: string): Promise<Approval> {
    const approval = await this.view(actor, requestId);
    await permitDeciding(this.context, actor, approval, approval.approvers);
    return approval;
  }
}
