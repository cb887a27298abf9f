import { isBlank, nameKey } from '../../../base/text.js';
import type { Integration } from '../../../brief/schema/integrations.js';
import type { CLIENT_ACTION_SCOPES } from '../../../targets/studio/plan/client-actions.js';
import type { Item, Part } from '../../core/lists/collection.js';
import { choicesOf, LINES, TEXT, yesOrNo } from '../../core/steps/bindings.js';
import { formStep } from '../../core/steps/form-step.js';
import { lineCount, LONG_TEXT } from './fields.js';
import { parameterParts } from './parameters.js';

const SCOPES: Record<(typeof CLIENT_ACTION_SCOPES)[number], string> = {
  global: 'Everywhere',
  form: 'On certain forms',
  runtime: 'When my X++ offers it',
};

function security({ value, path }: Item<Integration>): Part {
  const step = formStep({
    id: 'security',
    title: 'Menu item and identifier',
    offer: 'Who may run it, and the name of its event.',
    summary: () =>
      isBlank(value.menuItem) ? undefined : [value.menuItem, value.identifier].filter(Boolean).join(' · '),
    view: () => ({ question: 'Who may run it?', hint: 'Whoever has access to this menu item.' }),
    path,
    bindings: [
      { id: 'menuItem', label: 'Menu item', placeholder: 'CustTable', takesTyping: true },
      {
        id: 'menuItemType',
        label: 'Its type',
        kind: 'choice',
        unset: 'action',
        choices: choicesOf({ action: 'Action', display: 'Display', output: 'Output' }),
      },
      {
        id: 'identifier',
        label: 'Identifier (optional)',
        placeholder: 'MS.PA.Sales.OpenCustomer',
        hint: 'The name of the event that runs it. Left empty, one is made from its name.',
      },
    ],
  });
  return { ...step, isNeeded: true };
}

function scope({ value, path }: Item<Integration>): Part {
  const [choices, forms] = [choicesOf(SCOPES), value.forms ?? []];
  const current = nameKey(value.scope) || (forms.length > 0 ? 'form' : 'global');
  return formStep({
    id: 'scope',
    title: 'Scope',
    summary: () =>
      current === 'form'
        ? `On ${forms.join(', ') || 'no form yet'}`
        : (choices.find((each) => each.value === current)?.title ?? current),
    view: () => ({ question: 'Where is it on offer?' }),
    path,
    bindings: [
      { id: 'scope', label: 'Scope', kind: 'choice', choices, codec: { ...TEXT, show: () => current } },
      {
        id: 'forms',
        label: 'For certain forms: their names, one per line',
        placeholder: 'SalesTable',
        ...LINES,
      },
      yesOrNo(
        'removeOnFormChange',
        'For your X++: when the user opens another form',
        'Withdraw it',
        'Keep it',
      ),
    ],
  });
}

function code({ value, path }: Item<Integration>): Part {
  return formStep({
    id: 'code',
    title: 'X++',
    offer: 'Optional. Without it, the class has a marked place for your code.',
    summary: () => lineCount(value.code),
    view: () => ({
      question: 'What does it run?',
      hint: 'The body of executeAction. An input or output named account is this.parmAccount(). Nothing here compiles it.',
    }),
    path,
    bindings: [{ id: 'code', label: 'X++', ...LONG_TEXT }],
  });
}

export function clientActionParts(item: Item<Integration>): Part[] {
  return [security(item), scope(item), ...parameterParts(item), code(item)];
}
