import { z } from 'zod';
import { id, page, revision, word } from '../verb-arguments.js';

export const APPROVAL_VERBS = {
  'request-approval': z.object({ agentId: id, revision, to: word.optional() }),
  'my-approvals': z.object({ page }),
  'open-request': z.object({ requestId: id, toDecide: z.boolean().default(false) }),
  decide: z.object({ requestId: id, decision: z.enum(['approved', 'changes-requested', 'rejected']) }),
  withdraw: z.object({ requestId: id }),
};

/** Those that are answered where they are pressed, in a channel too. */
export const APPROVAL_VERBS_IN_PLACE: readonly (keyof typeof APPROVAL_VERBS)[] = ['decide'];
