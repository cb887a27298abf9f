import type { Draft } from '../../../services/agents.js';
import { button, primary } from '../cards/buttons.js';
import { type Refusal, renderFields } from '../cards/fields.js';
import { agentName } from '../cards/labels.js';
import { clip, notice as noticeBox } from '../cards/parts.js';
import { card, type CardAction, sharedElement } from '../cards/render.js';
import type { BotReply, Turn } from '../turn.js';
import type { DraftLocation, StepLocation } from '../verbs.js';
import { type Notice, REVIEW, type StepContext, type WizardStep } from './step.js';
import { stepOf, type StepTable } from './table.js';

export function stepContext(turn: Turn, draft: Draft, place: DraftLocation): StepContext {
  return {
    turn,
    draft,
    brief: draft.brief,
    params: place.params,
    press: (title, move) => button(title, 'wizard', { at: place, revision: draft.revision, ...move }),
  };
}

function navigation(steps: StepTable, { press, brief }: StepContext, step: WizardStep): CardAction[] {
  const position = steps.main.indexOf(step);
  if (position < 0)
    return [primary(press('Done', { to: { step: stepOf(steps, step.parent ?? REVIEW, brief).id } }))];
  const [previous, next] = [steps.main[position - 1]?.id, steps.main[position + 1]?.id ?? REVIEW];
  return [
    primary(press('Next', { to: { step: next } })),
    ...(previous ? [press('Back', { to: { step: previous } })] : []),
    ...(next === REVIEW ? [] : [press('Review', { to: { step: REVIEW } })]),
    press('Leave', { leave: true }),
  ];
}

function trailTo(
  steps: StepTable,
  step: WizardStep,
  { brief }: StepContext,
): { text: string; isCurrent: boolean }[] {
  const way = steps.main.includes(step)
    ? steps.main
    : [...new Set([stepOf(steps, step.parent ?? REVIEW, brief), step])];
  return way.flatMap((each, index) => [
    ...(index > 0 ? [{ text: ' › ', isCurrent: false }] : []),
    { text: each.title, isCurrent: each === step },
  ]);
}

export interface Extras {
  notice?: Notice | undefined;
  refusal?: Refusal;
}

/** The wizard's one card, at a step of a draft. */
export async function showStep(
  turn: Turn,
  draft: Draft,
  location: StepLocation,
  { notice, refusal }: Extras = {},
): Promise<BotReply> {
  const { steps } = turn.flows;
  const step = stepOf(steps, location.step, draft.brief);
  const place = { agentId: draft.id, step: step.id, params: location.params ?? {} };
  const at = stepContext(turn, draft, place);
  const {
    question,
    hint = '',
    body = [],
    formActions = [],
    footer = [],
    actions = navigation(steps, at, step),
  } = await step.view(at);
  const fields = (await step.fields?.(at)) ?? [];
  return {
    place,
    hasForm: fields.length > 0,
    card: card('wizard/step', {
      agentName: draft.revision === 0 ? 'New agent' : clip(agentName(draft.brief.agent.name), 100),
      trail: sharedElement('wizard/trail', { trail: trailTo(steps, step, at) }),
      question,
      hint: clip(hint, 1000),
      notice: notice ? [noticeBox(notice.tone, ...notice.lines)] : [],
      body,
      fields: renderFields(fields, refusal),
      formActions,
      footer,
      actions,
    }),
  };
}
