import type { BotReply, Turn } from './turn.js';

export interface TypedCommand {
  /** Anchored at both ends, so that "build a Helpdesk agent" is not taken for `help`. */
  pattern: RegExp;
  /** Undefined hands the text on, as it may be an answer that only starts like a command. */
  run(turn: Turn, argument: string, isAnswering: boolean): Promise<BotReply | undefined>;
}
