import type { Command } from '../command.js';
import { showMatches } from './status.js';

export const searchCommands: readonly Command[] = [
  {
    pattern: /^((?:status|download) .+)$/i,
    async run(turn, text, isAnswering) {
      const name = text.replace(/^\w+ (?:of )?/, '');
      const found = await turn.services.search.named(turn.actor, name);
      // "Status updates for projects" can be a task, but nobody starts an answer with a lower-case "status".
      return found.length === 0 && isAnswering && !text.startsWith('status')
        ? undefined
        : showMatches(turn, name, found);
    },
  },
];
