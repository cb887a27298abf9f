import { randomUUID } from 'node:crypto';
import type { TypedCommand } from './core/command.js';
import { perform } from './core/perform.js';
import { approvalCommands } from './flows/approvals/commands.js';
import { onOpenAgent } from './flows/conversation/moves.js';
import { deploymentCommands } from './flows/deployments/commands.js';
import { HELP_TOPICS } from './flows/home/help-topics.js';
import { bringPress } from './flows/imports/bring-step.js';
import { routingCommands } from './flows/routing/commands.js';
import { searchCommands } from './flows/search/commands.js';
import { showMatches } from './flows/search/status.js';
import { sharingCommands } from './flows/sharing/commands.js';
import { testingCommands } from './flows/testing/commands.js';

/** What can be typed at any time. */
export const COMMANDS: readonly TypedCommand[] = [
  {
    pattern:
      /^(?:hi|hello|hey|start|menu|home|leave|cancel|exit|quit|stop|get started|good (?:morning|afternoon|evening))$/i,
    run: (turn) => perform(turn, 'menu'),
  },
  {
    pattern: /^(?:(?:please |i need )?help(?: me)?(?: please)?|what can you do|\?)$/i,
    run: (turn) => perform(turn, 'help'),
  },
  {
    pattern: new RegExp(`^help (?:with |on )?(${HELP_TOPICS.map(({ id }) => id).join('|')})$`, 'i'),
    run: (turn, topic) => perform(turn, 'help', { topic: topic.toLowerCase() }),
  },
  {
    pattern: /^(?:new|(?:new|create|(?:create|build|make) (?:an|a new)) agent)$/i,
    run: (turn) => perform(turn, 'new-agent', { agentId: randomUUID() }),
  },
  { pattern: /^(?:templates?|start from a template)$/i, run: (turn) => perform(turn, 'templates') },
  { pattern: /^(?:(?:my |list )?agents|(?:my )?drafts|list)$/i, run: (turn) => perform(turn, 'my-agents') },
  {
    pattern: /^(?:import|(?:bring|import|review|check) (?:an|my) (?:existing )?agent)$/i,
    run: (turn) => perform(turn, 'wizard', bringPress()),
  },
  { pattern: /^resume$/i, run: (turn) => perform(turn, 'resume') },
  {
    pattern: /^(?:status|download)$/i,
    run: (turn) => (turn.place ? onOpenAgent(turn, 'show-status') : perform(turn, 'my-agents')),
  },
  {
    pattern: /^(?:open|edit|resume) (.+)$/i,
    async run(turn, name, isAnswering) {
      const found = await turn.services.search.named(turn.actor, name, 'own');
      const [first] = found;
      if (isAnswering && first?.name.toLowerCase() !== name.toLowerCase()) return undefined;
      return first && found.length === 1
        ? perform(turn, 'open-agent', { agentId: first.id })
        : showMatches(turn, name, found);
    },
  },
  ...searchCommands,
  ...approvalCommands,
  ...sharingCommands,
  ...routingCommands,
  ...deploymentCommands,
  ...testingCommands,
];
