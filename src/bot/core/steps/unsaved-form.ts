import { isDeepStrictEqual } from 'node:util';
import { fitted } from '../cards/fit.js';
import { paragraph } from '../cards/parts.js';
import type { Session } from '../session.js';
import type { BotReply } from '../turn.js';
import type { DraftLocation } from '../verbs.js';

const UNSAVED =
  'Typing does not save a form. If you filled in the card above, save it with its own button before you type again.';

/** A typed message brings no inputs with it. So a reply that leads away from a form leaves it there, and says so. */
export function keepingForm({ hasForm, place }: Session, reply: BotReply): BotReply {
  if (!hasForm || isDeepStrictEqual(reply.place, place)) return reply;
  const body = [...reply.card.body, paragraph(UNSAVED, 'aside')];
  return { ...reply, card: fitted({ ...reply.card, body }), keepsForm: true };
}

/** Someone who works on a card by typing is not filling in its form. */
export function typedOn(place: DraftLocation | undefined, reply: BotReply): BotReply {
  return isDeepStrictEqual(reply.place, place) ? { ...reply, hasForm: false } : reply;
}
