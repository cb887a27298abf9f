import type { Edit } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Method } from '../../brief/schema/eval-sets.js';
import type { Diagnosis } from '../classify.js';
import type { PlacedTest } from '../sets.js';

/** A failure to fix, with whatever the author or a model has changed in its fix. Plain JSON. */
export interface FixChoice {
  diagnosis: Diagnosis;
  /** In place of the draft's `wording`. */
  wording?: string;
  /** For a scoring issue: the method to use, in place of the one drafted. */
  method?: Method;
  /** For a scoring issue: the set to move the test to, instead of changing its method. */
  moveTo?: string;
}

export interface FixChange {
  /** Such as `Instructions` or `Description of the topic “Order a laptop”`. */
  where: string;
  /** Empty for something new. */
  before: string;
  after: string;
  edits: Edit[];
}

export interface FixDraft {
  /** What the fix does. With no changes, what a person must do. */
  title: string;
  /** The words that the author may replace. Absent when the fix has none. */
  wording?: string;
  changes: FixChange[];
}

/** `instructions` gives those that a build of the brief writes. */
export type Drafter = (
  brief: Brief,
  placed: PlacedTest,
  choice: FixChoice,
  instructions: () => string,
) => FixDraft;
