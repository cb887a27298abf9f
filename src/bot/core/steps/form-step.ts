import { type Path, valueAt } from '../../../base/path.js';
import { isBlank, quote } from '../../../base/text.js';
import { primary } from '../cards/buttons.js';
import { type Form, type FormField, problemsIn } from '../cards/fields.js';
import type { CardAction } from '../cards/render.js';
import { type Binding, editsFrom, fieldsFor, missingIn } from './bindings.js';
import { type StepContext, done, type StepOutcome, type WizardStep, type StepView } from './step.js';

export interface FormStep extends Omit<WizardStep, 'fields' | 'save'> {
  /** The record that the form edits. */
  path: Path;
  bindings: readonly Binding[];
  /** What the form shows, where that is not simply what `path` holds. */
  record?: object;
  /** Adds to, or replaces, the outcome of saving the changed fields. */
  finish?(saved: Required<Pick<StepOutcome, 'edits'>>, form: Form, at: StepContext): StepOutcome;
}

/** Lets a typed “back” press this button, which would otherwise leave the whole step. */
export function wayBack(action: CardAction): CardAction {
  return { ...action, id: 'back' };
}

/** For a form whose answers decide where it leads. */
export function submitOrCancel({ press }: StepContext, title: string, step: string): StepView['actions'] {
  return [
    primary(press(title, { form: 'submit' })),
    wayBack(press('Cancel', { form: 'discard', to: { step } })),
  ];
}

/** A step that is one form over one record. */
export function formStep(spec: FormStep): WizardStep {
  const { path, bindings } = spec;
  const recordAt = ({ brief }: StepContext): unknown => spec.record ?? valueAt(brief, path);

  function save(at: StepContext, form: Form): StepOutcome {
    const problems = missingIn(bindings, form);
    if (problems) return { problems };
    const edits = editsFrom(bindings, path, recordAt(at), form);
    return spec.finish?.({ edits }, form, at) ?? { edits };
  }

  const openField = (fields: FormField[]): FormField | undefined =>
    fields.find(({ value }, index) => bindings[index]?.takesTyping && isBlank(value));

  return {
    // What the agent is to say may well be a question.
    asks: (at) => (openField(fieldsFor(bindings, recordAt(at)))?.kind === 'long' ? 'prompt' : undefined),
    answer(at, { text }) {
      const fields = fieldsFor(bindings, recordAt(at));
      const open = openField(fields);
      if (!open) return undefined;
      const typed = { [open.id]: text.trim() };
      const problems = problemsIn([open], typed);
      if (Object.keys(problems).length > 0) return { problems };
      const outcome = save(at, {
        ...Object.fromEntries(fields.map(({ id, value }) => [id, value])),
        ...typed,
      });
      return outcome.problems ? outcome : { notice: done(`Saved under ${quote(open.label)}.`), ...outcome };
    },
    ...spec,
    fields: (at) => fieldsFor(bindings, recordAt(at)),
    save,
  };
}
