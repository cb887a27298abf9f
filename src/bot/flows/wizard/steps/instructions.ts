import { composeStartingText } from '../../../../authoring/instructions/compose.js';
import { formatNumber } from '../../../../base/text.js';
import { applyEdits, remove, set } from '../../../../brief/edits.js';
import { targetOf } from '../../../../targets/index.js';
import type { FormField } from '../../../core/cards/fields.js';
import {
  caution,
  done,
  REVIEW,
  type StepContext,
  type StepOutcome,
  type WizardStep,
} from '../../../core/steps/step.js';

// Well over the target's limit, so that a text which is too long is kept and can be shortened here.
const LONGEST = 12_000;

const PATHS: Record<string, string[]> = {
  instructions: ['instructions'],
  persona: ['agent', 'persona'],
  responseFormat: ['agent', 'responseFormat'],
};

function fieldsOf({ brief }: StepContext): FormField[] {
  const own: FormField = {
    id: 'instructions',
    label: 'Your own instructions',
    kind: 'long',
    value: brief.instructions,
    max: LONGEST,
  };
  if (brief.instructions !== undefined) return [own];
  return [
    {
      id: 'persona',
      label: 'Tone (optional)',
      value: brief.agent.persona,
      max: 500,
      placeholder: 'Warm, brief and free of jargon',
    },
    {
      id: 'responseFormat',
      label: 'Shape of an answer (optional)',
      kind: 'long',
      value: brief.agent.responseFormat,
      placeholder: 'The answer first, then at most five steps',
    },
    { ...own, label: 'Or replace them with your own' },
  ];
}

/** A pasted text as the agent's whole instructions. */
export function takeInstructions(text: string): StepOutcome {
  if (text.length > LONGEST)
    return {
      notice: caution(
        `That is ${formatNumber(text.length)} characters, far more than an agent takes. Shorten it and send it again.`,
      ),
    };
  return {
    edits: [set(['instructions'], text)],
    notice: done('Your own instructions are in, in place of the earlier ones. “Undo” takes that back.'),
    to: { step: REVIEW },
  };
}

export const instructions: WizardStep = {
  id: 'instructions',
  title: 'Instructions',
  offer: 'Set the tone, or write the instructions yourself',
  covers: ['instructions', 'agent.persona', 'agent.responseFormat'],
  view: ({ brief, press }) =>
    brief.instructions === undefined
      ? {
          question: 'How should it answer?',
          hint: 'I compose the instructions from your answers. Adjust them here, or write your own.',
          formActions: [press('Start from the composed text', { act: 'adopt' })],
        }
      : {
          question: 'Your instructions',
          hint: 'They are kept word for word, so later changes to tasks and boundaries do not reach them.',
          formActions: [press('Compose them again', { act: 'compose', form: 'discard' })],
        },
  fields: fieldsOf,
  save: (_at, _form, changed) => ({
    edits: Object.entries(changed).map(([id, value]) => set(PATHS[id] ?? [], value || undefined)),
  }),
  asks: () => 'instructions',
  actions: {
    adopt({ brief }, _arg, pending) {
      const edited = applyEdits(brief, pending);
      const text = edited.instructions ?? composeStartingText(edited, targetOf(edited).builtParts(edited));
      return { edits: [set(['instructions'], text)] };
    },
    compose: () => ({
      edits: [remove(['instructions'])],
      notice: done('The instructions are composed from your answers again. “Undo” brings your own back.'),
    }),
  },
};
