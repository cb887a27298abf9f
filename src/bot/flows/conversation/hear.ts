import { containsSecret } from '../../../authoring/secrets.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import { messageCard } from '../../core/cards/message.js';
import type { Message } from '../../core/message.js';
import type { Session } from '../../core/session.js';
import { caution } from '../../core/steps/step.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { hearElsewhere } from './elsewhere.js';
import { hearInWizard } from './in-wizard.js';
import { OpenStep } from './open-step.js';

/**
 * Reads a message and acts on it. Undefined when nothing in it was understood. `pickRow` is given where the words name
 * a row of the card, which counts unless they also answer its question.
 */
export async function hear(
  turn: Turn,
  session: Session,
  message: Message,
  pickRow?: () => Promise<BotReply>,
): Promise<BotReply | undefined> {
  const open = session.isAsking && turn.place ? await OpenStep.at(turn, turn.place) : undefined;
  if (containsSecret(message.text))
    return open ? open.save({ notice: caution(SECRET_REFUSAL) }) : { card: messageCard(SECRET_REFUSAL) };
  if (!open) return hearElsewhere(turn, session, message);
  return pickRow ? ((await open.answer(message)) ?? pickRow()) : hearInWizard(open, session, message);
}
