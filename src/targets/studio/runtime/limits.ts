/** Copilot Studio does not publish the counts of its loop guard, so all but `messageBytes` are our own. */
export const RUN_LIMITS = {
  /** Runs of one jump, redirect or trigger in a turn. */
  repeats: 200,
  /** Nodes in a turn. */
  nodes: 20_000,
  /** Steps of all formulas in a turn, and the rows that its edits of tables copy. */
  steps: 5_000_000,
  /** Topics that are under way at once. */
  depth: 50,
  /** Bytes of one message, as Direct Line has it. */
  messageBytes: 262_144,
  /** Bytes of all messages and calls in a turn. */
  turnBytes: 4_000_000,
} as const;
