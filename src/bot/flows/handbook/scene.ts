import type { Draft } from '../../../services/agents.js';
import { button, firstIsPrimary } from '../../core/cards/buttons.js';
import type { Form } from '../../core/cards/fields.js';
import { simpleCard } from '../../core/cards/message.js';
import { card, type CardAction, type Element } from '../../core/cards/render.js';
import { showStep, stepContext } from '../../core/steps/show.js';
import { appliesTo, type StepContext, type WizardStep } from '../../core/steps/step.js';
import { stepOf } from '../../core/steps/table.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';

/** Where a person stands when they ask. */
export interface Scene {
  turn: Turn;
  /** The open agent, saved or not. */
  draft: Draft | undefined;
  /** The step whose question waits for its answer. */
  asking: DraftLocation | undefined;
  /** What they had put in that step's boxes. */
  form?: Form | undefined;
}

export async function sceneOf(
  turn: Turn,
  place: DraftLocation | undefined,
  isAsking: boolean,
): Promise<Scene> {
  const draft = place && (await turn.services.agents.open(turn.actor, place.agentId));
  return { turn, draft, asking: isAsking ? place : undefined };
}

/** Undefined before the agent's first save. */
export const savedDraft = ({ draft }: Scene): Draft | undefined => (draft?.revision ? draft : undefined);

/** For buttons that are pressed on a step of the agent. */
export const contextAt = (turn: Turn, draft: Draft, step: string): StepContext =>
  stepContext(turn, draft, { agentId: draft.id, step, params: {} });

/** The first of these steps that the agent has. */
export function firstStep({ flows }: Turn, { brief }: Draft, ids: readonly string[]): WizardStep | undefined {
  return ids
    .map((id) => flows.steps.all.find((step) => step.id === id && appliesTo(step, brief)))
    .find(Boolean);
}

/** It saves the open step's form on the way, as that step's own buttons do. */
export function stepButton({ turn, asking }: Scene, draft: Draft, { id, title }: WizardStep): CardAction {
  const label = `Go to ${title.toLowerCase()}`;
  return asking?.agentId === draft.id
    ? stepContext(turn, draft, asking).press(label, { to: { step: id } })
    : button(label, 'open-agent', { agentId: draft.id, step: id });
}

interface Answer {
  /** Our own words. */
  heading: string;
  body: Element[];
  actions: CardAction[];
  /** Its buttons would not save the open step's form, which is therefore folded away. */
  foldsStep?: boolean;
}

/** The answer, and under it the question that is still open, with all its buttons so that they can still be typed. */
export async function showAnswer(
  scene: Scene,
  { heading, body, actions, foldsStep }: Answer,
): Promise<BotReply> {
  const { turn, draft, asking, form } = scene;
  if (!draft || !asking) {
    const onward = turn.place ? button('Resume', 'resume', {}) : button('Menu', 'menu', {});
    return { card: simpleCard({ heading, body, actions: firstIsPrimary([...actions, onward]) }) };
  }
  const step = await showStep(turn, draft, asking, form && { refusal: { form, problems: {} } });
  const open = stepOf(turn.flows.steps, asking.step, draft.brief);
  const isFolded = foldsStep === true || !step.hasForm;
  // A long card would push the answer out of sight.
  const question = isFolded ? (await open.view(stepContext(turn, draft, asking))).question : '';
  return {
    ...step,
    card: card('handbook/answer', {
      heading,
      body,
      offers: actions,
      isFolded,
      title: open.title,
      question,
      step: step.card.body,
      actions: step.card.actions as CardAction[],
    }),
  };
}
