import { button } from './buttons.js';
import { paragraph } from './parts.js';
import { type CardAction, type Card, card, type Element } from './render.js';

interface SimpleCard {
  /** A small line on top, such as the agent's name. */
  subject?: string;
  /** It and `lead` are our own words: they are read as Markdown. */
  heading?: string;
  lead?: string;
  body: Element[];
  actions: CardAction[];
}

/** The card for whatever needs no template of its own. */
export function simpleCard({ subject = '', heading = '', lead = '', body, actions }: SimpleCard): Card {
  return card('simple', { subject, heading, lead, body, actions });
}

/** A short answer, with a way forward. */
export function messageCard(text: string, actions: CardAction[] = [button('Menu', 'menu', {})]): Card {
  return simpleCard({ body: [paragraph(text)], actions });
}
