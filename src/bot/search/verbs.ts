import { z } from 'zod';
import { id } from '../verb-arguments.js';

export const SEARCH_VERBS = {
  'show-status': z.object({ agentId: id }),
};

/** Those that are answered where they are pressed, in a chat that the bot is not in too. */
export const SEARCH_VERBS_IN_PLACE: readonly (keyof typeof SEARCH_VERBS)[] = [];
