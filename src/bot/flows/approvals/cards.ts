import { countOf } from '../../../base/text.js';
import type { Approval } from '../../../services/records/approval-record.js';
import { destinationLabel, destinationName } from '../../../services/records/destination.js';
import { button, primary } from '../../core/cards/buttons.js';
import { formatTime } from '../../core/cards/labels.js';
import { clip, fact, paragraph } from '../../core/cards/parts.js';
import { card, type Card, type CardAction } from '../../core/cards/render.js';
import type { BotReply } from '../../core/turn.js';
import { outcomeOf, REQUEST_STATE_LABELS, shownName } from './standing.js';

/** Teams refreshes a card for at most this many people: its page on universal actions, read in December 2026. */
export const MOST_REFRESHED = 60;

export function expiryOf({ state, expiresAt }: Approval): string[] {
  return state === 'pending' && expiresAt !== null ? [`Expires ${formatTime(expiresAt)}`] : [];
}

function requesterActions({ id: requestId, agentId, revision, state, destination }: Approval): CardAction[] {
  const open = button('Open the agent', 'open-agent', { agentId, step: 'review', beside: true });
  if (state === 'pending') return [button('Withdraw', 'withdraw', { requestId }), open];
  if (state === 'approved') return [open];
  if (state === 'expired' || state === 'withdrawn') {
    const to = destinationName(destination);
    const again = button('Ask again', 'request-approval', { agentId, revision, to });
    return state === 'expired' ? [primary(again), open] : [primary(open), again];
  }
  const elsewhere = button('Ask for another place', 'open-agent', {
    agentId,
    step: 'destination',
    beside: true,
  });
  return [primary(open), ...(state === 'rejected' && destination.kind !== 'package' ? [elsewhere] : [])];
}

/** An owner's copy of a request. `role` tells the first copy from those that brought news. */
export function requesterCopy(approval: Approval, role = 'requester'): BotReply {
  const { id: subject, decided, state, revision, findings, destination } = approval;
  const place = destination.kind === 'package' ? [] : [`For: ${destinationLabel(destination)}`];
  const travelled = findings.length > 0 ? `, with ${countOf(findings.length, 'warning')}` : '';
  const promise =
    state === 'pending' ? [paragraph('I will tell you here as soon as it is decided.', 'aside')] : [];
  return {
    card: card('approval/status', {
      eyebrow: REQUEST_STATE_LABELS[state][0],
      name: clip(decided.agent.name, 100),
      outcome: outcomeOf(approval),
      facts: [
        fact('Sent', [`Revision ${revision}${travelled}`, ...place, ...expiryOf(approval)]),
        ...promise,
      ],
      actions: requesterActions(approval),
    }),
    follows: { subject, role },
  };
}

/** What everyone in the channel sees: no more than a look-up gives. An approver's client swaps it for their view. */
export function channelCard({
  id: requestId,
  decided,
  state,
  requesterName,
  approvers,
  remindedAt,
}: Approval): Card {
  const isOpen = state === 'pending';
  const shown = card('approval/status', {
    eyebrow: isOpen && remindedAt !== null ? 'Still awaiting approval' : REQUEST_STATE_LABELS[state][0],
    name: clip(decided.agent.name, 100),
    outcome: [],
    facts: [
      paragraph(clip(decided.agent.description ?? '', 400)),
      fact('Requested by', [shownName(requesterName)]),
      ...(isOpen
        ? [
            paragraph(
              'Approvers see the details here. If you are one and do not, type “approvals” in your chat with me.',
              'aside',
            ),
          ]
        : []),
    ],
    actions: [],
  });
  const userIds = approvers.flatMap(({ channelUserId }) => channelUserId ?? []).slice(0, MOST_REFRESHED);
  return { ...shown, refresh: { action: button('Refresh', 'view-request', { requestId }), userIds } };
}
