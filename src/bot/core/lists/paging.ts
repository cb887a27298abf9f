import { linkedRow, type ListRow, rows } from '../cards/parts.js';
import type { CardAction, Element } from '../cards/render.js';
import type { StepContext } from '../steps/step.js';
import type { StepLocation } from '../verbs.js';

export const PAGE_SIZE = 8;

export interface Page<Item> {
  items: Item[];
  /** The position of the page's first item in the whole list. */
  offset: number;
  number: number;
  /** Where the reader is, with links to the neighbouring pages. Empty when there is only one. */
  pager: Element[];
}

type PageLink = (title: string, page: number) => CardAction;

function pager(label: string, number: number, hasMore: boolean, linkTo: PageLink): Element[] {
  const actions = [
    ...(number > 1 ? [linkTo('Previous', number - 1)] : []),
    ...(hasMore ? [linkTo('More', number + 1)] : []),
  ];
  if (actions.length === 0) return [];
  const links = actions.map((action) => ({ label: action.title, action }));
  return [
    linkedRow({
      badge: '',
      badgeColour: 'Default',
      title: label,
      weight: 'Lighter',
      details: [],
      links,
    }),
  ];
}

/** The page that is wanted, or the nearest one that the list has. */
export function paginate<Item>(
  all: readonly Item[],
  wanted: number,
  linkTo: PageLink,
  size = PAGE_SIZE,
): Page<Item> {
  const count = Math.max(1, Math.ceil(all.length / size));
  const number = Math.min(Math.max(Math.trunc(wanted) || 1, 1), count);
  const offset = (number - 1) * size;
  return {
    items: all.slice(offset, offset + size),
    offset,
    number,
    pager: pager(`Page ${number} of ${count}`, number, number < count, linkTo),
  };
}

/** A page of a list that is too long to read whole, and so to count. */
export async function fetchPage<Item>(
  read: (skip: number, count: number) => Promise<Item[]>,
  number: number,
  linkTo: PageLink,
): Promise<Page<Item>> {
  const offset = (number - 1) * PAGE_SIZE;
  const found = await read(offset, PAGE_SIZE + 1);
  return {
    items: found.slice(0, PAGE_SIZE),
    offset,
    number,
    pager: pager(`Page ${number}`, number, found.length > PAGE_SIZE, linkTo),
  };
}

/** The page that a step has open. Its links lead to `here`, with another `page`. */
export function stepPage<Item>(
  { params, press }: StepContext,
  here: StepLocation,
  all: readonly Item[],
  size?: number,
): Page<Item> {
  const linkTo: PageLink = (title, page) =>
    press(title, { to: { ...here, params: { ...here.params, page: String(page) } } });
  return paginate(all, Number(params.page), linkTo, size);
}

/** A page as numbered rows, and its pager. */
export function pageRows<Item>(
  page: Page<Item>,
  rowOf: (item: Item, position: number) => ListRow,
): Element[] {
  const listed = page.items.map((item, index) => rowOf(item, page.offset + index));
  return [...rows(listed, page.offset + 1), ...page.pager];
}
