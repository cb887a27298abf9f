import { button } from './buttons.js';
import { paragraph } from './parts.js';
import { type Action, type Card, card } from './render.js';

/** A short answer, with a way forward. */
export function messageCard(text: string, actions: Action[] = [button('Menu', 'menu', {})]): Card {
  return card('home/message', { body: [paragraph(text)], actions });
}
