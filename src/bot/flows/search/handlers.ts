import type { Handlers } from '../../core/turn.js';
import { showOwnAgents } from './own-agents.js';
import { sharedResult } from './results.js';
import { showStatus } from './status.js';
import type { SEARCH_VERBS } from '../../core/verbs.js';

export const searchHandlers: Handlers<keyof typeof SEARCH_VERBS> = {
  'show-status': (turn, { agentId }) => showStatus(turn, agentId),
  'refresh-status': async (turn, { agentId }) => ({ card: (await sharedResult(turn, agentId)).card }),
  'my-agents': (turn, { page }) => showOwnAgents(turn, page, 'my-agents'),
  'archived-agents': (turn, { page }) => showOwnAgents(turn, page, 'archived-agents'),
};
