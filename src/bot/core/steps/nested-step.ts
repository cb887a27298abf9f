import type { StepLocation } from '../verbs.js';
import {
  openQuestionOf,
  type StepAction,
  type StepContext,
  type StepOutcome,
  type WizardStep,
} from './step.js';

/** One card of a step that has several. */
export type Screen = Pick<WizardStep, 'view' | 'fields' | 'save' | 'asks' | 'answer' | 'actions'>;

/**
 * A step whose card depends on its `params`. `actionNames` are those of all its cards, and `resolve` turns where a
 * card says to go into a place of the wizard.
 */
export function nestedStep(
  screenAt: (at: StepContext) => Screen | Promise<Screen>,
  actionNames: readonly string[] = [],
  resolve: (to: StepLocation, at: StepContext) => StepLocation = (to) => to,
): Required<Screen> {
  const resolved = <Value extends Pick<StepOutcome, 'to'>>(value: Value, at: StepContext): Value =>
    value.to ? { ...value, to: resolve(value.to, at) } : value;
  const within = (at: StepContext): StepContext => ({
    ...at,
    press: (title, move) => at.press(title, resolved(move, at)),
  });
  const action =
    (name: string): StepAction =>
    async (at, arg, pending) =>
      resolved((await (await screenAt(at)).actions?.[name]?.(within(at), arg, pending)) ?? {}, at);
  return {
    view: async (at) => (await screenAt(at)).view(within(at)),
    fields: async (at) => (await screenAt(at)).fields?.(within(at)) ?? [],
    save: async (at, form, changed) =>
      resolved((await (await screenAt(at)).save?.(within(at), form, changed)) ?? {}, at),
    asks: async (at) => openQuestionOf(await screenAt(at), within(at)),
    async answer(at, message) {
      const outcome = await (await screenAt(at)).answer?.(within(at), message);
      return outcome && resolved(outcome, at);
    },
    actions: Object.fromEntries(actionNames.map((name) => [name, action(name)])),
  };
}
