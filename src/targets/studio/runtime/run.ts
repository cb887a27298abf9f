// One turn while it is worked out: where the conversation stands, and what the turn has to report.
import { UserError } from '../../../base/errors.js';
import { formatNumber, nameKey, quote } from '../../../base/text.js';
import {
  emptyTurn,
  type Message,
  type Reply,
  type ToolCall,
  type Turn,
  type TurnOptions,
} from '../../rehearsal.js';
import type { RunnableAgent } from './agent.js';
import type { Dialog } from './dialogs.js';
import { RUN_LIMITS } from './limits.js';
import type { Step } from './program.js';
import type { Frame, State } from './state.js';

/** Stops every topic, and goes to On Error. The code is one of Copilot Studio's `System.Error.Code`. */
export class RunError extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export const contentError = (message: string): RunError => new RunError('ContentError', message);

/** Where a formula is read: in a frame, or in the condition of a trigger, which has none. */
export interface Place {
  run: Run;
  dialog: Dialog;
  frame?: Frame;
}

/** A step that is being taken. */
export interface Here extends Place {
  frame: Frame;
  step: Step;
}

/** Takes a step. The frame then goes on to the next one, unless `'moved'` says that the step has seen to that. */
export type Handler = (here: Here) => 'moved' | undefined;

const addOnce = (list: string[], text: string): void => {
  if (!list.includes(text)) list.push(text);
};

export class Run {
  readonly turn: Turn;
  /** The one that `System.Activity` shows. Undefined when the conversation opens. */
  message: Message | undefined;
  /** The frame that has put its question in this turn. */
  asker: Frame | undefined;
  /** The global variables whose question a read has started in this turn. */
  readonly asked = new Set<string>();
  readonly #repeats = new Map<object, number>();
  readonly #results: ReadonlyMap<string, [key: string, result: unknown]>;
  #nodes = 0;
  #steps = 0;
  #bytes = 0;

  constructor(
    readonly agent: RunnableAgent,
    readonly state: State,
    readonly options: TurnOptions,
  ) {
    this.turn = emptyTurn(options);
    this.#results = new Map(Object.entries(options.toolResults).map((entry) => [nameKey(entry[0]), entry]));
  }

  /** The step of the topmost frame. It has none after its last. */
  get top(): (Omit<Here, 'step'> & { step: Step | undefined }) | undefined {
    const frame = this.state.stack.at(-1);
    if (!frame) return undefined;
    const dialog = this.agent.dialog(frame.dialog);
    if (!dialog)
      throw new UserError('conflict', 'The agent has changed since this conversation began. Start over.');
    return { run: this, dialog, frame, step: dialog.steps[frame.at] };
  }

  /** The entry of `toolResults` for the first of the names that has one. */
  resultFor(names: readonly string[]): [key: string, result: unknown] | undefined {
    if (this.#results.size === 0) return undefined;
    return names.map((name) => name && this.#results.get(nameKey(name))).find((entry) => !!entry);
  }

  reply(reply: Reply): void {
    if (this.#weigh(reply) > RUN_LIMITS.messageBytes)
      throw new RunError(
        'OutgoingMessageSizeTooBig',
        `A message is over ${formatNumber(RUN_LIMITS.messageBytes)} bytes.`,
      );
    this.turn.replies.push(reply);
  }

  call(call: ToolCall): void {
    this.#weigh(call);
    this.turn.calls.push(call);
  }

  #weigh(output: Reply | ToolCall): number {
    const bytes = Buffer.byteLength(JSON.stringify(output));
    this.#bytes += bytes;
    if (this.#bytes > RUN_LIMITS.turnBytes)
      this.overLimit(`${formatNumber(RUN_LIMITS.turnBytes)} bytes were sent`);
    return bytes;
  }

  ran({ kind, name }: Dialog): void {
    if (kind === 'topic') addOnce(this.turn.topics, name);
  }

  estimate(text: string): void {
    addOnce(this.turn.estimated, text);
  }

  notSimulated(text: string): void {
    addOnce(this.turn.notSimulated, text);
  }

  /** `text` is only worked out when a trace was asked for. */
  trace({ dialog, step }: { dialog?: Dialog; step?: Step | undefined }, text: () => string): void {
    this.turn.trace?.push({
      ...(dialog && { topic: dialog.name }),
      ...(step?.id && { node: step.id }),
      text: text(),
    });
  }

  countNode(): void {
    if (++this.#nodes > RUN_LIMITS.nodes) this.overLimit(`${formatNumber(RUN_LIMITS.nodes)} nodes ran`);
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > RUN_LIMITS.steps)
      this.overLimit(`Formulas took ${formatNumber(RUN_LIMITS.steps)} steps`);
  }

  /** Counts something that can go round for ever. */
  countRepeat(what: object): void {
    const count = (this.#repeats.get(what) ?? 0) + 1;
    this.#repeats.set(what, count);
    if (count > RUN_LIMITS.repeats) this.overLimit(`A loop went round ${RUN_LIMITS.repeats} times`);
  }

  overLimit(what: string): never {
    this.estimate('The limit that stopped the loop is our own: Copilot Studio does not publish its count.');
    throw new RunError('InfiniteLoopInBotContent', `${what} in one turn, which is the limit.`);
  }

  /** Lets On Error run after a limit has stopped the turn. */
  resetLimits(): void {
    this.#nodes = this.#steps = this.#bytes = 0;
    this.#repeats.clear();
  }
}

/** Such as `“askSize” in “Order a laptop”`. */
export function placeName({ dialog, step }: { dialog: Dialog; step?: Step | undefined }): string {
  return step?.id ? `${quote(step.id)} in ${quote(dialog.name)}` : quote(dialog.name);
}
