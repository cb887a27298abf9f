import { quote } from '../../../base/text.js';
import type { NoticeHandlers } from '../../../services/context.js';
import type { SharingNotice, SharingNotices } from '../../../services/job-kinds/sharing.js';
import { button, primary } from '../../core/cards/buttons.js';
import { agentName } from '../../core/cards/labels.js';
import { messageCard } from '../../core/cards/message.js';
import { clip, paragraph } from '../../core/cards/parts.js';
import type { Messaging } from '../../core/delivery/messaging.js';
import { isTransient } from '../../core/delivery/messenger.js';
import type { BotReply } from '../../core/turn.js';
import { sharingCard } from './cards.js';

const WORDS: Record<SharingNotice['change'], [heading: string, deed: string]> = {
  'made-co-owner': [
    'You are a co-owner',
    'added you. You can edit this agent, ask for approval, build and test it.',
  ],
  'made-owner': ['You are the owner', 'handed this agent over to you. You decide who else works on it.'],
  removed: ['You are no longer an owner', 'took you off this agent, so you can no longer open or change it.'],
};

function noticeCard({ agentId, agentName: name, change, by }: SharingNotice): BotReply {
  const [heading, deed] = WORDS[change];
  const actions =
    change === 'removed'
      ? [button('Menu', 'menu', {})]
      : [
          primary(button('Open the agent', 'open-agent', { agentId, beside: true })),
          button('Owners', 'show-sharing', { agentId }),
        ];
  return sharingCard(name, heading, [paragraph(`${clip(by.name, 100)} ${deed}`)], actions);
}

export function sharingNotices({ services, copies }: Messaging): Pick<NoticeHandlers, keyof SharingNotices> {
  return {
    'tell-of-sharing': {
      async run(notice) {
        const { id, agentId, change, to } = notice;
        // The change may have been undone since.
        if ((await services.sharing.may(to, 'read-drafts', agentId)) === (change === 'removed')) return;
        await copies.postOnce(to, { ...noticeCard(notice), follows: { subject: id, role: 'told' } });
      },
      canRetry: isTransient,
      async giveUp({ id, agentId, change, to, by }) {
        // Whoever was removed has often left the organisation.
        if (change === 'removed' || !(await services.sharing.may(by, 'read', agentId))) return;
        const { agentName: name } = await services.sharing.people(by, agentId);
        const text = `I could not reach the person whom you added to ${quote(agentName(name))} (${clip(to.name, 100)}). The change stands, so tell them yourself, and check that it is the right person.`;
        const card = messageCard(text, [button('Owners', 'show-sharing', { agentId })]);
        // Someone who works through the API may have no chat either, and the job must still end.
        await copies.postOnce(by, { card, follows: { subject: id, role: 'undelivered' } }).catch(() => false);
      },
    },
  };
}
