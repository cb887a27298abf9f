// The fields that several of these steps ask for.
import { countOf, isBlank } from '../../../base/text.js';
import { VARIABLE_TYPES, variableType } from '../../../targets/studio/plan/variables.js';
import { type Binding, LINES, TEXT, yesOrNo } from '../../core/steps/bindings.js';

export function nameField(placeholder: string, hint?: string): Binding {
  return {
    id: 'name',
    label: 'Name',
    placeholder,
    hint,
    max: 100,
    needed: 'Give it a name.',
    takesTyping: true,
  };
}

export function typeField(without?: string): Binding {
  return {
    id: 'type',
    label: 'Type',
    kind: 'dropdown',
    unset: 'text',
    choices: VARIABLE_TYPES.filter(({ id }) => id !== without).map(({ id, title }) => ({ value: id, title })),
    codec: { ...TEXT, show: (stored) => variableType(TEXT.show(stored))?.id ?? TEXT.show(stored) },
  };
}

export function phrasesField(placeholder: string): Binding {
  return { id: 'triggerPhrases', label: 'Trigger phrases, one per line (optional)', ...LINES, placeholder };
}

export function purposeField(placeholder: string): Binding {
  const hint = 'The agent reads this to decide when to use it.';
  return { id: 'purpose', label: 'What it does', kind: 'long', placeholder, hint };
}

export const REQUIRED = yesOrNo('required', 'If the user has not said', 'Ask', 'Go on without it');

export function lineCount(text = ''): string | undefined {
  return isBlank(text) ? undefined : countOf(text.trim().split('\n').length, 'line');
}

/** Room for a long text on a card that must stay within Teams' size limit. */
export const LONG_TEXT = { kind: 'long', max: 12_000 } as const;
