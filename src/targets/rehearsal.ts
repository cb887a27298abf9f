// A conversation with an agent that is not deployed. The library exports these types, so they need none of Node's.
import type { Json } from '../base/path.js';

export interface Reply {
  /** Empty for a card that comes alone. */
  text: string;
  card?: Json;
  /** The buttons under a message, each of which sends its own words. */
  choices?: string[];
}

export interface ToolCall {
  tool: string;
  inputs: Json;
}

export interface Passage {
  source: string;
  text: string;
}

/** Something that happened on the way to the replies. */
export interface TraceEntry {
  topic?: string;
  /** The id of the node. */
  node?: string;
  text: string;
}

/** What the agent did with one message. All that `estimated` and `notSimulated` do not name is exact. */
export interface Turn {
  replies: Reply[];
  /** Those that started or went on, in that order and each once. */
  topics: string[];
  calls: ToolCall[];
  /** The best one first. */
  passages: Passage[];
  /** Whether this turn transferred the conversation to a person. */
  handedOff: boolean;
  /** What that person is told. */
  handOffNote?: string;
  notSimulated: string[];
  estimated: string[];
  /** The run-time errors, of which users see only what the agent's error topic tells. */
  errors: { code: string; message: string }[];
  /** What a topic now waits for. */
  waitsFor?: 'answer' | 'card';
  /** Only on request. */
  trace?: TraceEntry[];
}

export interface Message {
  text: string;
  /** The values of a submitted card. */
  value?: Json | undefined;
  /** The topic to start, in place of the one that the text would. */
  topic?: string | undefined;
  /** Values for that topic's inputs. */
  inputs?: Json | undefined;
}

/** What a turn takes from outside the agent. */
export interface TurnOptions {
  now: Date;
  /** By a tool's name or id, or by the id of the calling node: its outputs, or `{error}`. */
  toolResults: Json;
  trace: boolean;
}

export interface Exchange<State> {
  turn: Turn;
  /** Plain JSON, which the next turn needs. It fits only the revision that made it. */
  state: State;
}

/** Runs one revision of an agent. It keeps nothing of a conversation, and never changes a state that it is given. */
export interface Runtime<State = unknown> {
  /** The names that `Message.topic` takes. */
  topics: string[];
  open(options: TurnOptions): Exchange<State>;
  answer(state: State, message: Message, options: TurnOptions): Exchange<State>;
}

export function emptyTurn({ trace }: Pick<TurnOptions, 'trace'>): Turn {
  return {
    replies: [],
    topics: [],
    calls: [],
    passages: [],
    handedOff: false,
    notSimulated: [],
    estimated: [],
    errors: [],
    ...(trace && { trace: [] }),
  };
}
