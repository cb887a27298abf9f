import { z } from 'zod';
import { id, page, revision, word } from '../verb-arguments.js';

const part = z.enum(['summary', 'changes', 'warnings', 'instructions', 'delegate']);
export type RequestPart = z.output<typeof part>;

export const APPROVAL_VERBS = {
  'request-approval': z.object({ agentId: id, revision, to: word.optional() }),
  'my-approvals': z.object({ page }),
  'open-request': z.object({ requestId: id, toDecide: z.boolean().default(false) }),
  /** Only reads, since a channel's card sends it whenever an approver looks. */
  'view-request': z.object({ requestId: id, part: part.default('summary'), page }),
  decide: z.object({ requestId: id, decision: z.enum(['approved', 'changes-requested', 'rejected']) }),
  delegate: z.object({ requestId: id }),
  withdraw: z.object({ requestId: id }),
};

/** Those that are answered where they are pressed, in a channel too. */
export const APPROVAL_VERBS_IN_PLACE: readonly (keyof typeof APPROVAL_VERBS)[] = [
  'view-request',
  'decide',
  'delegate',
];
