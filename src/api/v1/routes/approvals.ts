import { UserError } from '../../../base/errors.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import type { Approval } from '../../../services/records/approval-record.js';
import type { RequestState } from '../../../store/tables.js';
import { created, json, pageOf } from '../answers.js';
import { fields } from '../bodies.js';
import { count, textField, z } from '../fields.js';
import { route } from '../route.js';
import { approval, approvalListing } from '../shapes/approvals.js';
import { flattened } from './search.js';

const answer = json('The request as it now stands.', approval);

/** A card shows that a request had closed in another way. A program would take a 200 for success. */
function unlessClosedOtherwise(request: Approval, wanted: RequestState): Approval {
  if (request.state === wanted || request.state === 'pending') return request;
  throw new UserError('conflict', `The request had already closed as ${request.state}, and stays so.`);
}

export const approvalRoutes = [
  route({
    id: 'requestApproval',
    method: 'post',
    path: '/agents/{agentId}/approvals',
    summary: 'Ask for approval',
    description: 'An approval starts the build. Asking again gives the request that already stands.',
    body: fields({
      revision: count.min(1).max(1e9).optional().describe('If given, it must still be the newest.'),
      destination: textField(200)
        .optional()
        .describe('`package`, which is the default, `catalog`, or the name of an environment.'),
    }),
    answer: created('/approvals', answer),
    async handle({ agents, approvals }, { actor, agentId, body }) {
      const { revision: newest } = await agents.read(actor, agentId);
      return approvals.request(actor, agentId, body.revision ?? newest, body.destination);
    },
  }),
  route({
    id: 'listAgentApprovals',
    method: 'get',
    path: '/agents/{agentId}/approvals',
    summary: 'List the requests for an agent',
    answer: pageOf('Newest first.', approvalListing),
    handle: async ({ search }, { actor, agentId, page }) =>
      flattened(await search.approvalsOf(actor, agentId, page)),
  }),
  route({
    id: 'listWaitingApprovals',
    method: 'get',
    path: '/approvals',
    summary: 'List the requests that wait for your decision',
    answer: pageOf('Newest first.', approvalListing),
    handle: async ({ search }, { actor, page }) => flattened(await search.approvalsWaitingFor(actor, page)),
  }),
  route({
    id: 'getApproval',
    method: 'get',
    path: '/approvals/{approvalId}',
    summary: 'Read a request',
    answer,
    handle: ({ approvals }, { actor, approvalId }) => approvals.view(actor, approvalId),
  }),
  route({
    id: 'decideApproval',
    method: 'post',
    path: '/approvals/{approvalId}/decide',
    summary: 'Approve, reject or send back a request',
    description: 'It stays `pending` while it needs a second approver. A decision cannot be changed.',
    body: fields({
      decision: z.enum(['approved', 'changes-requested', 'rejected']),
      comment: textField(COMMENT_LENGTH).optional().describe('Needed unless you approve.'),
    }),
    answer,
    handle: async ({ approvals }, { actor, approvalId, body: { decision, comment } }) =>
      unlessClosedOtherwise(await approvals.decide(actor, approvalId, decision, comment), decision),
  }),
  route({
    id: 'delegateApproval',
    method: 'post',
    path: '/approvals/{approvalId}/delegate',
    summary: 'Pass your say on a request to someone else',
    body: fields({ to: textField(256).describe('Their Entra object id, address or full name.') }),
    answer,
    handle: async ({ approvals }, { actor, approvalId, body }) =>
      unlessClosedOtherwise(await approvals.delegate(actor, approvalId, body.to), 'pending'),
  }),
  route({
    id: 'withdrawApproval',
    method: 'post',
    path: '/approvals/{approvalId}/withdraw',
    summary: 'Withdraw a request',
    answer,
    handle: async ({ approvals }, { actor, approvalId }) =>
      unlessClosedOtherwise(await approvals.withdraw(actor, approvalId), 'withdrawn'),
  }),
];
