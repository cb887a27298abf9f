/** What one formula may ask for. None depends on the clock. docs/reference/power-fx.md lists them. */
export const LIMITS = {
  /** Characters in a formula. */
  length: 50_000,
  /** Brackets and calls inside each other, as in Microsoft's engine. */
  nesting: 50,
  /** The height of the syntax tree, which a long chain such as `a & b & c` raises too. */
  height: 500,
  /** Fields, at any depth, of a record or table that the formula builds. */
  fields: 2_000,
  /** Operations, rows, cells and steps of a pattern, in one run. */
  steps: 1_000_000,
  textLength: 1_000_000,
  tableRows: 50_000,
  /** Records and tables inside each other, in data that a formula reads. */
  dataDepth: 64,
} as const;
