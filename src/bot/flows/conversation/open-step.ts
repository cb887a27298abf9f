import type { OpenQuestion } from '../../../understanding/reading.js';
import type { Draft } from '../../../services/agents.js';
import type { Message } from '../../core/message.js';
import { advance } from '../../core/steps/advance.js';
import { stepContext } from '../../core/steps/show.js';
import {
  openQuestionOf,
  type StepContext,
  type StepOutcome,
  type WizardStep,
} from '../../core/steps/step.js';
import { stepOf } from '../../core/steps/table.js';
import type { BotReply, Turn } from '../../core/turn.js';
import type { DraftLocation } from '../../core/verbs.js';

/** The step that a person has open, and what it asks. */
export class OpenStep {
  readonly draft: Draft;

  private constructor(
    readonly turn: Turn,
    readonly place: DraftLocation,
    readonly step: WizardStep,
    readonly asks: OpenQuestion,
    private readonly at: StepContext,
  ) {
    this.draft = at.draft;
  }

  static async at(turn: Turn, place: DraftLocation, revision?: number): Promise<OpenStep> {
    const draft = await turn.services.agents.open(turn.actor, place.agentId, revision);
    const [step, at] = [stepOf(turn.flows.steps, place.step, draft.brief), stepContext(turn, draft, place)];
    return new OpenStep(turn, place, step, await openQuestionOf(step, at), at);
  }

  /** Whether text can be saved here as it was typed. */
  get takesText(): boolean {
    return this.asks !== 'none' && this.asks !== 'sources';
  }

  /** Whether a question or a courtesy could be its answer. */
  get takesAnyWords(): boolean {
    return this.asks === 'starters' || this.asks === 'prompt' || this.asks === 'text';
  }

  /** Saves an outcome and shows where it leads. An item that was being edited is closed. */
  save(outcome: StepOutcome): Promise<BotReply> {
    const { item, ...params } = this.place.params;
    return advance(
      this.turn,
      this.draft,
      outcome.edits || outcome.to ? { ...this.place, params } : this.place,
      outcome,
    );
  }

  /** The step's own reading of the text. Undefined when it has none. */
  async answer(message: Message): Promise<BotReply | undefined> {
    const outcome = await this.step.answer?.(this.at, message);
    const { item, ...params } = this.place.params;
    return outcome && advance(this.turn, this.draft, { ...this.place, params }, outcome);
  }
}
