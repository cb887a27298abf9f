import { UserError } from '../../brief/errors.js';
import { button } from '../cards/buttons.js';
import { problemsIn } from '../cards/fields.js';
import { formatTime } from '../cards/labels.js';
import { pageOf } from '../cards/parts.js';
import { DESTINATION } from '../deployments/steps.js';
import { LIST_PAGE, showList } from '../home/lists.js';
import type { Handlers } from '../turn.js';
import { showStep } from '../wizard/show.js';
import { caution, REVIEW } from '../wizard/step.js';
import { COMMENT, requestCopy } from './cards.js';
import type { APPROVAL_VERBS } from './verbs.js';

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
      return requestCopy(await services.approvals.request(actor, agentId, revision, to), 'requester');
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
    const { items, offset, number, count } = pageOf(
      await services.approvals.waitingFor(actor),
      args.page,
      LIST_PAGE,
    );
    return showList({
      heading: 'Waiting for your decision',
      lead: items.length === 0 ? 'Nothing is waiting for you.' : '',
      items: items.map(({ id, agentName, requesterName, createdAt }) => ({
        title: agentName,
        details: [`${requesterName} · ${formatTime(createdAt, timeZone)}`],
        actions: [button('Open', 'open-request', { requestId: id, toDecide: true })],
      })),
      firstNumber: offset + 1,
      actions: [
        ...(number > 1 ? [button('Previous', 'my-approvals', { page: number - 1 })] : []),
        ...(number < count ? [button('More', 'my-approvals', { page: number + 1 })] : []),
      ],
    });
  },

  async 'open-request'({ services, actor }, { requestId, toDecide }) {
    const approval = await services.approvals.view(actor, requestId);
    const isApprover = approval.requesterId !== actor.id || (toDecide && approval.isSelfApproval);
    return requestCopy(approval, isApprover ? 'approver' : 'requester');
  },

  async decide({ services: { approvals }, actor }, { requestId, decision }, form = {}) {
    const comment = form.comment ?? '';
    try {
      const problem = problemsIn([COMMENT], { comment }).comment;
      if (problem) throw new UserError('invalid-input', problem);
      return requestCopy(await approvals.decide(actor, requestId, decision, comment), 'approver');
    } catch (error) {
      if (!(error instanceof UserError) || error.code !== 'invalid-input') throw error;
      return requestCopy(await approvals.view(actor, requestId), 'approver', {
        form: { comment },
        problems: { comment: error.message },
      });
    }
  },

  withdraw: async ({ services, actor }, { requestId }) =>
    requestCopy(await services.approvals.withdraw(actor, requestId), 'requester'),
};
