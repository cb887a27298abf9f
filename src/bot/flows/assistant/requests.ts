import { withoutSecrets } from '../../../authoring/secrets.js';
import { type Draft, SECRET_REFUSAL } from '../../../services/agents.js';
import { messageCard } from '../../core/cards/message.js';
import type { Message } from '../../core/message.js';
import { advance } from '../../core/steps/advance.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';
import { changeOutcome, PROPOSAL } from './outcomes.js';
import { wishIn } from './wishes.js';

const holdsSecret = (message: Message): boolean => withoutSecrets(wishIn(message)).places.length > 0;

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
