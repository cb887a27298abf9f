import { type Policy, waitingTimes } from '../../checks/policy/policy.js';
import { readPolicy } from '../../files/policy.js';
import type { JobHandlers } from '../../store/jobs/queue.js';
import { markReminded, setExpiry } from '../../store/requests.js';
import type { Db } from '../../store/tables.js';
import type { Jobs, ServiceContext } from '../context.js';
import { recordStep } from '../transitions/announce.js';
import { abandon, whilePending } from './pending.js';

export async function setDeadlines(
  { jobs }: ServiceContext,
  transaction: Db,
  requestId: string,
  policy: Policy | undefined,
): Promise<void> {
  const { remindMs, expireMs } = waitingTimes(policy);
  await setExpiry(transaction, requestId, Date.now() + expireMs);
  await jobs.enqueue(transaction, 'remind-approvers', { requestId }, { lane: requestId, delayMs: remindMs });
  await jobs.enqueue(transaction, 'expire-request', { requestId }, { lane: requestId, delayMs: expireMs });
}

export function deadlineJobs(
  context: ServiceContext,
): JobHandlers<Pick<Jobs, 'time-request' | 'remind-approvers' | 'expire-request'>> {
  const { db, jobs, config } = context;
  return {
    'time-request': {
      async run({ requestId }) {
        const policy = await readPolicy(config.policyFile);
        await whilePending(db, requestId, async (transaction, { expiresAt }) => {
          if (expiresAt === null) await setDeadlines(context, transaction, requestId, policy);
        });
      },
    },
    'remind-approvers': {
      run: ({ requestId }) =>
        whilePending(db, requestId, async (transaction, request) => {
          const reached = request.approvers.filter(
            ({ state, delivery }) => state === 'asked' && delivery === 'delivered',
          );
          if (reached.length === 0 || !(await markReminded(transaction, requestId))) return;
          await recordStep(transaction, request, 'reminded');
          const channelId = config.approvalChannel;
          const options = { lane: requestId };
          for (const { personId: approverId, channelUserId } of reached) {
            await (channelId && channelUserId
              ? jobs.enqueue(transaction, 'remind-channel', { requestId, channelId }, options)
              : jobs.enqueue(transaction, 'remind-approver', { requestId, approverId }, options));
          }
        }),
    },
    'expire-request': {
      run: ({ requestId }) =>
        whilePending(db, requestId, (transaction, request) =>
          abandon(context, transaction, request, 'expired'),
        ),
    },
  };
}
