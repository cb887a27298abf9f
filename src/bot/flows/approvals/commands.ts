import type { TypedCommand } from '../../core/command.js';
import { perform } from '../../core/perform.js';

export const approvalCommands: readonly TypedCommand[] = [
  { pattern: /^(?:my )?approvals$/i, run: (turn) => perform(turn, 'my-approvals') },
  {
    // A request's card comes unasked, and so has no buttons to type.
    pattern: /^show the instructions$/i,
    async run(turn, _, isAnswering) {
      if (isAnswering) return undefined;
      const [request, another] = await turn.services.approvals.waitingFor(turn.actor);
      return request && !another
        ? perform(turn, 'view-request', { requestId: request.id, part: 'instructions' })
        : perform(turn, 'my-approvals');
    },
  },
];
