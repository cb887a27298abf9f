import type { Listing } from '../../../services/search/search.js';
import type { TypedCommand } from '../../core/command.js';
import { perform } from '../../core/perform.js';
import { takesProse } from '../../core/steps/step.js';
import { stepOf } from '../../core/steps/table.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { showMatches } from '../search/status.js';
import { FIXES, RESULTS } from './places.js';

async function act(turn: Turn, word: string, agentId: string): Promise<BotReply> {
  if (word === 'test' && (await turn.services.testRuns.readiness(turn.actor, agentId)).askable)
    return perform(turn, 'start-tests', { agentId });
  return perform(turn, 'open-agent', { agentId, step: word === 'fix' ? FIXES : RESULTS });
}

async function isProseExpected({ services, actor, place, flows }: Turn): Promise<boolean> {
  if (!place) return false;
  const { brief } = await services.agents.open(actor, place.agentId);
  return takesProse(stepOf(flows.steps, place.step, brief), place.params);
}

/** By its name or words of it, but not by a number alone, which means a row. */
async function agentsCalled({ services, actor }: Turn, name: string): Promise<Listing[]> {
  const found = await services.search.named(actor, name, 'own');
  return /\p{L}/u.test(name) ? found.filter((agent) => agent.name.toLowerCase().includes(name)) : [];
}

export const testingCommands: TypedCommand[] = [
  {
    pattern: /^((?:test|results|fix)(?: .+)?)$/i,
    async run(turn, text, isAnswering) {
      const [word = '', ...rest] = text.toLowerCase().split(/\s+/);
      const name = rest.join(' ');
      const isProse = isAnswering && (await isProseExpected(turn));
      // “Fix printers” is a task, even beside an agent called Printers.
      if (isProse && !text.startsWith(word)) return undefined;
      if (name === '') {
        const draft = turn.place && (await turn.services.agents.open(turn.actor, turn.place.agentId));
        if (draft?.revision) return act(turn, word, draft.id);
        return isAnswering ? undefined : perform(turn, 'my-agents');
      }
      const called = await agentsCalled(turn, name);
      const found = isProse ? called.filter((agent) => agent.name.toLowerCase() === name) : called;
      const [first] = found;
      if (first && found.length === 1) return act(turn, word, first.id);
      return !first && (isAnswering || turn.services.model) ? undefined : showMatches(turn, name, found);
    },
  },
];
