import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { UserError } from '../../base/errors.js';
import { countOf } from '../../base/text.js';
import { totalOf, withSeverity } from '../../checks/findings.js';
import { firstRoute } from '../../checks/policy/policy.js';
import type { Review } from '../../engine/review.js';
import { readPolicy } from '../../files/policy.js';
import { updateAgentAt } from '../../store/agents.js';
import { headlineOf, markSubmitted } from '../../store/headlines.js';
import { insertRequest, standingRequests } from '../../store/requests.js';
import type { RequestRow } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import { permit } from '../access/agents.js';
import { passedOver } from '../access/requests.js';
import type { Actor, ServiceContext } from '../context.js';
import { chooseDestination, destinationLabel } from '../records/destination.js';
import { recordStep } from '../transitions/announce.js';
import { setDeadlines } from './deadlines.js';
import { secondReasons } from './risks.js';
import {
  type ApproverCandidate,
  ask,
  eligibleAmong,
  listedApprovers,
  managerOrList,
  routeLater,
  whyNobody,
} from './routing.js';

/** Undefined when Graph does not answer at once. A job then goes on looking. */
export async function firstApprovers(
  context: ServiceContext,
  request: Pick<RequestRow, 'agentId' | 'revision' | 'requesterId' | 'route'>,
): Promise<ApproverCandidate[] | undefined> {
  const { requesterId } = request;
  if (!context.config.identity) return [{ personId: requesterId, via: 'list' }];
  const unavailable = await passedOver(context.db, request);
  if (request.route === 'list') return listedApprovers(context, unavailable);
  const signal = AbortSignal.timeout(context.timing.approversMs);
  // Getting a token heeds no signal of ours.
  const timeIsUp = once(signal, 'abort').then(() => undefined);
  return Promise.race([
    managerOrList(context, requesterId, unavailable, signal).catch(() => undefined),
    timeIsUp,
  ]);
}

/** A call for changes holds for every destination, and a rejection for its own. */
function standingFor(all: readonly RequestRow[], destinationJson: string): RequestRow | undefined {
  const pending = all.find(({ state }) => state === 'pending');
  if (pending && pending.destinationJson !== destinationJson)
    throw new UserError('conflict', 'A request for another place is waiting. Withdraw it first.');
  return (
    pending ??
    all.find(
      (each, index) =>
        each.state === 'changes-requested' ||
        (each.destinationJson === destinationJson && (index === 0 || each.state === 'rejected')),
    )
  );
}

/** Gives the id of the new request, or of the one that already stands. */
export async function makeRequest(
  context: ServiceContext,
  actor: Actor,
  { agentId, revision, to }: { agentId: string; revision: number; to: string },
  review: Review,
): Promise<string> {
  const { db, config } = context;
  const errors = withSeverity(review.findings, 'error');
  if (errors.length > 0)
    throw new UserError('blocked', `Mend ${countOf(totalOf(errors), 'error')} before asking for approval.`);
  const destination = chooseDestination(config, review.agent.target, to);
  const policy = await readPolicy(config.policyFile);
  const reasons = secondReasons(config, policy, review.agent, destination);
  const travelling = review.findings.filter(
    ({ severity, waiver }) => severity === 'warning' || waiver !== undefined,
  );
  const request: RequestRow = {
    id: randomUUID(),
    tenantId: actor.tenantId,
    agentId,
    revision,
    requesterId: actor.id,
    requesterName: actor.name,
    state: 'pending',
    findingsJson: JSON.stringify(travelling.map(({ fix, ...finding }) => finding)),
    destinationJson: JSON.stringify(destination),
    route: firstRoute(policy),
    secondReasonsJson: JSON.stringify(reasons),
    deciderId: null,
    deciderName: null,
    comment: null,
    expiresAt: null,
    remindedAt: null,
    createdAt: Date.now(),
    closedAt: null,
  };
  const found = await firstApprovers(context, request);
  const fewest = config.identity && request.route === 'list' && reasons.length > 0 ? 2 : 1;

  return transact(db, agentId, async (transaction) => {
    const agent = await permit({ db: transaction, config }, actor, 'change', agentId);
    if (agent.revision !== revision)
      throw new UserError(
        'conflict',
        'The agent has changed since that card was shown. Look it over, then ask again.',
      );
    const standing = standingFor(
      await standingRequests(transaction, agentId, revision),
      request.destinationJson,
    );
    if (standing) return standing.id;
    // In local mode the requester is the one approver.
    const approvers = found && config.identity ? await eligibleAmong(transaction, request, found) : found;
    if (found && approvers && approvers.length < fewest)
      throw new UserError('blocked', whyNobody(found, approvers));
    await insertRequest(transaction, request);
    await markSubmitted(transaction, agent, { revision, ...headlineOf(review.agent.brief) });
    await updateAgentAt(transaction, agentId, revision, {
      status: 'awaiting-approval',
      listedAt: agent.listedAt ?? request.createdAt,
    });
    await recordStep(transaction, request, 'made', { actor, detail: destinationLabel(destination) });
    await setDeadlines(context, transaction, request.id, policy);
    await (approvers
      ? ask(context, transaction, { ...request, approvers: [] }, approvers)
      : routeLater(context, transaction, request.id));
    return request.id;
  });
}
