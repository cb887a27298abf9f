import type { FoundLinks } from '../authoring/links/message.js';
import type { Command } from '../authoring/proposals/vocabulary.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Phrase } from './english/phrase.js';
import type { Symptom } from './symptoms.js';

/** What the open card asks for. With `text` and `prompt`, a question to the agent, the step reads the answer itself. */
export type OpenQuestion =
  | 'name'
  | 'description'
  | 'users'
  | 'tasks'
  | 'sources'
  | 'boundaries'
  | 'starters'
  | 'rules'
  | 'instructions'
  | 'text'
  | 'prompt'
  | 'none';

/** Where the person stands. */
export interface Situation {
  brief: Brief;
  asks: OpenQuestion;
}

/** The step reads its own answers, so any words may be one. */
export const takesAnyWords = ({ asks }: Situation): boolean => asks === 'text' || asks === 'prompt';

/** The step wants what a user would ask the agent, so a question may be its answer. */
export const asksForPrompt = ({ asks }: Situation): boolean => asks === 'starters' || asks === 'prompt';

/** What a clause is read against. */
export interface Context extends Situation {
  links: FoundLinks['links'];
  /** What the message says before this clause, which an “it” may point back to. */
  earlier?: Phrase | undefined;
}

/** What a person can ask of the wizard, other than a change. */
export type Move =
  | 'next'
  | 'back'
  | 'review'
  | 'submit'
  | 'undo'
  | 'redo'
  /** “Put it back” is a redo after an undo, and otherwise an undo. */
  | 'restore'
  | 'help'
  | 'menu'
  | 'new'
  | 'templates'
  | 'my-agents'
  | 'status'
  | 'import'
  | 'fix-all'
  | `step:${string}`;

/** What some words may come to. */
export interface Meaning {
  /** The likeliest first. Each choice is all that the words would change. */
  choices: Command[][];
  /** The first choice can be made without asking. */
  isSure: boolean;
  /** It is so plain that it needs no second opinion. */
  isFinal?: boolean;
  /** It rests on no more than “it” or “that”. */
  isAboutLast?: boolean;
  /** Why the words, although understood, come to nothing. */
  problem?: string;
}

export const sure = (...commands: Command[]): Meaning => ({ choices: [commands], isSure: true });

export const unsure = (...choices: Command[][]): Meaning => ({ choices, isSure: false });

export const impossible = (problem: string): Meaning => ({ choices: [], isSure: false, problem });

export interface Changes {
  commands: Command[];
  /** What was said beside them, and not acted on. */
  notes: string[];
  /** Where to go once they are made. */
  move?: Move | undefined;
}

/** Only `content` and `edit` may change a draft. */
export type Reading =
  | ({ kind: 'content' | 'edit' } & Changes)
  /** For a step that reads its own answers. */
  | { kind: 'answer' }
  | { kind: 'command'; move: Move; times?: number }
  | { kind: 'question' }
  | { kind: 'symptom'; symptom: Symptom }
  /** Of a whole agent, for a proposal. */
  | { kind: 'description' }
  /** `isBrief` for thanks and the like, which nobody would want kept. */
  | { kind: 'remark'; isBrief: boolean }
  /** `choices` has the likeliest first, and may be empty. */
  | { kind: 'unclear'; choices: Command[][]; notes: string[]; mayBeQuestion: boolean };

/** How many choices an unclear reading offers. */
export const MOST_CHOICES = 3;

/** With nothing to choose from. */
export const unclear = (...notes: string[]): Reading => ({
  kind: 'unclear',
  choices: [],
  notes,
  mayBeQuestion: false,
});
