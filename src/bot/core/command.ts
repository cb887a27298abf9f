import type { Reply, Turn } from './turn.js';

export interface Command {
  /** Anchored at both ends, so that "build a Helpdesk agent" is not taken for `help`. */
  pattern: RegExp;
  /** Undefined hands the text on, as it may be an answer that only starts like a command. */
  run(turn: Turn, argument: string, isAnswering: boolean): Promise<Reply | undefined>;
}
