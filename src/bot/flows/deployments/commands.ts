import { destinationName } from '../../../services/records/destination.js';
import type { Listing } from '../../../services/search/search.js';
import { button } from '../../core/cards/buttons.js';
import type { TypedCommand } from '../../core/command.js';
import { perform } from '../../core/perform.js';
import { showStep } from '../../core/steps/show.js';
import { REVIEW } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { askWhich, showMatches } from '../search/status.js';
import { BUILDS, BUILDS_SHOWN, DESTINATION } from './steps.js';

/** Builds what is approved. For anything else it does what can be done without an approval. */
async function build(turn: Turn, { id: agentId, revision }: Listing, quick: boolean): Promise<BotReply> {
  const { services, actor } = turn;
  const request = await services.approvals.standingFor(actor, agentId, revision);
  // After a rollback, the latest build is another revision's.
  const builds = await services.builds.history(actor, agentId, BUILDS_SHOWN);
  const latest = builds.find(({ requestId }) => requestId === request?.id);
  if (latest) return perform(turn, 'build-again', { buildId: latest.id, quick });
  const draft = await services.agents.open(actor, agentId);
  const [first, second] = services.deployments
    .destinations(draft.brief)
    .filter((each) => each.kind !== 'package');
  if (first && !second) return perform(turn, 'run-guard', { agentId, to: destinationName(first), quick });
  return showStep(
    turn,
    draft,
    first ? { step: DESTINATION, params: { quick: String(quick) } } : { step: REVIEW },
  );
}

/** Only an agent's whole name counts, since “Build reports” may be a task that someone is typing. */
async function ownAgent({ services, actor }: Turn, name: string): Promise<Listing[]> {
  const found = await services.search.named(actor, name, 'own');
  return found.filter((agent) => agent.name.toLowerCase() === name.toLowerCase());
}

export const deploymentCommands: TypedCommand[] = [
  {
    pattern: /^build (.+)$/i,
    async run(turn, text) {
      const whole = await ownAgent(turn, text);
      const name = whole.length > 0 ? text : text.replace(/ quick$/i, '');
      const found = name === text ? whole : await ownAgent(turn, name);
      const [agent] = found;
      if (!agent) return undefined;
      return found.length > 1 ? showMatches(turn, name, found) : build(turn, agent, name !== text);
    },
  },
  {
    pattern: /^roll ?back (.+)$/i,
    async run(turn, name) {
      const called = await ownAgent(turn, name);
      const built = called.filter(({ lastBuild }) => lastBuild !== null);
      const found = built.length > 0 ? built : called;
      const [agent, another] = found;
      if (another)
        return askWhich(turn, found, ({ id }) => [
          button('Choose', 'open-agent', { agentId: id, step: BUILDS }),
        ]);
      return agent && perform(turn, 'open-agent', { agentId: agent.id, step: BUILDS });
    },
  },
];
