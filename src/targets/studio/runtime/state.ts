// All that a conversation keeps between turns. It is plain JSON, as Power Fx's values are.
import type { Value } from '../../../power-fx/index.js';
import type { Message } from '../../rehearsal.js';

/** By their whole names, such as `Topic.Size`. A value is replaced, and never changed in place. */
export type Variables = Record<string, Value>;

/** One run of a topic or tool. */
export interface Frame {
  /** Its schema name. */
  dialog: string;
  /** The position of its current step. */
  at: number;
  variables: Variables;
  /**
   * `called`: the frame below goes on after its redirect. `one-question`: it only fills a global variable.
   * After that one and after `triggered`, the frame below takes its current step again.
   */
  role: 'triggered' | 'called' | 'one-question';
  /** The message that started it. */
  trigger: string;
  /** The user's words that no question has taken yet. */
  unused: string;
  /** The positions of the questions that it has reached. */
  reached: number[];
  /** The rows of each loop that is under way, by the loop's position. */
  loops: Record<number, { rows: readonly Value[]; index: number }>;
  /** While a question waits: the replies so far that did not answer it. */
  misses?: number;
}

/** Work that a message has caused, and that waits until the stack is `depth` frames deep again. */
export interface Queued {
  /** Absent for the step that takes the message as an answer, or finds its topic. */
  dialog?: string;
  /** In place of that step: the one that starts the topic which the user picked among several. */
  isSelection?: true;
  message: Message;
  depth: number;
}

export interface State {
  stack: Frame[];
  queue: Queued[];
  /** The `Global` ones, and the `System` ones that something has set. */
  variables: Variables;
  messages: number;
  /** Messages in a row that matched no topic. */
  unmatched: number;
  /** Of the random numbers. */
  seed: number;
  /** In the last turn. */
  wasHandedOff: boolean;
}

export const newState = (): State => ({
  stack: [],
  queue: [],
  variables: {},
  messages: 0,
  unmatched: 0,
  seed: 20_270_314,
  wasHandedOff: false,
});

/** Copies all that a turn changes in place. */
export function copyOfState(state: State): State {
  const stack = state.stack.map((frame) => ({
    ...frame,
    variables: { ...frame.variables },
    reached: [...frame.reached],
    loops: { ...frame.loops },
  }));
  return { ...state, stack, queue: [...state.queue], variables: { ...state.variables } };
}
