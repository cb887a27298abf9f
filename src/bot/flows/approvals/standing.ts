// Where a request stands, in words.
import { listOf } from '../../../base/text.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import type { Approval } from '../../../services/records/approval-record.js';
import type { RequestState } from '../../../store/tables.js';
import { clip, fact, notice, type Tone } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

type Approver = Approval['approvers'][number];

export const shownName = (name: string | null): string => clip(name ?? '', 100);

export const REQUEST_STATE_LABELS: Record<
  RequestState,
  [eyebrow: string, tone: Tone, says: (approval: Approval) => string]
> = {
  pending: ['Awaiting approval', 'accent', holdersOf],
  approved: ['Approved', 'good', ({ approvedBy }) => `Approved by ${listOf(approvedBy.map(shownName))}.`],
  'changes-requested': [
    'Changes requested',
    'warning',
    ({ deciderName }) => `${shownName(deciderName)} asked for changes.`,
  ],
  rejected: ['Rejected', 'attention', ({ deciderName }) => `Rejected by ${shownName(deciderName)}.`],
  voided: [
    'Request voided',
    'emphasis',
    ({ comment }) => comment ?? 'The agent was edited, shared or archived, so this request no longer counts.',
  ],
  withdrawn: [
    'Request withdrawn',
    'emphasis',
    ({ withdrawnBy }) => `${shownName(withdrawnBy ?? 'An owner')} withdrew this request.`,
  ],
  expired: [
    'Request expired',
    'emphasis',
    () => 'It was not decided in time. The agent’s owner can ask again.',
  ],
};

export const askedOf = ({ approvers }: Approval): Approver[] =>
  approvers.filter(({ state }) => state === 'asked');

export const seatOf = ({ approvers }: Approval, personId: string): Approver | undefined =>
  approvers.find((each) => each.personId === personId);

export function isUndeliverable(approval: Approval): boolean {
  const asked = askedOf(approval);
  return (
    approval.state === 'pending' && asked.length > 0 && asked.every(({ delivery }) => delivery === 'failed')
  );
}

function named(approvers: readonly Approver[]): string {
  const names = approvers.map(({ via, personName, delegatorName }) => {
    if (via === 'list') return 'the organisation’s approvers';
    return `${shownName(personName)} (${via === 'manager' ? 'manager' : `for ${shownName(delegatorName)}`})`;
  });
  return listOf([...new Set(names)]);
}

function holdersOf(approval: Approval): string {
  const asked = askedOf(approval);
  if (approval.isSelfApproval) return 'Sent for approval.';
  if (asked.length === 0) return 'Nobody has it yet: I am looking up the approver in the directory.';
  if (isUndeliverable(approval)) {
    const names = asked.filter(({ via }) => via !== 'list');
    return `I could not reach any approver. Ask ${names.length > 0 ? named(names) : 'one'} to add Agentwright in Teams and type “approvals”; the request waits there.`;
  }
  const missed = asked.filter(({ delivery, via }) => delivery === 'failed' && via !== 'list');
  const holders = named(asked.filter(({ delivery }) => delivery !== 'failed'));
  return missed.length > 0
    ? `I could not reach ${named(missed)} in Teams, so it went to ${holders}.`
    : `Sent for approval to ${holders}.`;
}

/** How many approvals it takes, and who has given one. */
export function approvalTerms({ state, secondReasons, approvedBy, isSelfApproval }: Approval): string[] {
  const why = `it ${listOf(secondReasons)}`;
  if (isSelfApproval) {
    const second = secondReasons.length > 0 ? ` Elsewhere it would need two, as ${why}.` : '';
    return [`Local mode: the requester is their own approver.${second}`];
  }
  const [first] = approvedBy;
  if (state !== 'pending') return state !== 'approved' && first ? [`${shownName(first)} had approved.`] : [];
  if (secondReasons.length === 0) return [];
  return [
    first
      ? `${shownName(first)} has approved. It needs a second approver, as ${why}.`
      : `It needs two approvers, as ${why}.`,
  ];
}

export function commentsOf({ approvers, deciderName, comment }: Approval): Element[] {
  const signed = (name: string | null, text: string | null): string[] =>
    name === null || text === null ? [] : [`${shownName(name)}: ${text}`];
  const lines = [
    ...approvers.flatMap((each) => signed(each.personName, each.comment)),
    ...signed(deciderName, comment),
  ];
  return lines.length > 0 ? [fact('Comment', lines, { limit: COMMENT_LENGTH + 102 })] : [];
}

export function outcomeOf(approval: Approval): Element[] {
  const [, tone, says] = REQUEST_STATE_LABELS[approval.state];
  const lines =
    approval.state === 'pending' && approval.approvedBy.length > 0
      ? [...approvalTerms(approval), says(approval)]
      : [says(approval), ...approvalTerms(approval)];
  return [notice(isUndeliverable(approval) ? 'attention' : tone, ...lines), ...commentsOf(approval)];
}
