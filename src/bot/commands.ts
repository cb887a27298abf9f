import { randomUUID } from 'node:crypto';
import { approvalCommands } from './approvals/commands.js';
import type { Command } from './command.js';
import { deploymentCommands } from './deployments/commands.js';
import { perform } from './handlers.js';
import { HELP_TOPICS } from './home/help-topics.js';
import { showWelcome } from './home/welcome.js';
import { bringPress } from './imports/bring-step.js';
import { routingCommands } from './routing/commands.js';
import { searchCommands } from './search/commands.js';
import { sharingCommands } from './sharing/commands.js';
import { showMatches } from './search/status.js';
import { testingCommands } from './testing/commands.js';
import type { Reply, Turn } from './turn.js';

async function onOpenAgent(turn: Turn, verb: string, args: object): Promise<Reply> {
  const { place, services, actor } = turn;
  const draft = place && (await services.agents.open(actor, place.agentId));
  if (!draft?.revision) return showWelcome(turn, 'You have no agent open yet.');
  return perform(turn, verb, { agentId: draft.id, revision: draft.revision, ...args });
}

/** What can be typed at any time. */
export const COMMANDS: readonly Command[] = [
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
    pattern: /^(?:(?:request|ask for) approval|submit)$/i,
    run: (turn) => onOpenAgent(turn, 'request-approval', {}),
  },
  {
    pattern: /^(?:status|download)$/i,
    run: (turn) => (turn.place ? onOpenAgent(turn, 'show-status', {}) : perform(turn, 'my-agents')),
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
