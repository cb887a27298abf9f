import { pageOf, pager, type Row, rows } from '../cards/parts.js';
import type { Element } from '../cards/render.js';
import type { At } from '../steps/step.js';

const PAGE_SIZE = 8;

/** One page of a numbered list, with the way to the others. */
export function pagedRows<Item>(
  { params, press }: At,
  step: string,
  items: readonly Item[],
  rowOf: (item: Item, position: number) => Row,
): Element[] {
  const page = pageOf(items, Number(params.page), PAGE_SIZE);
  return [
    ...rows(
      page.items.map((item, index) => rowOf(item, page.offset + index)),
      page.offset + 1,
    ),
    ...pager(page, (title, number) => press(title, { to: { step, params: { page: String(number) } } })),
  ];
}
