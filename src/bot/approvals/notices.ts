import type { ApprovalNotices } from '../../services/approvals/jobs.js';
import type { NoticeHandlers } from '../../services/context.js';
import { isPassing } from '../teams/messenger.js';
import type { Outlets } from '../teams/outlets.js';
import { isUndeliverable, requestCopy } from './cards.js';

export function approvalNotices({
  services: { approvals },
  copies,
}: Outlets): Pick<NoticeHandlers, keyof ApprovalNotices> {
  return {
    'ask-approver': {
      async run({ requestId, approverId }) {
        const approval = await approvals.record(requestId);
        if (approval.state !== 'pending') return;
        await copies.postOnce(
          { tenantId: approval.tenantId, id: approverId },
          requestCopy(approval, 'approver'),
        );
        await approvals.noteDelivery(requestId, approverId, 'delivered');
      },
      canRetry: isPassing,
      giveUp: ({ requestId, approverId }) => approvals.noteDelivery(requestId, approverId, 'failed'),
    },
    'show-request': {
      async run({ requestId }) {
        const approval = await approvals.record(requestId);
        await copies.update(requestId, (role) => requestCopy(approval, role).card);
      },
    },
    // A new message, since an updated card notifies nobody.
    'tell-requester': {
      async run({ requestId }) {
        const approval = await approvals.record(requestId);
        await copies.postOnce(
          { tenantId: approval.tenantId, id: approval.requesterId },
          requestCopy(approval, isUndeliverable(approval) ? 'undelivered' : 'outcome'),
        );
      },
      canRetry: isPassing,
    },
  };
}
