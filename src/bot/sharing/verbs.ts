import { z } from 'zod';
import { id, page, word } from '../verb-arguments.js';

const agent = z.object({ agentId: id });

export const SHARING_VERBS = {
  'show-history': agent.extend({ page }),
  'show-sharing': agent,
  /** Asks whom to add or to hand over to. */
  'pick-person': agent.extend({ purpose: z.enum(['co-owner', 'owner']) }),
  // Without `personId`, the person is the one picked or typed on the card.
  'add-co-owner': agent.extend({ personId: word.optional() }),
  'hand-over': agent.extend({ personId: word.optional(), isSure: z.boolean().default(false) }),
  'remove-co-owner': agent.extend({ personId: word, isSure: z.boolean().default(false) }),
  // The card carries the copy's id, so that a press that is delivered twice makes one copy.
  'copy-agent': agent.extend({ copyId: id }),
  'archive-agent': agent.extend({ isSure: z.boolean().default(false) }),
  'restore-agent': agent,
};
