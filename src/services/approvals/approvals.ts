import { randomUUID } from 'node:crypto';
import { UserError } from '../../brief/errors.js';
import { countOf, isBlank } from '../../brief/text.js';
import { withSeverity } from '../../checks/findings.js';
import { updateAgentAt } from '../../store/agents.js';
import {
  approversOf,
  closeRequest,
  insertRequest,
  pendingFor,
  setDelivery,
  standingRequest,
} from '../../store/requests.js';
import type { ApproverRow, Decision, RequestRow } from '../../store/tables.js';
import { permit } from '../access/agents.js';
import { canDecide, isRequester } from '../access/requests.js';
import type { Agents } from '../agents.js';
import { type Approval, loadApproval } from './approval-record.js';
import type { Builds } from '../builds/builds.js';
import type { Actor, ServiceContext } from '../context.js';
import { chooseDestination, PACKAGE_ONLY } from '../deploy/destination.js';
import { transact } from '../../store/transact.js';

export type { Decision, RequestState } from '../../store/tables.js';

export const COMMENT_LENGTH = 2000;

export class Approvals {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
    private readonly builds: Builds,
  ) {}

  /**
   * Asks for approval of the newest revision, to go to the destination named `to`. Asking again gives the request
   * that already stands for it, unless that was approved for somewhere else.
   */
  async request(actor: Actor, agentId: string, revision: number, to = PACKAGE_ONLY): Promise<Approval> {
    const { db, jobs, config } = this.context;
    const { findings, brief } = await this.agents.review(await this.agents.open(actor, agentId, revision));
    const errors = withSeverity(findings, 'error');
    if (errors.length > 0)
      throw new UserError('blocked', `Mend ${countOf(errors.length, 'error')} before asking for approval.`);
    const destinationJson = JSON.stringify(chooseDestination(config, brief, to));
    const approverIds = this.approversFor(actor);
    const travelling = findings.filter(
      ({ severity, waiver }) => severity === 'warning' || waiver !== undefined,
    );

    const id = await transact(db, agentId, async (transaction) => {
      const agent = await permit({ db: transaction, config }, actor, 'change', agentId);
      if (agent.revision !== revision) {
        throw new UserError(
          'conflict',
          'The agent has changed since that card was shown. Look it over, then ask again.',
        );
      }
      const standing = await standingRequest(transaction, agentId, revision);
      if (standing?.state === 'pending' && standing.destinationJson !== destinationJson)
        throw new UserError('conflict', 'A request for another place is waiting. Withdraw it first.');
      if (standing && (standing.state !== 'approved' || standing.destinationJson === destinationJson))
        return standing.id;
      const request: RequestRow = {
        id: randomUUID(),
        tenantId: actor.tenantId,
        agentId,
        revision,
        requesterId: actor.id,
        requesterName: actor.name,
        state: 'pending',
        findingsJson: JSON.stringify(travelling.map(({ fix, ...finding }) => finding)),
        destinationJson,
        deciderId: null,
        deciderName: null,
        comment: null,
        createdAt: Date.now(),
        closedAt: null,
      };
      await insertRequest(transaction, request, approverIds);
      await updateAgentAt(transaction, agentId, revision, {
        status: 'awaiting-approval',
        listedAt: agent.listedAt ?? request.createdAt,
      });
      for (const approverId of approverIds) {
        await jobs.enqueue(
          transaction,
          'ask-approver',
          { requestId: request.id, approverId },
          { lane: request.id },
        );
      }
      return request.id;
    });
    return loadApproval(db, id);
  }

  /** The first decision stands. A later one changes nothing and gets the request as it is. */
  async decide(actor: Actor, requestId: string, decision: Decision, comment = ''): Promise<Approval> {
    const { db, jobs } = this.context;
    const approval = await this.view(actor, requestId);
    if (!canDecide(actor, approval, approval.approvers))
      throw new UserError('forbidden', 'You cannot decide on your own request.');
    if (approval.state !== 'pending') return approval;
    const { identity, approvers } = this.context.config;
    if (identity && !approvers.includes(actor.id))
      throw new UserError('forbidden', 'You are no longer an approver.');
    if (decision !== 'approved' && isBlank(comment))
      throw new UserError('invalid-input', 'Say why, so that the requester knows what to do next.');
    if (comment.length > COMMENT_LENGTH)
      throw new UserError(
        'invalid-input',
        `Keep the comment within ${countOf(COMMENT_LENGTH, 'character')}.`,
      );

    await transact(db, approval.agentId, async (transaction) => {
      const outcome = {
        state: decision,
        deciderId: actor.id,
        deciderName: actor.name,
        comment: comment.trim() || null,
      };
      const closed = await closeRequest(transaction, { id: requestId }, outcome);
      if (!closed) return;
      await updateAgentAt(transaction, closed.agentId, closed.revision, { status: decision });
      await jobs.enqueue(transaction, 'show-request', { requestId }, { lane: requestId });
      // The build's own card tells the requester of an approval.
      if (decision === 'approved') await this.builds.enqueue(transaction, closed);
      else await jobs.enqueue(transaction, 'tell-requester', { requestId }, { lane: requestId });
    });
    return loadApproval(db, requestId);
  }

  async withdraw(actor: Actor, requestId: string): Promise<Approval> {
    const { db, jobs } = this.context;
    const approval = await this.view(actor, requestId);
    if (!isRequester(actor, approval))
      throw new UserError('forbidden', 'Only the requester can withdraw a request.');
    await transact(db, approval.agentId, async (transaction) => {
      const closed = await closeRequest(transaction, { id: requestId }, { state: 'withdrawn' });
      if (!closed) return;
      await updateAgentAt(transaction, closed.agentId, closed.revision, { status: 'draft' });
      await jobs.enqueue(transaction, 'show-request', { requestId }, { lane: requestId });
    });
    return loadApproval(db, requestId);
  }

  async view(actor: Actor, requestId: string): Promise<Approval> {
    const approval = await loadApproval(this.context.db, requestId);
    if (isRequester(actor, approval) || canDecide(actor, approval, approval.approvers)) return approval;
    throw new UserError('forbidden', 'You are not an approver of this request.');
  }

  /** The pending or decided request for a revision of the actor's agent. */
  async standingFor(actor: Actor, agentId: string, revision: number): Promise<Approval | undefined> {
    const request = await standingRequest(this.context.db, agentId, revision);
    return request && this.view(actor, request.id);
  }

  waitingFor(actor: Actor): Promise<(RequestRow & { agentName: string })[]> {
    return pendingFor(this.context.db, actor.tenantId, actor.id);
  }

  /** For notices, which run on nobody's behalf. */
  record(requestId: string): Promise<Approval> {
    return loadApproval(this.context.db, requestId);
  }

  /** A failed delivery is shown to the requester, who would otherwise wait for nothing. */
  async noteDelivery(requestId: string, personId: string, delivery: ApproverRow['delivery']): Promise<void> {
    const { db, jobs } = this.context;
    await transact(db, requestId, async (transaction) => {
      await setDelivery(transaction, { requestId, personId, delivery });
      const approvers = await approversOf(transaction, requestId);
      if (approvers.every((approver) => approver.delivery === 'failed')) {
        await jobs.enqueue(transaction, 'tell-requester', { requestId }, { lane: requestId });
      }
    });
  }

  private approversFor(requester: Actor): string[] {
    const { identity, approvers } = this.context.config;
    if (!identity) return [requester.id];
    const others = approvers.filter((id) => id !== requester.id);
    if (others.length > 0) return others;
    throw new UserError(
      'blocked',
      'You are the only approver, and nobody approves their own request. Ask an administrator to name another.',
    );
  }
}
