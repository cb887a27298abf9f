import { randomUUID } from 'node:crypto';
import { withoutSecrets } from '../../../authoring/secrets.js';
import { type Draft, SECRET_REFUSAL } from '../../../services/agents.js';
import { messageCard } from '../../core/cards/message.js';
import type { Message } from '../../core/message.js';
import { advance } from '../../core/steps/advance.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { attempt, byHand, changeOutcome, PROPOSAL, toProposal } from './outcomes.js';
import { isDescription, isOrder, isPlainRequest, speaksOfNewAgent, wishIn } from './wishes.js';

const holdsSecret = (message: Message): boolean => withoutSecrets(wishIn(message)).places.length > 0;

/** Drafts an agent from a paragraph. Unless one was asked for, text that describes none gives undefined. */
export async function requestDraft(
  turn: Turn,
  blank: Draft,
  message: Message,
  wasAsked: boolean,
): Promise<BotReply | undefined> {
  if (holdsSecret(message)) return { card: messageCard(SECRET_REFUSAL) };
  const wish = wishIn(message);
  const { id, failure } = await attempt(turn.services.assistant.suggest(turn.actor, blank, wish));
  if (id === undefined && failure === undefined && !wasAsked) return undefined;
  const outcome =
    id === undefined ? byHand(wish.text, failure ?? 'I could not draft an agent from that.') : toProposal(id);
  // A proposal is shown before there is a name, which is the one thing that the first step insists on.
  const from = { agentId: blank.id, step: 'purpose', params: {}, ...outcome.to };
  return advance(turn, blank, from, outcome);
}

/** Asks for a change to the open agent or, on a proposal's card, to that proposal. */
export async function requestChange(
  turn: Turn,
  draft: Draft,
  place: DraftLocation,
  message: Message,
): Promise<BotReply> {
  if (holdsSecret(message)) return { card: messageCard(SECRET_REFUSAL) };
  const { actor, services } = turn;
  const wish = wishIn(message);
  const shown =
    place.step === PROPOSAL ? await services.assistant.open(actor, draft, place.params.id) : undefined;
  const suggestion = services.assistant.suggest(actor, draft, wish, shown?.isStale ? undefined : shown);
  return advance(turn, draft, place, await changeOutcome(suggestion, wish.text));
}

/** With no model, a wish for a new agent still starts one, and is kept as its description. */
async function startByHand(turn: Turn, message: Message): Promise<BotReply | undefined> {
  if (!isDescription(message.text) || !speaksOfNewAgent(message.text)) return undefined;
  if (holdsSecret(message)) return { card: messageCard(SECRET_REFUSAL) };
  const blank = await turn.services.agents.open(turn.actor, randomUUID());
  const from = { agentId: blank.id, step: 'purpose', params: {} };
  return advance(turn, blank, from, byHand(message.text, 'That sounds like a new agent.'));
}

/** Text typed while no step is on show: a change to the agent that was last open, or a new agent. */
export async function requestUnasked(turn: Turn, message: Message): Promise<BotReply | undefined> {
  const { place, actor, services } = turn;
  const { text } = message;
  if (!services.model) return startByHand(turn, message);
  if (place && (isPlainRequest(text) || (isOrder(text) && !speaksOfNewAgent(text)))) {
    const draft = await services.agents.open(actor, place.agentId);
    if (draft.revision > 0) return requestChange(turn, draft, place, message);
  }
  if (!isDescription(text)) return undefined;
  return requestDraft(turn, await services.agents.open(actor, randomUUID()), message, false);
}
