import { isDeepStrictEqual } from 'node:util';
import { fitted } from '../cards/fit.js';
import { paragraph } from '../cards/parts.js';
import type { Session } from '../session.js';
import type { BotReply } from '../turn.js';

const KEPT =
  'Typing does not save a form. If you filled in the card above, save it with its own button before you type again.';

/** A typed message brings no inputs with it, so a reply that leads away from a form leaves that form in the chat. */
export function keepingForm({ hasForm, place }: Session, reply: BotReply, isMove = false): BotReply {
  if (!hasForm || (!isMove && isDeepStrictEqual(reply.place, place))) return reply;
  const body = [...reply.card.body, paragraph(KEPT, 'aside')];
  return { ...reply, card: fitted({ ...reply.card, body }), keepsForm: true };
}
