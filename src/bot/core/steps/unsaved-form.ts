import { isDeepStrictEqual } from 'node:util';
import { fitted } from '../cards/fit.js';
import { paragraph } from '../cards/parts.js';
import type { Session } from '../session.js';
import type { BotReply } from '../turn.js';
import type { DraftLocation } from '../verbs.js';

const KEPT =
  'Typing does not save a form. If you filled in the card above, save it with its own button before you type again.';
const GONE = 'Typing does not save a form, so anything left in the boxes of the last card was not saved.';

/**
 * A typed message brings no inputs with it, so a reply that leads away from a form says so. The form stays in the
 * chat, unless the person was answering it by typing.
 */
export function keepingForm(
  { hasForm, isTypedOn, place }: Session,
  reply: BotReply,
  isMove = false,
): BotReply {
  if (!hasForm) return reply;
  if (!isMove && isDeepStrictEqual(reply.place, place)) return typedOn(place, reply);
  const body = [...reply.card.body, paragraph(isTypedOn ? GONE : KEPT, 'aside')];
  return { ...reply, card: fitted({ ...reply.card, body }), keepsForm: !isTypedOn };
}

export function typedOn(place: DraftLocation | undefined, reply: BotReply): BotReply {
  return isDeepStrictEqual(reply.place, place) ? { ...reply, isTypedOn: true } : reply;
}
