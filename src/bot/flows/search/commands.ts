import type { TypedCommand } from '../../core/command.js';
import { PAGE_SIZE } from '../../core/lists/paging.js';
import { showOwnAgents } from './own-agents.js';
import { showMatches } from './status.js';

export const searchCommands: readonly TypedCommand[] = [
  {
    pattern: /^((?:status|download) .+)$/i,
    async run(turn, text, isAnswering) {
      const { services, actor, timeZone } = turn;
      const name = text.replace(/^\w+ (?:of )?/, '');
      const toDo = /^download/i.test(text) ? 'read' : undefined;
      const named = await services.search.named(actor, name, 'organisation', { toDo });
      if (named.length > 0) return showMatches(turn, name, named);
      // "Status updates for projects" can be a task, but nobody starts an answer with a lower-case "status".
      if (isAnswering && !text.startsWith('status')) return undefined;
      const query = { text: name, timeZone, count: PAGE_SIZE + 1 };
      return showMatches(turn, name, await services.search.agents(actor, query));
    },
  },
  {
    pattern: /^(?:my )?archived(?: agents)?$/i,
    run: (turn) => showOwnAgents(turn, 1, 'archived-agents'),
  },
];
