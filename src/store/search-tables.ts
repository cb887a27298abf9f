/** Filled by triggers, as is the index itself, which differs between the stores and is reached by raw SQL. */
export interface SearchTables {
  /** Every word that an agent holds. Drafts' words are among them, so none may be shown. */
  agentSearchWords: { word: string };
}
