/** A stretch of a list. */
export interface Paging {
  skip: number;
  count: number;
}

export const stretchOf = <Item>(all: readonly Item[], { skip, count }: Paging): Item[] =>
  all.slice(skip, skip + count);
