import { someOf } from '../../../../base/text.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { Action, StepKind, StepOf } from '../../../../brief/steps/step.js';
import type { Variable } from '../../../../targets/studio/plan/variables.js';
import type { Form, Problems } from '../../../core/cards/fields.js';
import { clip } from '../../../core/cards/parts.js';
import type { Binding } from '../../../core/steps/bindings.js';

export interface FormSetting<Kind extends StepKind> {
  brief: Brief;
  variables: readonly Variable[];
  /** Absent for a new one. */
  step?: StepOf<Kind> | undefined;
  /** The value of the option that was picked. */
  subject: string;
}

export interface Option {
  value: string;
  title: string;
  detail?: string | undefined;
}

/** How one kind of step is asked for. */
export interface StepForm<Kind extends StepKind = StepKind> {
  title: string;
  offer: string;
  /** What is picked first, since the fields depend on it. */
  picks?: {
    question: string;
    /** The button that leads back to the options. */
    again: string;
    whenNone?: string;
    options(setting: FormSetting<Kind>): Option[];
    pickedIn(step: StepOf<Kind>, setting: FormSetting<Kind>): string;
  };
  fields(setting: FormSetting<Kind>): Binding[];
  /** What the fields show at first. */
  record(setting: FormSetting<Kind>): object;
  action(form: Form, setting: FormSetting<Kind>): Extract<Action, { kind: Kind }> | { problems: Problems };
}

/** An option's value is cut, since a card holds it in each of its buttons. */
export const optionValue = (name: string): string => clip(name, 150);

export function variableHint(variables: readonly Variable[]): string {
  const names = variables.map(({ name }) => `{${clip(name, 40).replace(/[^\p{L}\p{N} ._-]/gu, '')}}`);
  return names.length > 0
    ? `A name in braces shows its value: ${someOf(names, 8, 'or')}.`
    : 'A name in braces shows an answer or a tool’s output.';
}
