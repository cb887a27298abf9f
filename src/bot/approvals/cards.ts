import { withDecisions } from '../../brief/decisions.js';
import { countOf } from '../../brief/text.js';
import type { Approval } from '../../services/approvals/approval-record.js';
import { COMMENT_LENGTH, type RequestState } from '../../services/approvals/approvals.js';
import { destinationLabel } from '../../services/deploy/destination.js';
import { builtInstructions } from '../../targets/built-instructions.js';
import { button, primary } from '../cards/buttons.js';
import { type Field, type Refusal, renderFields } from '../cards/fields.js';
import { clip, fact, notice, quotation, type Tone } from '../cards/parts.js';
import { type Action, type Card, card, type Element } from '../cards/render.js';
import type { Reply } from '../turn.js';
import { changesSince } from './changes.js';
import { approvalFacts } from './facts.js';

export const COMMENT: Field = {
  id: 'comment',
  label: 'Comment (needed to request changes or reject)',
  kind: 'long',
  max: COMMENT_LENGTH,
};

const STATES: Record<RequestState, [eyebrow: string, tone: Tone, says: (decider: string) => string]> = {
  pending: [
    'Awaiting approval',
    'accent',
    () => 'Sent for approval. I will tell you here as soon as it is decided.',
  ],
  approved: ['Approved', 'good', (decider) => `Approved by ${decider}.`],
  'changes-requested': ['Changes requested', 'warning', (decider) => `${decider} asked for changes.`],
  rejected: ['Rejected', 'attention', (decider) => `Rejected by ${decider}.`],
  voided: [
    'Request voided',
    'emphasis',
    () => 'The agent was edited after this request, so the request no longer counts.',
  ],
  withdrawn: ['Request withdrawn', 'emphasis', () => 'The requester withdrew this request.'],
};

/** In characters of JSON, short of Teams' limit by what the template adds. */
const CARD_ROOM = 46_000;

const UNREACHED =
  'I could not reach any approver. Ask one to add Agentwright in Teams and type “approvals”; your request waits there.';

const localNote = ({ isSelfApproval }: Approval): string[] =>
  isSelfApproval ? ['Local mode: the requester is their own approver.'] : [];

export function isUndeliverable({ state, approvers }: Approval): boolean {
  return state === 'pending' && approvers.every(({ delivery }) => delivery === 'failed');
}

function outcomeOf(approval: Approval): Element[] {
  const { state, deciderName, comment } = approval;
  const [, tone, says] = STATES[state];
  return [
    isUndeliverable(approval)
      ? notice('attention', UNREACHED)
      : notice(tone, says(clip(deciderName ?? '', 100)), ...localNote(approval)),
    ...(comment === null ? [] : [fact('Comment', [comment], { limit: COMMENT_LENGTH })]),
  ];
}

/** What approving sets off in the tenant. A package alone sets off nothing. */
function destinationFact({ destination, brief }: Approval): Element[] {
  if (destination.kind === 'package') return [];
  const [place, identity] =
    destination.kind === 'environment'
      ? [
          `I publish it in ${destination.name} (${destination.url})`,
          brief.architecture.schemaName ?? brief.appId,
        ]
      : ['I submit it to your organisation’s catalog, for an administrator’s review', brief.appId];
  return [
    fact('Once approved', [
      place,
      ...(identity ? [`It may replace an existing agent known as ${identity}`] : []),
    ]),
  ];
}

function approverCard(approval: Approval, refusal?: Refusal): Card {
  const built = { ...approval, brief: withDecisions(approval.brief) };
  const { id: requestId, brief, state, requesterName, revision } = built;
  const isOpen = state === 'pending';
  const model = {
    eyebrow: isOpen ? 'Your approval is needed' : STATES[state][0],
    name: clip(brief.agent.name, 100),
    byline: `Requested by ${clip(requesterName, 100)} · revision ${revision}`,
    outcome: isOpen ? localNote(approval).map((note) => notice('emphasis', note)) : outcomeOf(approval),
    facts: [...destinationFact(built), ...approvalFacts(built)],
    instructions: quotation(builtInstructions(brief), { id: 'instructions', isVisible: false }),
    fields: isOpen ? renderFields([COMMENT], refusal) : [],
    actions: isOpen
      ? [
          primary(button('Approve', 'decide', { requestId, decision: 'approved' })),
          button('Request changes', 'decide', { requestId, decision: 'changes-requested' }),
          button('Reject', 'decide', { requestId, decision: 'rejected' }),
        ]
      : [],
  };
  const changes = changesSince(approval, CARD_ROOM - JSON.stringify(model).length);
  return card('approval/request', { ...model, facts: [...changes, ...model.facts] });
}

function requesterActions({ id: requestId, agentId, state }: Approval): Action[] {
  const open = button('Open the agent', 'open-agent', { agentId, step: 'review', beside: true });
  if (state === 'pending') return [button('Withdraw', 'withdraw', { requestId }), open];
  return [state === 'approved' ? open : primary(open)];
}

function requesterCard(approval: Approval): Card {
  const { brief, state, revision, findings, destination } = approval;
  const place = destination.kind === 'package' ? [] : [`For: ${destinationLabel(destination)}`];
  const travelled = findings.length > 0 ? `, with ${countOf(findings.length, 'warning')}` : '';
  return card('approval/status', {
    eyebrow: STATES[state][0],
    name: clip(brief.agent.name, 100),
    outcome: outcomeOf(approval),
    facts: [fact('Sent', [`Revision ${revision}${travelled}`, ...place])],
    actions: requesterActions(approval),
  });
}

/** One person's copy of a request. Every role but `approver` is a copy for the requester. */
export function requestCopy(approval: Approval, role: string, refusal?: Refusal): Reply {
  return {
    card: role === 'approver' ? approverCard(approval, refusal) : requesterCard(approval),
    follows: { subject: approval.id, role },
  };
}
