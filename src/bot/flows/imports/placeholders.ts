import type { Path } from '../../../base/path.js';
import { fillPlaceholders, placeholdersIn, type Variables } from '../../../base/placeholders.js';
import { countOf } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { placeholderTexts } from '../../../brief/placeholder-texts.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { primary } from '../../core/cards/buttons.js';
import type { Form, FormField } from '../../core/cards/fields.js';
import { REVIEW, type WizardStep } from '../../core/steps/step.js';

const PREFIX = 'var-';
const ON_A_CARD = 8;

/** The toolkit's suffixes name an environment, and are empty in production. */
const mayBeEmpty = (name: string): boolean => name.endsWith('_SUFFIX');

export function placeholderFields(names: readonly string[]): FormField[] {
  return names.slice(0, ON_A_CARD).map((name) => ({
    id: `${PREFIX}${name}`,
    // Underscores would be read as Markdown in a label.
    label: `Value of ${name.slice(0, 80).replaceAll('_', ' ')}`,
    max: 1000,
    hint: mayBeEmpty(name) ? 'Leave it empty for none.' : 'A build needs it. You can give it later.',
  }));
}

export function valuesIn(form: Form): Variables {
  const all = Object.entries(form).map(([id, value = '']) => [id.slice(PREFIX.length), value] as const);
  return new Map(all.filter(([name, value]) => value !== '' || mayBeEmpty(name)));
}

function textsToFill(brief: Brief): [text: string, path: Path][] {
  return placeholderTexts(brief).filter(([text]) => placeholdersIn(text).length > 0);
}

const namesIn = (brief: Brief): string[] => [
  ...new Set(textsToFill(brief).flatMap(([text]) => placeholdersIn(text))),
];

/** For the values that were not at hand when the agent was imported. */
export const placeholders: WizardStep = {
  id: 'placeholders',
  title: 'Placeholders',
  fixesRules: ['placeholder-unfilled'],
  applies: (brief) => namesIn(brief).length > 0,
  summary: (brief) => `${countOf(namesIn(brief).length, 'value')} still to give`,
  view: ({ press }) => ({
    question: 'What goes in these places?',
    hint: 'Microsoft’s toolkit fills them from a project’s environment files. Never give a password or key.',
    actions: [primary(press('Save', { form: 'submit', to: { step: REVIEW } }))],
  }),
  fields: ({ brief }) => placeholderFields(namesIn(brief)),
  save({ brief }, form) {
    const values = valuesIn(form);
    return { edits: textsToFill(brief).map(([text, path]) => set(path, fillPlaceholders(text, values))) };
  },
};
