import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import { destinationLabel } from '../../../services/deploy/destination.js';
import { button, primary } from '../../core/cards/buttons.js';
import { type FormField as Field, type Refusal, renderFields } from '../../core/cards/fields.js';
import { clip, heading, notice, paragraph, quotation } from '../../core/cards/parts.js';
import { card, type CardAction as Action, element, type Element } from '../../core/cards/render.js';
import type { BotReply as Reply } from '../../core/turn.js';
import type { RequestPart } from '../../core/verbs.js';
import { expiryOf } from './cards.js';
import { changesInFull, changesInShort } from './changes.js';
import { approvalFacts } from './facts.js';
import { atAGlance, testResults } from './glance.js';
import {
  approvalTerms as termsOf,
  commentsOf,
  outcomeOf,
  REQUEST_STATE_LABELS as STATES,
  seatOf,
  shownName as nameOf,
} from './standing.js';
import { warningsInFull, warningsInShort } from './warnings.js';

export const COMMENT: Field = {
  id: 'comment',
  label: 'Comment (needed unless you approve)',
  kind: 'long',
  max: COMMENT_LENGTH,
};

export const TYPED_PERSON: Field = { id: 'typed', label: 'Or type their full name or email address' };

export interface View {
  part?: RequestPart;
  page?: number;
  /** What they have typed, and what is wrong with it. */
  refusal?: Refusal;
  inChannel?: boolean;
}

/** What someone who is asked should know besides the agent itself. */
function backgroundOf(approval: ApprovalDetails, personId: string): Element[] {
  const delegatorName = seatOf(approval, personId)?.delegatorName;
  const lines = [
    ...(delegatorName ? [`${nameOf(delegatorName)} passed this on to you.`] : []),
    ...termsOf(approval),
  ];
  const rejections = approval.rejections.map(
    ({ deciderName, destination, comment }) =>
      `${nameOf(deciderName)} rejected this revision for ${destinationLabel(destination)}: ${comment ?? ''}`,
  );
  return [
    ...(lines.length > 0 ? [paragraph(lines.join(' '))] : []),
    ...commentsOf(approval),
    ...(rejections.length > 0 ? [notice('attention', ...rejections)] : []),
  ];
}

function contentOf(approval: ApprovalDetails, { part, page = 1 }: View): Element[] {
  if (part === 'changes') return changesInFull(approval, page);
  if (part === 'warnings') return warningsInFull(approval, page);
  if (part === 'instructions') return [heading('Instructions'), quotation(approval.agent.instructions)];
  return [
    atAGlance(approval),
    ...changesInShort(approval),
    ...approvalFacts(approval),
    ...warningsInShort(approval),
    ...testResults(approval),
  ];
}

function decisions(requestId: string): Action[] {
  return [
    primary(button('Approve', 'decide', { requestId, decision: 'approved' })),
    button('Request changes', 'decide', { requestId, decision: 'changes-requested' }),
    button('Reject', 'decide', { requestId, decision: 'rejected' }),
  ];
}

function delegationForm(
  requestId: string,
  { refusal, inChannel }: View,
): { actions: Action[] } & Record<string, Element[]> {
  return {
    outcome: [],
    facts: [
      paragraph('Choose someone to decide in your place. The history will show that you passed it on.'),
    ],
    links: [],
    fields: [
      // Teams searches the whole organisation in a personal chat only.
      element('approval/person', { scope: inChannel ? '?scope=currentContext' : '' }),
      ...renderFields([TYPED_PERSON], refusal),
    ],
    actions: [
      primary(button('Delegate', 'delegate', { requestId })),
      button('Back', 'view-request', { requestId }),
    ],
  };
}

/** The copy of someone who reads a request to judge it. It has the buttons that this person may press. */
export function approverCopy(approval: ApprovalDetails, personId: string, view: View = {}): Reply {
  const { id: requestId, state, requesterName, revision, isSelfApproval, remindedAt } = approval;
  const say = state === 'pending' ? seatOf(approval, personId)?.state : undefined;
  const isAsked = say === 'asked';
  // Until the second has approved, the first can still think again.
  const actions = isAsked ? decisions(requestId) : say === 'approved' ? decisions(requestId).slice(1) : [];
  const isAside = view.part === 'changes' || view.part === 'warnings' || view.part === 'instructions';
  const needed = remindedAt === null ? 'Your approval is needed' : 'Reminder: your approval is needed';
  const top = {
    eyebrow: isAsked ? needed : STATES[state][0],
    name: clip(approval.brief.agent.name, 100),
    byline: `Requested by ${nameOf(requesterName)} · revision ${revision}`,
    footnote: expiryOf(approval).join(),
  };
  const rest =
    isAsked && view.part === 'delegate'
      ? delegationForm(requestId, view)
      : {
          outcome: !isAsked ? outcomeOf(approval) : isAside ? [] : backgroundOf(approval, personId),
          facts: contentOf(approval, view),
          links: isAside
            ? [button('Back', 'view-request', { requestId })]
            : [
                button('Show the instructions', 'view-request', { requestId, part: 'instructions' }),
                ...(isAsked && !isSelfApproval
                  ? [button('Delegate', 'view-request', { requestId, part: 'delegate' })]
                  : []),
              ],
          fields: actions.length > 0 ? renderFields([COMMENT], view.refusal) : [],
          actions,
        };
  return {
    card: card('approval/request', { ...top, ...rest }),
    follows: { subject: requestId, role: 'approver' },
  };
}
