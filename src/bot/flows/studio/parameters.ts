import type { Integration } from '../../../brief/schema/integrations.js';
import type { Item, Part } from '../../core/lists/collection.js';
import { recordList } from '../../core/lists/record-list.js';
import type { Binding } from '../../core/steps/bindings.js';
import { nameField, REQUIRED, typeField } from './fields.js';

const DESCRIPTION: Binding = { id: 'description', label: 'What it is', max: 500 };
const FIXED: Binding = {
  id: 'value',
  label: 'A fixed value (optional)',
  max: 1000,
  hint: 'Left empty, the agent fills it in.',
};

/** The inputs and outputs of a connector, a flow or a client action. */
export function parameterParts({ value, path }: Item<Integration>): Part[] {
  const isClientAction = value.type === 'client-action';
  const naming = isClientAction
    ? 'Each becomes a field of the X++ class.'
    : 'Spell each name as the connector or flow does.';
  const hint = `${naming} You can also type them, one per line, as “name: what it is”.`;
  const type = typeField('choice');
  return [
    recordList({
      id: 'inputs',
      title: 'Inputs',
      noun: 'input',
      offer: 'Optional. What it is given.',
      path: [...path, 'inputs'],
      view: () => ({ question: 'What does it take?', hint }),
      bindings: [nameField('account'), DESCRIPTION, isClientAction ? type : FIXED, REQUIRED],
    }),
    recordList({
      id: 'outputs',
      title: 'Outputs',
      noun: 'output',
      offer: 'Optional. What it gives back.',
      path: [...path, 'outputs'],
      view: () => ({ question: 'What does it give back?', hint }),
      bindings: [nameField('reference'), DESCRIPTION, type],
    }),
  ];
}
