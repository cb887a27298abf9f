import type { Fix } from '../../../checks/rule.js';
import { heading, quotation } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';

const LENGTH = 4000;

export function beforeAndAfter({ before, after }: NonNullable<Fix['preview']>): Element[] {
  if (before === '') return [heading('What it adds'), quotation(after, { id: 'after', limit: LENGTH })];
  return [
    heading('Before'),
    quotation(before, { id: 'before', limit: LENGTH }),
    heading('After'),
    quotation(after, { id: 'after', limit: LENGTH }),
  ];
}
