import { isBlank, nameKey } from '../../../../base/text.js';
import { spellingKey } from '../../../../brief/schema/fields.js';
import type { Integration } from '../../../../brief/schema/integrations.js';
import { inScope } from '../../../../brief/scope.js';
import type { StepValue } from '../../../../brief/steps/step.js';
import { toolTypeOf } from '../../../../targets/studio/plan/tools.js';
import { clip } from '../../../core/cards/parts.js';
import { type FormSetting, optionValue, type StepForm, variableHint } from './step-form.js';

/** Further inputs keep what they have. */
const INPUTS_SHOWN = 12;

const toolOf = ({ brief, subject }: FormSetting<'call'>): Integration | undefined =>
  brief.integrations.find(({ name = '' }) => nameKey(optionValue(name)) === nameKey(subject));

/** The tool's open inputs and any other that the step names, with the step's values. */
function inputsOf(setting: FormSetting<'call'>): [name: string, value: StepValue | undefined][] {
  const { step, subject } = setting;
  const given = Object.entries(
    step && nameKey(optionValue(step.tool)) === nameKey(subject) ? step.inputs : {},
  );
  const listed = (toolOf(setting)?.inputs ?? []).filter(
    ({ name, value }) => !isBlank(name) && value === undefined,
  );
  const inputs = new Map<string, [string, StepValue | undefined]>([
    ...listed.map(({ name = '' }): [string, [string, undefined]] => [spellingKey(name), [name, undefined]]),
    ...given.map((input): [string, [string, StepValue]] => [spellingKey(input[0]), input]),
  ]);
  return [...inputs.values()];
}

export const callForm: StepForm<'call'> = {
  title: 'Call a tool',
  offer: 'Run a connector or a flow. Its outputs become variables.',
  picks: {
    question: 'Which tool should it call?',
    again: 'Another tool',
    whenNone: 'The agent has no connector or flow yet. Type “tools” to add one, then come back.',
    options: ({ brief }) =>
      inScope(brief.integrations)
        .filter(
          (tool) => !isBlank(tool.name) && ['connector', 'flow'].includes(toolTypeOf(tool) ?? 'connector'),
        )
        .map(({ name = '', purpose }) => ({ value: optionValue(name), title: name, detail: purpose })),
    pickedIn: ({ tool }) => optionValue(tool),
  },
  fields: (setting) =>
    inputsOf(setting)
      .slice(0, INPUTS_SHOWN)
      .map(([name], at) => ({
        id: `input${at}`,
        // A label is read as Markdown.
        label: `Input ${clip(name, 60).replace(/[^\p{L}\p{N} ./$-]/gu, ' ')} (optional)`,
        max: 600,
        ...(at === 0 && {
          hint: `Left empty, an input takes the variable of its own name. ${variableHint(setting.variables)} A formula starts with =.`,
        }),
      })),
  record: (setting) =>
    Object.fromEntries(inputsOf(setting).map(([, value = ''], at) => [`input${at}`, String(value)])),
  action(form, setting) {
    const inputs = inputsOf(setting).flatMap(([name, old = ''], at): [string, StepValue][] => {
      const typed = form[`input${at}`] ?? String(old);
      return typed === '' ? [] : [[name, typed === String(old) ? old : typed]];
    });
    return {
      kind: 'call',
      tool: toolOf(setting)?.name ?? setting.subject,
      inputs: Object.fromEntries(inputs),
    };
  },
};
