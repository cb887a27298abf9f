import type { Command } from '../../authoring/proposals/vocabulary.js';

/** Our own limits on what one proposal is made from, and holds. */
export const REQUIREMENTS_LIMITS = { characters: 40_000, lines: 1500, items: 150 } as const;

export interface ReadItem {
  command: Command;
  /** As it was written. Empty where a model's item matches no sentence. */
  sentence: string;
  /** The sentence does not say it: it is our suggestion, such as a name that follows from the purpose. */
  isGuess?: boolean;
}

export interface UnusedSentence {
  sentence: string;
  /** A greeting, a signature or the like, which asks for nothing. */
  isAside?: boolean;
}

/** What a text asks of an agent. */
export interface Requirements {
  items: ReadItem[];
  unused: UnusedSentence[];
}
