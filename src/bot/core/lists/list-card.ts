import { button } from '../cards/buttons.js';
import { simpleCard } from '../cards/message.js';
import type { CardAction, Element } from '../cards/render.js';
import type { BotReply } from '../turn.js';

/** A list outside the wizard. */
export function showList(heading: string, body: Element[], lead = '', actions: CardAction[] = []): BotReply {
  return { card: simpleCard({ heading, lead, body, actions: [...actions, button('Menu', 'menu', {})] }) };
}
