import { button } from '../cards/buttons.js';
import { type Row, rows } from '../cards/parts.js';
import { type Action, card } from '../cards/render.js';
import type { Reply } from '../turn.js';

export const LIST_PAGE = 8;

interface ListView {
  heading: string;
  lead?: string;
  items: Row[];
  firstNumber?: number;
  actions?: Action[];
}

export function showList({ heading, lead = '', items, firstNumber = 1, actions = [] }: ListView): Reply {
  return {
    card: card('home/list', {
      heading,
      lead,
      rows: rows(items, firstNumber),
      actions: [...actions, button('Menu', 'menu', {})],
    }),
  };
}
