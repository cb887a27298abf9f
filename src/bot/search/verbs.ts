import { z } from 'zod';
import { id, page } from '../verb-arguments.js';

export const SEARCH_VERBS = {
  'show-status': z.object({ agentId: id }),
  'refresh-status': z.object({ agentId: id }),
  'archived-agents': z.object({ page }),
};

/** Those that are answered where they are pressed, in a chat that the bot is not in too. */
export const SEARCH_VERBS_IN_PLACE: readonly (keyof typeof SEARCH_VERBS)[] = ['refresh-status'];
