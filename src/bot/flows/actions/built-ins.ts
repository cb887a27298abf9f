import { BUILT_INS, type BuiltIn, builtInNamed, builtInsOf } from '../../../authoring/built-ins.js';
import { append, type Edit, remove } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { primary } from '../../core/cards/buttons.js';
import type { Screen } from '../../core/steps/nested-step.js';
import { done, type StepOutcome } from '../../core/steps/step.js';
import { HOME, INTEGRATIONS } from './screen.js';

function switchTo(brief: Brief, wanted: readonly BuiltIn[]): Edit[] {
  const current = builtInsOf(brief);
  const flipped = BUILT_INS.filter((each) => current.includes(each) !== wanted.includes(each));
  const stale = [...brief.integrations.entries()].filter(
    ([, { type, name }]) => type === 'setting' && flipped.some((each) => each === builtInNamed(name)),
  );
  return [
    ...stale.reverse().map(([index]) => remove([...INTEGRATIONS, index])),
    ...flipped
      .filter((each) => wanted.includes(each))
      .map(({ name }) => append(INTEGRATIONS, { name, type: 'setting' })),
  ];
}

/** Takes “email”, “email on”, “turn off email” and the like. */
export function switchTyped(brief: Brief, text: string): StepOutcome | undefined {
  const builtIn = builtInNamed(text.slice(0, 100).replace(/\b(?:turn|switch|tick|untick|on|off)\b/gi, ''));
  if (!builtIn) return undefined;
  const isOn = !/\b(?:off|untick)\b/i.test(text);
  const others = builtInsOf(brief).filter((each) => each !== builtIn);
  return {
    edits: switchTo(brief, isOn ? [...others, builtIn] : others),
    notice: done(isOn ? `${builtIn.name} is on. ${builtIn.access}` : `${builtIn.name} is off.`),
  };
}

export const builtInsScreen: Screen = {
  view: ({ press }) => ({
    question: 'Which of Copilot’s own abilities may it use?',
    hint: 'You can also type “email on” or “email off”.',
    actions: [primary(press('Done', { to: HOME })), press('Cancel', { form: 'discard', to: HOME })],
  }),
  fields: ({ brief }) =>
    BUILT_INS.map((builtIn) => ({
      id: builtIn.capability,
      label: builtIn.name,
      kind: 'several',
      choices: [{ value: 'on', title: builtIn.access }],
      value: builtInsOf(brief).includes(builtIn) ? 'on' : '',
    })),
  save: ({ brief }, form) => ({
    edits: switchTo(
      brief,
      BUILT_INS.filter(({ capability }) => form[capability] === 'on'),
    ),
  }),
  answer: ({ brief }, { text }) => switchTyped(brief, text),
};
