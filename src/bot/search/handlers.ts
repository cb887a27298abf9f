import type { Handlers } from '../turn.js';
import { showStatus } from './status.js';
import type { SEARCH_VERBS } from './verbs.js';

export const searchHandlers: Handlers<keyof typeof SEARCH_VERBS> = {
  'show-status': async (turn, { agentId }) =>
    showStatus(turn, await turn.services.search.byId(turn.actor, agentId)),
};
