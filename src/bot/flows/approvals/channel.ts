import type { ChatAddress } from '../../../services/chat-notices.js';
import type { NoticeHandlers } from '../../../services/context.js';
import type { Approval } from '../../../services/records/approval-record.js';
import type { Messaging } from '../../core/delivery/messaging.js';
import { isTransient } from '../../core/delivery/messenger.js';
import { NoKnownChat } from '../../core/delivery/personal-chats.js';
import { channelCard, MOST_REFRESHED } from './cards.js';
import { askedOf } from './standing.js';

/** The role of the copy that a channel holds. */
export const CHANNEL = 'channel';

const stillToAsk = (approval: Approval): string[] =>
  askedOf(approval)
    .filter(({ via, delivery }) => via === 'list' && delivery === 'waiting')
    .map(({ personId }) => personId);

/** The list is asked in one thread of the approvals channel. Whoever that does not reach is asked in person. */
export function channelNotices({
  services: { approvals, chats },
  messenger,
  copies,
}: Messaging): Pick<NoticeHandlers, 'ask-channel' | 'remind-channel'> {
  async function startThread(approval: Approval, channelId: string): Promise<ChatAddress> {
    const service = await chats.anyChat(approval.tenantId);
    if (!service) throw new NoKnownChat('No chat is known from which to reach the channel.');
    const { address, activityId } = await messenger.startThread(service, channelId, channelCard(approval));
    if (activityId !== undefined)
      await copies.adopt({ subject: approval.id, role: CHANNEL, personId: channelId, address, activityId });
    return address;
  }

  return {
    'ask-channel': {
      async run({ requestId, channelId }) {
        const approval = await approvals.record(requestId);
        if (approval.state !== 'pending') return;
        const follows = { subject: requestId, role: CHANNEL };
        const [posted] = await copies.heldBy(channelId, follows);
        const thread = posted?.address ?? (await startThread(approval, channelId));
        const room = MOST_REFRESHED - approval.approvers.filter(({ channelUserId }) => channelUserId).length;
        for (const personId of stillToAsk(approval).slice(0, room)) {
          const userId = await messenger.memberId(thread, personId);
          if (userId !== undefined) await approvals.deliveries.arrived(requestId, personId, userId);
        }
        const reached = await approvals.record(requestId);
        for (const copy of await copies.heldBy(channelId, follows))
          await copies.updateOne(copy, channelCard(reached));
        await approvals.deliveries.askInPerson(requestId, stillToAsk(reached));
      },
      canRetry: (error) => !(error instanceof NoKnownChat) && isTransient(error),
      giveUp: async ({ requestId }) =>
        approvals.deliveries.askInPerson(requestId, stillToAsk(await approvals.record(requestId))),
    },
    'remind-channel': {
      async run({ requestId, channelId }) {
        const approval = await approvals.record(requestId);
        if (approval.state === 'pending') await startThread(approval, channelId);
      },
      canRetry: isTransient,
    },
  };
}
