import type { OutlineLine } from '../../../brief/steps/outline.js';
import { clip } from './parts.js';
import { type CardAction, element, type Element } from './render.js';

/** In pixels. Past these levels a phone would have no room left for the words, so a mark stands for each further one. */
const INDENT = { step: 14, levels: 6 };

export type OutlineLink = [label: string, action: CardAction];

/** About how many characters of JSON an outline's line takes beyond a plain one. */
export const OUTLINE_LINE_COST = 220;

export function outlineLine({ depth, text }: OutlineLine, links: OutlineLink[] = [], limit = 240): Element {
  return element('parts/outline-line', {
    indent: depth === 0 ? '' : `${Math.min(depth, INDENT.levels) * INDENT.step}px`,
    text: `${'› '.repeat(Math.max(depth - INDENT.levels, 0))}${clip(text, limit)}`,
    isHeading: /^(?:Then|Otherwise|Do|After a \w+|If the call fails):$/.test(text),
    links: links.map(([label, action]) => ({ label, action })),
  });
}
