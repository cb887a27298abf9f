import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import { baselinesFor } from '../../../services/approvals/baselines.js';
import { destinationLabel } from '../../../services/records/destination.js';
import { button, primary } from '../../core/cards/buttons.js';
import { type FormField, type Refusal, renderFields } from '../../core/cards/fields.js';
import { clip, notice, paragraph } from '../../core/cards/parts.js';
import { card, type CardAction, element, type Element } from '../../core/cards/render.js';
import type { BotReply } from '../../core/turn.js';
import type { RequestPart } from '../../core/verbs.js';
import { expiryOf } from './cards.js';
import { changesInFull, changesInShort } from './changes.js';
import { approvalFacts, factsInFull } from './facts.js';
import { atAGlance, testResults } from './glance.js';
import { instructionsInFull } from './pages.js';
import { approvalTerms, commentsOf, outcomeOf, REQUEST_STATE_LABELS, seatOf, shownName } from './standing.js';
import { warningsInFull, warningsInShort } from './warnings.js';

export const COMMENT: FormField = {
  id: 'comment',
  label: 'Comment (needed unless you approve)',
  kind: 'long',
  max: COMMENT_LENGTH,
};

export const TYPED_PERSON: FormField = { id: 'typed', label: 'Or type their full name or email address' };

const UNSEEN = 'Nothing is decided yet. Here is the request: read it, then decide below.';

export interface View {
  part?: RequestPart;
  which?: string | undefined;
  page?: number;
  /** What they have typed, and what is wrong with it. */
  refusal?: Refusal;
  inChannel?: boolean;
  /** They typed a decision before the request's card had reached their chat. */
  isUnseen?: boolean;
}

/** What someone who is asked should know besides the agent itself. */
function backgroundOf(approval: ApprovalDetails, personId: string): Element[] {
  const delegatorName = seatOf(approval, personId)?.delegatorName;
  const lines = [
    ...(delegatorName ? [`${shownName(delegatorName)} passed this on to you.`] : []),
    ...approvalTerms(approval),
  ];
  const rejections = approval.rejections.map(
    ({ deciderName, destination, comment }) =>
      `${shownName(deciderName)} rejected this revision for ${destinationLabel(destination)}: ${comment ?? ''}`,
  );
  return [
    ...(lines.length > 0 ? [paragraph(lines.join(' '))] : []),
    ...commentsOf(approval),
    ...(rejections.length > 0 ? [notice('attention', ...rejections)] : []),
  ];
}

function contentOf(approval: ApprovalDetails, { part, which, page = 1 }: View): Element[] {
  if (part === 'changes') return changesInFull(approval, which, page);
  if (part === 'list') return factsInFull(approval, which, page);
  if (part === 'warnings') return warningsInFull(approval, page);
  if (part === 'instructions') return instructionsInFull(approval, page);
  return [
    atAGlance(approval),
    ...changesInShort(approval),
    ...approvalFacts(approval),
    ...warningsInShort(approval),
    ...testResults(approval),
  ];
}

function decisions(requestId: string): CardAction[] {
  return [
    primary(button('Approve', 'decide', { requestId, decision: 'approved' })),
    button('Request changes', 'decide', { requestId, decision: 'changes-requested' }),
    button('Reject', 'decide', { requestId, decision: 'rejected' }),
  ];
}

function delegationForm(
  requestId: string,
  { refusal, inChannel }: View,
): { actions: CardAction[] } & Record<string, Element[]> {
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
export function approverCopy(approval: ApprovalDetails, personId: string, view: View = {}): BotReply {
  const { id: requestId, state, requesterName, revision, isSelfApproval, remindedAt } = approval;
  const say = state === 'pending' ? seatOf(approval, personId)?.state : undefined;
  const isAsked = say === 'asked';
  // Until the second has approved, the first can still think again.
  const actions = isAsked ? decisions(requestId) : say === 'approved' ? decisions(requestId).slice(1) : [];
  const isAside = view.part !== undefined && view.part !== 'summary' && view.part !== 'delegate';
  const needed = remindedAt === null ? 'Your approval is needed' : 'Reminder: your approval is needed';
  const top = {
    eyebrow: isAsked ? needed : REQUEST_STATE_LABELS[state][0],
    name: clip(approval.decided.agent.name, 100),
    byline: `Requested by ${shownName(requesterName)} · revision ${revision}`,
    footnote: expiryOf(approval).join(),
  };
  const rest =
    isAsked && view.part === 'delegate'
      ? delegationForm(requestId, view)
      : {
          outcome: !isAsked
            ? outcomeOf(approval)
            : isAside
              ? []
              : [...(view.isUnseen ? [notice('accent', UNSEEN)] : []), ...backgroundOf(approval, personId)],
          facts: contentOf({ ...approval, baselines: baselinesFor(approval.baselines, personId) }, view),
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
