import { UserError } from '../../base/errors.js';
import { updateAgentAt } from '../../store/agents.js';
import { closeRequest, type RequestWithApprovers, updateApprover } from '../../store/requests.js';
import type { Db, ApprovalDecision } from '../../store/tables.js';
import { barredFrom, permitDeciding } from '../access/requests.js';
import type { Builds } from '../builds/builds.js';
import type { Actor, ServiceContext } from '../context.js';
import type { NamedPerson } from '../people.js';
import { announce, tellRequester } from '../transitions/announce.js';
import { abandon } from './pending.js';
import { ask, eligibleAmong, listedApprovers, routeLater, unavailableFor, whyNobody } from './routing.js';

// Each of these runs in the transaction of `whilePending`, so that presses at once count one after the other.

/** The second approver comes from the list, or else from further up the line of managers. */
async function seekSecond(
  context: ServiceContext,
  transaction: Db,
  request: RequestWithApprovers,
  first: Actor,
): Promise<void> {
  const others = request.approvers.filter(
    ({ personId, state }) => state === 'asked' && personId !== first.id,
  );
  if (others.some(({ delivery }) => delivery !== 'failed')) return;
  const listed = listedApprovers(context, await unavailableFor(transaction, request));
  const eligible = await eligibleAmong(transaction, request, listed);
  if (eligible.length > 0) await ask(context, transaction, request, eligible);
  else if (others.length > 0) await tellRequester(context, transaction, request.id);
  else if (listed.length === 0 && request.route === 'manager')
    await routeLater(context, transaction, request.id);
  else await abandon(context, transaction, request, 'voided', { detail: whyNobody(listed, eligible) });
}

export async function applyDecision(
  context: ServiceContext,
  builds: Builds,
  transaction: Db,
  request: RequestWithApprovers,
  { actor, decision, comment }: { actor: Actor; decision: ApprovalDecision; comment: string | null },
): Promise<void> {
  const { id: requestId, approvers } = request;
  const seat = await permitDeciding({ ...context, db: transaction }, actor, request, approvers);
  const particulars = { actor, ...(comment !== null && { detail: comment }) };
  if (decision === 'approved') {
    if (seat.state === 'approved') return;
    const isFirstOfTwo =
      request.secondReasonsJson !== '[]' &&
      actor.id !== request.requesterId &&
      approvers.every(({ state }) => state !== 'approved');
    await updateApprover(
      transaction,
      { requestId, personId: actor.id },
      { state: 'approved', personName: actor.name, comment: isFirstOfTwo ? comment : null },
    );
    if (isFirstOfTwo) {
      await announce(context, transaction, request, 'approved-in-part', particulars);
      return seekSecond(context, transaction, request, actor);
    }
  }
  const outcome = { state: decision, deciderId: actor.id, deciderName: actor.name, comment };
  await closeRequest(transaction, { id: requestId }, outcome);
  await updateAgentAt(transaction, request.agentId, request.revision, { status: decision });
  await announce(context, transaction, request, decision, particulars);
  // The build's own card tells the requester of an approval.
  if (decision === 'approved') await builds.enqueue(transaction, { ...request, ...outcome });
  else await tellRequester(context, transaction, requestId);
}

export async function applyDelegation(
  context: ServiceContext,
  transaction: Db,
  request: RequestWithApprovers,
  actor: Actor,
  to: NamedPerson,
): Promise<void> {
  const seat = await permitDeciding({ ...context, db: transaction }, actor, request, request.approvers);
  const theirs = request.approvers.find(({ personId }) => personId === to.id);
  const refusal = (message: string): UserError => new UserError('invalid-input', message);
  if (seat.state === 'approved') throw new UserError('forbidden', 'You have already approved this request.');
  if (to.id === actor.id) throw refusal('It is with you already. Pick someone else.');
  if (to.id === request.requesterId)
    throw refusal(`${to.name} made this request, and so cannot decide on it.`);
  if ((await barredFrom(transaction, request)).includes(to.id))
    throw refusal(`${to.name} owns this agent or worked on this revision, and so cannot decide on it.`);
  if (theirs?.state === 'approved')
    throw refusal(`${to.name} has already approved, and the second approver must be someone else.`);

  await updateApprover(
    transaction,
    { requestId: request.id, personId: actor.id },
    { state: 'delegated', personName: actor.name },
  );
  await announce(context, transaction, request, 'delegated', { actor, detail: to.name });
  await ask(context, transaction, request, [
    { personId: to.id, personName: to.name, via: 'delegation', delegatorName: actor.name },
  ]);
}
