// The parts of a request that are read page by page, with nothing cut.
import { unindented } from '../../../brief/steps/outline.js';
import type { ApprovalDetails } from '../../../services/approvals/approval-details.js';
import { button } from '../../core/cards/buttons.js';
import { sizeOnCard } from '../../core/cards/fit.js';
import { OUTLINE_LINE_COST, outlineLine } from '../../core/cards/outline.js';
import { fact, heading, quotation } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { paginate } from '../../core/lists/paging.js';
import type { Args } from '../../core/verbs.js';

/** Where the reader is. */
type Place = Args<'view-request'>;

/** In characters of JSON. Each leaves room for the comments at their longest. */
const [LIST_PAGE, TEXT_PAGE] = [6000, 16_000];

/** A line, or as much of it as ends with a word. Joined, the pieces give the text back. */
const PIECE = /[^\n]{0,550}(?:\n|$)|[^\n]{1,550} |[^\n]{1,550}/gu;

const piecesOf = (text: string): string[] => (text.match(PIECE) ?? []).filter(Boolean);

/** The wanted page of `items`, of which each page holds as many as `budget` allows. */
export function pageBySize<Item>(
  items: readonly Item[],
  sizeOf: (item: Item) => number,
  place: Place,
  budget = LIST_PAGE,
): { items: Item[]; pager: Element[] } {
  const pages: Item[][] = [];
  let room = 0;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room) {
      pages.push([]);
      room = budget;
    }
    pages.at(-1)?.push(item);
    room -= size;
  }
  const wanted = paginate(
    pages,
    place.page,
    (title, page) => button(title, 'view-request', { ...place, page }),
    1,
  );
  return { items: wanted.items.flat(), pager: wanted.pager };
}

export function pagedLines(label: string, lines: readonly string[], place: Place): Element[] {
  const pieces = lines.flatMap(piecesOf).filter((piece) => piece.trim() !== '');
  const { items, pager } = pageBySize(pieces, sizeOnCard, place);
  return [fact(label, items, { most: Infinity, limit: Infinity }), ...pager];
}

/** For lines of which some are `indented`. */
export function pagedOutline(label: string, lines: readonly string[], place: Place): Element[] {
  const pieces = lines
    .map(unindented)
    .flatMap(({ depth, text }) => piecesOf(text).map((piece) => ({ depth, text: piece })))
    .filter(({ text }) => text.trim() !== '');
  const { items, pager } = pageBySize(
    pieces,
    ({ text }) => sizeOnCard(text) + OUTLINE_LINE_COST,
    place,
    TEXT_PAGE,
  );
  return [fact(label, []), ...items.map((line) => outlineLine(line, [], Infinity)), ...pager];
}

export function instructionsInFull({ id: requestId, agent }: ApprovalDetails, page: number): Element[] {
  const place = { requestId, part: 'instructions', page } as const;
  const { items, pager } = pageBySize(piecesOf(agent.instructions), sizeOnCard, place, TEXT_PAGE);
  return [heading('Instructions'), quotation(items.join(''), { limit: Infinity }), ...pager];
}
