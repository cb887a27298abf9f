import { UserError } from '../../../base/errors.js';
import type { Approval } from '../../../services/records/approval-record.js';
import { button } from '../../core/cards/buttons.js';
import { type FormField, problemsIn } from '../../core/cards/fields.js';
import { formatTime } from '../../core/cards/labels.js';
import { showList } from '../../core/lists/list-card.js';
import { pageRows, paginate } from '../../core/lists/paging.js';
import { showStep } from '../../core/steps/show.js';
import { caution, REVIEW } from '../../core/steps/step.js';
import type { BotReply, Handlers, Turn } from '../../core/turn.js';
import type { APPROVAL_VERBS } from '../../core/verbs.js';
import { DESTINATION } from '../deployments/steps.js';
import { approverCopy, COMMENT, TYPED_PERSON, type View } from './approver-card.js';
import { channelCard, requesterCopy } from './cards.js';
import { seatOf } from './standing.js';

async function showToJudge(
  { services, actor, isPersonal }: Turn,
  approval: Approval,
  view?: View,
): Promise<BotReply> {
  return approverCopy(await services.approvals.detail(approval), actor.id, {
    ...view,
    inChannel: !isPersonal,
  });
}

/** Acts on a form of one field. If its value is refused, the form comes back as it was filled in. */
async function submit(
  turn: Turn,
  requestId: string,
  [field, value]: [FormField, string],
  act: () => Promise<Approval>,
): Promise<BotReply> {
  const form = { [field.id]: value };
  try {
    const problem = problemsIn([field], form)[field.id];
    if (problem) throw new UserError('invalid-input', problem);
    return await showToJudge(turn, await act());
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'invalid-input') throw error;
    return showToJudge(turn, await turn.services.approvals.view(turn.actor, requestId), {
      part: field === COMMENT ? 'summary' : 'delegate',
      refusal: { form, problems: { [field.id]: error.message } },
    });
  }
}

export const approvalHandlers: Handlers<keyof typeof APPROVAL_VERBS> = {
  async 'request-approval'(turn, { agentId, revision, to }) {
    const { services, actor } = turn;
    const draft = await services.agents.open(actor, agentId);
    if (
      to === undefined &&
      draft.revision === revision &&
      services.deployments.destinations(draft.brief).length > 1
    )
      return showStep(turn, draft, { step: DESTINATION });
    try {
      return requesterCopy(await services.approvals.request(actor, agentId, revision, to));
    } catch (error) {
      if (!(error instanceof UserError) || (error.code !== 'blocked' && error.code !== 'conflict'))
        throw error;
      return showStep(
        turn,
        await services.agents.open(actor, agentId),
        { step: REVIEW },
        { notice: caution(error.message) },
      );
    }
  },

  async 'my-approvals'({ services, actor, timeZone }, args) {
    const waiting = await services.approvals.waitingFor(actor);
    const page = paginate(waiting, args.page, (title, number) =>
      button(title, 'my-approvals', { page: number }),
    );
    const listed = pageRows(page, ({ id, agentName, requesterName, createdAt }) => ({
      title: agentName,
      details: [`${requesterName} · ${formatTime(createdAt, timeZone)}`],
      actions: [button('Open', 'open-request', { requestId: id, toDecide: true })],
    }));
    return showList(
      'Waiting for your decision',
      listed,
      waiting.length === 0 ? 'Nothing is waiting for you.' : '',
    );
  },

  async 'open-request'(turn, { requestId, toDecide }) {
    const approval = await turn.services.approvals.view(turn.actor, requestId);
    const isToJudge =
      !approval.isOwn || (seatOf(approval, turn.actor.id) && (toDecide || !approval.isSelfApproval));
    return isToJudge ? showToJudge(turn, approval) : requesterCopy(approval);
  },

  async 'view-request'(turn, { requestId, part, which, page }, form = {}) {
    const { services, actor, isPersonal } = turn;
    if (!isPersonal) {
      // Anyone in the channel can refresh its card by hand.
      const approval = await services.approvals.record(requestId);
      if (approval.tenantId === actor.tenantId && !seatOf(approval, actor.id))
        return { card: channelCard(approval) };
    }
    const refusal = { form: { comment: form.comment }, problems: {} };
    return showToJudge(turn, await services.approvals.view(actor, requestId), { part, which, page, refusal });
  },

  decide: (turn, { requestId, decision }, { comment = '' } = {}) =>
    submit(turn, requestId, [COMMENT, comment], () =>
      turn.services.approvals.decide(turn.actor, requestId, decision, comment),
    ),

  delegate: (turn, { requestId }, { picked = '', typed = '' } = {}) =>
    submit(turn, requestId, [TYPED_PERSON, typed], () =>
      turn.services.approvals.delegate(turn.actor, requestId, picked || typed),
    ),

  async 'confirm-decision'(turn, { requestId, act, words }) {
    const { services, actor } = turn;
    const cards = await services.chats.cardsAbout(requestId);
    if (!cards.some(({ personId, role }) => personId === actor.id && role === 'approver')) {
      const refusal = { form: { comment: act === 'delegated' ? '' : words }, problems: {} };
      return showToJudge(turn, await services.approvals.toDecide(actor, requestId), {
        refusal,
        isUnseen: true,
      });
    }
    if (act !== 'delegated')
      return approvalHandlers.decide(turn, { requestId, decision: act }, { comment: words });
    return words === ''
      ? approvalHandlers['view-request'](turn, { requestId, part: 'delegate', page: 1 }, undefined)
      : approvalHandlers.delegate(turn, { requestId }, { typed: words });
  },

  withdraw: async ({ services, actor }, { requestId }) =>
    requesterCopy(await services.approvals.withdraw(actor, requestId)),
};
