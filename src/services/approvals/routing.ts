import { TenantError } from '../../clients/tenant-http.js';
import type { JobHandler } from '../../store/jobs/runner.js';
import {
  findWithApprovers,
  putApprover,
  type RequestWithApprovers,
  wasAnyManagerAsked,
} from '../../store/requests.js';
import type { ApproverRow, Db, RequestRow } from '../../store/tables.js';
import { barredFrom, passedOver } from '../access/requests.js';
import type { Jobs, ServiceContext } from '../context.js';
import { directory, isNotPermitted } from '../people.js';
import { abandon, whilePending } from './pending.js';

export type ApproverCandidate = Pick<ApproverRow, 'personId' | 'via'> &
  Partial<Pick<ApproverRow, 'personName' | 'delegatorName'>>;

const NOBODY =
  'Nobody is left to approve this: the agent’s owners and authors may not, and nobody approves twice. Ask an administrator to name another approver.';

const MOST_LEVELS = 10;
/** By default these tries take about 20 minutes. */
const PATIENT_TRIES = 8;

/** Those in whose place someone else is asked. Someone who passed the request on can be asked again. */
export async function unavailableFor(db: Db, request: RequestWithApprovers): Promise<string[]> {
  const seated = request.approvers.filter(({ state }) => state !== 'delegated');
  return [...(await passedOver(db, request)), ...seated.map(({ personId }) => personId)];
}

/** Which of those whose turn it is may decide. It is asked in the transaction, as owners change during a look-up. */
export async function eligibleAmong(
  transaction: Db,
  request: RequestRow,
  found: readonly ApproverCandidate[],
): Promise<ApproverCandidate[]> {
  const barred = await barredFrom(transaction, request);
  return found.filter(({ personId }) => !barred.includes(personId));
}

/** Why `eligible` are too few. */
export function whyNobody(
  found: readonly ApproverCandidate[],
  eligible: readonly ApproverCandidate[],
): string {
  const owner = found.find((each) => !eligible.includes(each));
  if (!owner) return NOBODY;
  const name = owner.personName ?? 'One of the organisation’s approvers';
  return `${name} should approve this, but is one of the agent’s owners, who may not. Remove them as a co-owner, or have them request approval.`;
}

export function listedApprovers(
  { config }: ServiceContext,
  unavailable: readonly string[],
): ApproverCandidate[] {
  return config.approvers
    .filter((id) => !unavailable.includes(id))
    .map((personId) => ({ personId, via: 'list' }));
}

/** The nearest manager who can be asked, or else the list. A fault of Graph is thrown, and never taken for "no manager". */
export async function managerOrList(
  context: ServiceContext,
  requesterId: string,
  unavailable: readonly string[],
  signal: AbortSignal,
): Promise<ApproverCandidate[]> {
  const graph = directory(context, signal);
  try {
    for (let level = 0, below = requesterId; level < MOST_LEVELS; level++) {
      const manager = await graph.managerOf(below);
      if (!manager) break;
      if (manager.canSignIn && !unavailable.includes(manager.id))
        return [{ personId: manager.id, personName: manager.name, via: 'manager' }];
      below = manager.id;
    }
  } catch (error) {
    if (!isNotPermitted(error)) throw error;
  }
  return listedApprovers(context, unavailable);
}

/** Makes people approvers, and has their cards delivered: the list's in the channel, where there is one. */
export async function ask(
  { jobs, config }: ServiceContext,
  transaction: Db,
  { id: requestId, approvers }: RequestWithApprovers,
  people: readonly ApproverCandidate[],
): Promise<void> {
  const fresh = { personName: null, delegatorName: null, comment: null, channelUserId: null };
  const channelId = config.identity && config.approvalChannel;
  const options = { lane: requestId };
  for (const person of people)
    await putApprover(transaction, { ...fresh, ...person, requestId, state: 'asked', delivery: 'waiting' });
  for (const { personId: approverId, via } of people) {
    const isAgain = approvers.some(({ personId }) => personId === approverId);
    await (channelId && via === 'list'
      ? jobs.enqueue(transaction, 'ask-channel', { requestId, channelId }, options)
      : jobs.enqueue(transaction, 'ask-approver', { requestId, approverId, isAgain }, options));
  }
}

/** Finds the manager for a request that nobody has, when that could not be done at once. */
export function routeRequestJob(context: ServiceContext): JobHandler<Jobs['route-request']> {
  const { db, jobs, timing, log } = context;
  const isUnheld = ({ approvers }: RequestWithApprovers): boolean =>
    approvers.every(({ state }) => state !== 'asked');
  return {
    async run({ requestId, tries = 0 }, stopping) {
      const request = await findWithApprovers(db, requestId);
      if (request?.state !== 'pending' || !isUnheld(request)) return;
      const unavailable = await unavailableFor(db, request);
      const found = await managerOrList(context, request.requesterId, unavailable, stopping).catch(
        async (error: unknown) => {
          if (!(error instanceof TenantError)) throw error;
          log.warn({ err: error, requestId }, 'A manager could not be looked up');
          // Where no manager was ever found, the list is the usual way and so no easier one.
          const givesUp = tries >= PATIENT_TRIES && !(await wasAnyManagerAsked(db));
          return givesUp ? listedApprovers(context, unavailable) : undefined;
        },
      );
      await whilePending(db, requestId, async (transaction, current) => {
        if (!isUnheld(current)) return;
        if (!found) {
          const delayMs = Math.min(timing.pollMs * 2 ** tries, timing.reviewMs);
          await jobs.enqueue(
            transaction,
            'route-request',
            { requestId, tries: tries + 1 },
            { lane: requestId, delayMs },
          );
          return;
        }
        const eligible = await eligibleAmong(transaction, current, found);
        if (eligible.length === 0)
          return abandon(context, transaction, current, 'voided', { detail: whyNobody(found, eligible) });
        await jobs.enqueue(transaction, 'show-request', { requestId }, { lane: requestId });
        await ask(context, transaction, current, eligible);
      });
    },
  };
}

/** After the card that asks has reached Teams, so that the card's update cannot come before the card. */
export function routeLater({ jobs }: ServiceContext, transaction: Db, requestId: string): Promise<void> {
  return jobs.enqueue(transaction, 'route-request', { requestId }, { lane: requestId, delayMs: 2000 });
}
