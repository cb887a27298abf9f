import { showOwnAgents } from '../home/lists.js';
import type { Handlers } from '../turn.js';
import { sharedResult } from './results.js';
import { showStatus } from './status.js';
import type { SEARCH_VERBS } from './verbs.js';

export const searchHandlers: Handlers<keyof typeof SEARCH_VERBS> = {
  'show-status': (turn, { agentId }) => showStatus(turn, agentId),
  'refresh-status': async (turn, { agentId }) => ({ card: (await sharedResult(turn, agentId)).card }),
  'archived-agents': (turn, { page }) => showOwnAgents(turn, page, 'archived-agents'),
};
