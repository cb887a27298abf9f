import { UserError } from '../../../base/errors.js';
import { isBlank } from '../../../base/text.js';
import { inScope } from '../../../brief/scope.js';
import type { Draft } from '../../../services/agents.js';
import { showStep } from '../../core/steps/show.js';
import { REVIEW } from '../../core/steps/step.js';
import type { Handlers, Turn } from '../../core/turn.js';
import { showMenu } from '../home/welcome.js';

/** Where the author left off, or else the first thing that the agent still needs. */
function resumeAt({ place }: Turn, { id, brief }: Draft): string {
  if (place?.agentId === id && Object.keys(place.params).length === 0) return place.step;
  if (isBlank(brief.agent.name) || isBlank(brief.agent.description)) return 'purpose';
  return inScope(brief.capabilities).length === 0 ? 'tasks' : REVIEW;
}

export const openingHandlers: Handlers<'new-agent' | 'use-template' | 'open-agent' | 'resume'> = {
  'new-agent': async (turn, { agentId }) =>
    showStep(turn, await turn.services.agents.open(turn.actor, agentId), { step: 'purpose' }),

  async 'use-template'(turn, { agentId, template }) {
    const brief = turn.services.templates.find(({ id }) => id === template)?.brief;
    if (!brief)
      throw new UserError(
        'not-found',
        'That template is no longer offered. Type “templates” to see the current ones.',
      );
    return showStep(turn, await turn.services.agents.create(turn.actor, agentId, brief), { step: REVIEW });
  },

  async 'open-agent'(turn, { agentId, step, beside }) {
    const draft = await turn.services.agents.open(turn.actor, agentId);
    if (draft.revision === 0) throw new UserError('not-found', 'I cannot find that agent.');
    return { ...(await showStep(turn, draft, { step: step ?? resumeAt(turn, draft) })), beside };
  },

  async resume(turn) {
    const { services, actor, place } = turn;
    if (place) return showStep(turn, await services.agents.open(actor, place.agentId), place);
    return showMenu(turn, 'You have no agent open.');
  },
};
