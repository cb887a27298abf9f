import { valueAt } from '../../../base/path.js';
import type { NoticeHandlers } from '../../../services/context.js';
import type { ApprovalNotices } from '../../../services/job-kinds/approvals.js';
import type { Approval } from '../../../services/records/approval-record.js';
import type { Messaging } from '../../core/delivery/messaging.js';
import { httpStatusOf, isTransient } from '../../core/delivery/messenger.js';
import { NoKnownChat } from '../../core/delivery/personal-chats.js';
import { approverCopy } from './approver-card.js';
import { channelCard, requesterCopy } from './cards.js';
import { CHANNEL, channelNotices } from './channel.js';
import { isUndeliverable, seatOf } from './standing.js';

/** Installing the app fixes none of these. */
const BLOCKS = ['ConversationBlockedByUser', 'BotDisabledByAdmin', 'InvalidBotApiHost'];

function mayLackApp(error: unknown): boolean {
  if (error instanceof NoKnownChat) return true;
  return [403, 404].includes(httpStatusOf(error) ?? 0) && !BLOCKS.includes(String(valueAt(error, ['code'])));
}

function newsOf(approval: Approval): string {
  if (approval.state !== 'pending') return 'outcome';
  return isUndeliverable(approval) ? 'undelivered' : 'rerouted';
}

export function approvalNotices(messaging: Messaging): Pick<NoticeHandlers, keyof ApprovalNotices> {
  const { services, copies, personalChats, conversations } = messaging;
  const { approvals, chats, sharing } = services;

  function waitsOn(approval: Approval, personId: string): boolean {
    const seat = seatOf(approval, personId);
    return approval.state === 'pending' && seat?.state === 'asked' && !approvals.isOffTheList(seat);
  }

  /** Whether someone still has the role in which they got their copy. */
  async function keepsRole(approval: Approval, id: string, role: string): Promise<boolean> {
    if (role === CHANNEL) return true;
    const seat = seatOf(approval, id);
    if (role === 'approver' && seat) return !approvals.isOffTheList(seat);
    const permission = role === 'approver' ? 'read' : 'read-drafts';
    return sharing.may({ tenantId: approval.tenantId, id }, permission, approval.agentId);
  }

  return {
    ...channelNotices(messaging),
    'ask-approver': {
      async run(job) {
        const { requestId, approverId } = job;
        const approval = await approvals.record(requestId);
        if (!waitsOn(approval, approverId)) return;
        const person = { tenantId: approval.tenantId, id: approverId };
        const copy = approverCopy(await approvals.detail(approval), approverId);
        try {
          if (job.sinceInstalling !== undefined) {
            // Teams reports the installation when it likes. A person is welcomed once, so the request stays last.
            const actor = { ...person, name: seatOf(approval, approverId)?.personName ?? '' };
            const address = await personalChats.open(person);
            await conversations.greet({ actor, address, isPersonal: true, timeZone: undefined });
          }
          await (job.isAgain ? copies.postAnew(person, copy) : copies.postOnce(person, copy));
        } catch (error) {
          if (!mayLackApp(error)) throw error;
          return approvals.deliveries.lacksApp(job);
        }
        await approvals.deliveries.arrived(requestId, approverId);
      },
      canRetry: isTransient,
      giveUp: ({ requestId, approverId }) => approvals.deliveries.failed(requestId, approverId),
    },
    'remind-approver': {
      async run({ requestId, approverId }) {
        const approval = await approvals.record(requestId);
        if (!waitsOn(approval, approverId)) return;
        const copy = approverCopy(await approvals.detail(approval), approverId);
        await copies.postAnew({ tenantId: approval.tenantId, id: approverId }, copy);
      },
      canRetry: isTransient,
    },
    'show-request': {
      async run({ requestId }) {
        const approval = await approvals.detail(await approvals.record(requestId));
        for (const { personId, role, address, activityId } of await chats.cardsAbout(requestId))
          if (!(await keepsRole(approval, personId, role)))
            await chats.unfollow(address.conversationId, activityId);
        await copies.update(requestId, (role, personId) => {
          if (role === CHANNEL) return channelCard(approval);
          return (role === 'approver' ? approverCopy(approval, personId) : requesterCopy(approval)).card;
        });
      },
    },
    // A new message, since an updated card notifies nobody.
    'tell-requester': {
      async run({ requestId }) {
        const approval = await approvals.record(requestId);
        const requester = { tenantId: approval.tenantId, id: approval.requesterId };
        if (await keepsRole(approval, requester.id, 'requester'))
          await copies.postOnce(requester, requesterCopy(approval, newsOf(approval)));
      },
      canRetry: isTransient,
    },
  };
}
