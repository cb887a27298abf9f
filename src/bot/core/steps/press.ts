import { changedFields, type Form, problemsIn } from '../cards/fields.js';
import type { BotReply, Turn } from '../turn.js';
import type { Args } from '../verbs.js';
import { advance } from './advance.js';
import { stepContext } from './show.js';
import type { StepContext, StepOutcome, WizardStep } from './step.js';
import { stepOf } from './table.js';

async function saveForm(
  step: WizardStep,
  at: StepContext,
  submitted: Form | undefined,
  isSubmit: boolean,
): Promise<[StepOutcome, typed: Form]> {
  const fields = (await step.fields?.(at)) ?? [];
  const changed = submitted ? changedFields(fields, submitted) : {};
  if (!step.save || (!isSubmit && Object.keys(changed).length === 0)) return [{}, {}];
  const form = { ...Object.fromEntries(fields.map(({ id, value = '' }) => [id, value])), ...changed };
  const problems = problemsIn(fields, changed);
  const outcome = Object.keys(problems).length > 0 ? { problems } : await step.save(at, form, changed);
  // An edited item must come back whole, since after a conflict it is offered as a new one.
  return [outcome, at.params.item === undefined ? changed : form];
}

/** Every button of the wizard: save the form, do the step's own action, move. */
export async function pressInWizard(
  turn: Turn,
  args: Args<'wizard'>,
  submitted: Form | undefined,
): Promise<BotReply> {
  const { at: place, act, arg = '' } = args;
  const base = await turn.services.agents.open(turn.actor, place.agentId, args.revision);
  const step = stepOf(turn.flows.steps, place.step, base.brief);
  const at = stepContext(turn, base, place);

  const [saved, typed] =
    args.form === 'discard' ? [{}, {}] : await saveForm(step, at, submitted, args.form === 'submit');
  if (saved.problems) return advance(turn, base, place, saved, typed);

  const action =
    act !== undefined && step.actions && Object.hasOwn(step.actions, act) ? step.actions[act] : undefined;
  const acted = (await action?.(at, arg, saved.edits ?? [])) ?? {};
  const edits = [...(saved.edits ?? []), ...(acted.edits ?? [])];
  const outcome = { ...saved, ...acted, edits, ...(args.to && { to: args.to }) };
  return advance(
    turn,
    base,
    place,
    outcome,
    typed,
    args.leave ? (remark) => turn.flows.showMenu({ ...turn, place }, remark) : undefined,
  );
}
