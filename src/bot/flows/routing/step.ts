import { isBlank, oneLine, quote, truncate } from '../../../base/text.js';
import { estimateRouting } from '../../../services/routing.js';
import type { Routing } from '../../../targets/target.js';
import { primary } from '../../core/cards/buttons.js';
import { clip, heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import {
  agentAt,
  caution,
  REVIEW,
  type StepContext,
  type StepOutcome,
  type WizardStep,
} from '../../core/steps/step.js';
import type { StepLocation } from '../../core/verbs.js';

export const TRY = 'try';

/** What a button can carry. */
const PROMPT_LENGTH = 200;
const STARTERS_SHOWN = 3;

/** `from` is the step that Done returns to. */
function spotFor(prompt: string, from = REVIEW): StepLocation {
  return { step: TRY, params: { prompt: truncate(oneLine(prompt), PROMPT_LENGTH), from } };
}

export function tryPrompt(prompt: string, from: string | undefined): StepOutcome {
  const isCut = oneLine(prompt).length > PROMPT_LENGTH;
  return {
    to: spotFor(prompt, from),
    ...(isCut && { notice: caution(`I tried only the first ${PROMPT_LENGTH} characters.`) }),
  };
}

async function estimate({ turn }: StepContext, prompt: string, routing: Routing): Promise<Element[]> {
  const { slots, caveat, fallback } = await estimateRouting(turn.services.model, prompt, routing);
  const found = slots.map(({ candidate: { name, origin, description }, reason }, index) => ({
    title: `${index + 1}. ${clip(name, 100)} (${clip(origin, 60)})`,
    details: [reason, description],
  }));
  const nothing = `Nothing stands out for ${quote(prompt)}. If something should, put these words in its description.`;
  return [
    ...(fallback ? [notice('warning', fallback)] : []),
    paragraph(found.length > 0 ? `Likely to be considered for ${quote(prompt, PROMPT_LENGTH)}:` : nothing),
    ...rows(found),
    paragraph(caveat, 'aside'),
  ];
}

function starterRows({ brief, params, press }: StepContext): Element[] {
  const starters = brief.agent.conversationStarters
    .flatMap(({ text = '' }) => (isBlank(text) ? [] : text))
    .slice(0, STARTERS_SHOWN)
    .map((text) => ({
      title: clip(text, PROMPT_LENGTH),
      isBold: false,
      actions: [press('Use', { form: 'discard', to: spotFor(text, params.from) })],
    }));
  return starters.length > 0 ? [heading('Or try a starter'), ...rows(starters, 1)] : [];
}

export const tryStep: WizardStep = {
  id: TRY,
  title: 'Try a prompt',
  offer: 'Estimate which function, topic or tool a prompt would bring up.',
  readsLinks: true,
  async view(at) {
    const { prompt = '', from = REVIEW } = at.params;
    const agent = await agentAt(at);
    const routing = agent.target.routing(agent);
    const unseen = routing.unseen === undefined ? [] : [paragraph(routing.unseen, 'aside')];
    const leave = at.press('Done', { form: 'discard', to: { step: from } });
    if (routing.candidates.length === 0) {
      return {
        question: 'Nothing to choose among yet',
        hint: `This estimate compares a prompt with the agent’s ${routing.noun}, and it has none.`,
        body: unseen,
        actions: agent.target.supports.plugins
          ? [primary(at.press('Actions', { to: { step: 'actions' } })), leave]
          : [primary(leave)],
      };
    }
    return {
      question: prompt === '' ? 'What might someone ask?' : 'What it would pick: an estimate',
      hint: prompt === '' ? 'I estimate what the agent would pick, and say why. Nothing is called.' : '',
      body: [...(prompt === '' ? [] : await estimate(at, prompt, routing)), ...unseen],
      footer: starterRows(at),
      formActions: [primary(at.press('Try it', { form: 'submit' }))],
      actions: [leave],
    };
  },
  async fields(at) {
    const agent = await agentAt(at);
    if (agent.target.routing(agent).candidates.length === 0) return [];
    const label = at.params.prompt ? 'Another prompt' : 'Prompt';
    return [{ id: 'prompt', label, max: PROMPT_LENGTH, placeholder: 'Which tickets are still open?' }];
  },
  save: ({ params }, { prompt = '' }) =>
    isBlank(prompt)
      ? { problems: { prompt: 'Type what a user might ask.' } }
      : tryPrompt(prompt, params.from),
  takesVerbatim: true,
  answer: ({ params }, { text }) => tryPrompt(text, params.from),
};
