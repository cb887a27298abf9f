import { containsSecret } from '../../../authoring/secrets.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import type { TypedCommand } from '../../core/command.js';
import { advance } from '../../core/steps/advance.js';
import { caution, takesProse } from '../../core/steps/step.js';
import { stepOf } from '../../core/steps/table.js';
import { showMenu } from '../home/welcome.js';
import { TRY, tryPrompt } from './step.js';

export const routingCommands: TypedCommand[] = [
  {
    pattern: /^(try(?::?\s.*)?)$/is,
    async run(turn, text, isAnswering) {
      const { place, services, actor } = turn;
      const draft = place && (await services.agents.open(actor, place.agentId));
      if (!place || !draft?.revision)
        return isAnswering ? undefined : showMenu(turn, 'Open an agent first, then try a prompt on it.');
      const step = stepOf(turn.flows.steps, place.step, draft.brief);
      const isProse = step.id !== TRY && takesProse(step, place.params);
      // “Try a restart first” can be a task, and so can “try to calm the caller”.
      if (isAnswering && isProse && /^(?:T|try to )/.test(text)) return undefined;
      if (containsSecret(text)) return advance(turn, draft, place, { notice: caution(SECRET_REFUSAL) });
      const from = step.id === TRY ? place.params.from : step.id;
      return advance(turn, draft, place, tryPrompt(text.replace(/^try:?/i, ''), from));
    },
  },
];
