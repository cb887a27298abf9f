import type { Edit } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Draft } from '../../../services/agents.js';
import type { Upload } from '../../../services/uploads/uploads.js';
import type { ResolvedAgent } from '../../../targets/target.js';
import type { OpenQuestion } from '../../../understanding/reading.js';
import type { Form, FormField, Problems } from '../cards/fields.js';
import type { Tone } from '../cards/parts.js';
import type { CardAction, Element } from '../cards/render.js';
import type { Message } from '../message.js';
import type { DraftLocation, StepLocation, StepMove } from '../verbs.js';
import type { Viewer } from '../viewer.js';

/** A step's view of one revision. */
export interface StepContext {
  /** Its `place` is the step that was open before, which a file may have come from. */
  turn: Viewer & { place: DraftLocation | undefined };
  draft: Draft;
  brief: Brief;
  /** What the step has open, such as `item` or `page`. */
  params: Readonly<Record<string, string>>;
  /** A button of this card. Pressing it first saves the form, so that moving on loses nothing. */
  press: (title: string, move: StepMove) => CardAction;
}

export interface StepView {
  /** Our own words: it is read as Markdown. */
  question: string;
  hint?: string;
  /** Above the fields. */
  body?: Element[];
  /** Right under the fields. */
  formActions?: CardAction[];
  footer?: Element[];
  /** In place of Next, Back and Review. */
  actions?: CardAction[];
}

export interface Notice {
  tone: Tone;
  lines: string[];
}

export interface StepOutcome {
  edits?: Edit[];
  /** Refuses the form. Nothing is saved. */
  problems?: Problems;
  notice?: Notice;
  /** Where to go when the button pressed names no place of its own. */
  to?: StepLocation;
}

type Eventually<Value> = Value | Promise<Value>;

/** `at` is the revision on the card; `pending` is what its form adds to it first. */
export type StepAction = (at: StepContext, arg: string, pending: readonly Edit[]) => Eventually<StepOutcome>;

export interface WizardStep {
  id: string;
  title: string;
  /** The starts of the paths that the step edits, which lead from a finding to its step. */
  covers?: readonly string[];
  /** The rules whose findings lead here wherever they lie. */
  fixesRules?: readonly string[];
  /** For a step off the main way: the step that Done returns to. The review by default. */
  parent?: string;
  /** The step can be opened before the agent's first save. */
  needsNoDraft?: boolean;
  /** False hides the step, such as for the other target. */
  applies?(brief: Brief): boolean;
  /** The step's line on the review card. Undefined while it is unused, and it is then offered under More. */
  summary?(brief: Brief): string | undefined;
  /** What the step is for, in one line, as More offers it. */
  offer?: string;
  view(at: StepContext): Eventually<StepView>;
  fields?(at: StepContext): Eventually<FormField[]>;
  /** `form` has every field, already within its limits. `changed` has those that differ from what was shown. */
  save?(at: StepContext, form: Form, changed: Form): Eventually<StepOutcome>;
  /** What a typed message is read against, for a question that `understanding/` knows. Other steps have `answer`. */
  asks?(at: StepContext): Eventually<OpenQuestion | undefined>;
  /** Whatever is typed is its answer, thanks and questions too. */
  takesVerbatim?: boolean;
  /** A pasted link is for `answer`, and is not added as a source. */
  readsLinks?: boolean;
  /** Typed text as the answer to the open question. Undefined when it is none. */
  answer?(at: StepContext, message: Message): Eventually<StepOutcome | undefined>;
  /** Whether a sentence can be its answer, which is then not taken for a command. By default, whether it takes any. */
  takesProse?(params: StepContext['params']): boolean;
  /** An attached or uploaded file, at whichever step the author is. Undefined when it is not this step's kind of file. */
  takeFile?(at: StepContext, upload: Upload): Eventually<StepOutcome | undefined>;
  /** By a button's `act`. */
  actions?: Readonly<Record<string, StepAction>>;
}

export const REVIEW = 'review';

export function done(...lines: string[]): Notice {
  return { tone: 'good', lines };
}

export function caution(...lines: string[]): Notice {
  return { tone: 'warning', lines };
}

/** For typed text, which has no field to show a problem beside. */
export function refusalNotice(problems: Problems): Notice {
  return caution(...Object.values(problems).flatMap((problem) => problem ?? []));
}

export function takesProse(step: WizardStep, params: StepContext['params']): boolean {
  return step.takesProse?.(params) ?? (step.asks !== undefined || step.answer !== undefined);
}

export function appliesTo(step: WizardStep, brief: Brief): boolean {
  return step.applies?.(brief) ?? true;
}

/** The draft as its build will have it. */
export async function agentAt({ turn, draft }: StepContext): Promise<ResolvedAgent> {
  return (await turn.services.agents.review(draft)).agent;
}

export async function openQuestionOf(
  step: Pick<WizardStep, 'asks' | 'answer'>,
  at: StepContext,
): Promise<OpenQuestion> {
  return (await step.asks?.(at)) ?? (step.answer ? 'text' : 'none');
}
