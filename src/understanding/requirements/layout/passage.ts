import type { Section } from './sections.js';

export const BLANK_IN_STEM = '\uFFFC';

/** Some words, with what their place in the text says of them. */
export interface Passage {
  text: string;
  /** As it is quoted, where that is more than its text, such as a whole row of a table. */
  shown?: string;
  section: Section | undefined;
  /** `entry` stands in a list or a table, or after a label. `title` may name the agent. */
  role: 'prose' | 'entry' | 'title' | 'lead-in' | 'aside';
  /** The sentence that it completes, such as “The agent must never…”, with a blank where it goes. */
  stem?: string | undefined;
  /** From beside it in a table, or below it in a list of questions: an answer, a redirect, what a source holds. */
  note?: string | undefined;
  /** What its table calls a source. */
  name?: string | undefined;
}
