import { sourceTraits } from '../../../../authoring/knowledge/traits.js';
import type { SourceSupport } from '../../../../authoring/target-profile.js';
import { isBlank, quote } from '../../../../base/text.js';
import type { SourceType } from '../../../../brief/schema/knowledge.js';
import { targetOf } from '../../../../targets/index.js';
import { primary } from '../../../core/cards/buttons.js';
import { putEntry } from '../../../core/lists/list-step.js';
import { done, type WizardStep } from '../../../core/steps/step.js';

const TYPES: SourceType[] = ['graph-connector', 'custom-api', 'dataverse', 'ai-search', 'sql'];

const SUPPORT: Record<SourceSupport, string> = {
  built: '',
  portal: ' (you add it in the portal afterwards)',
  unsupported: ' (needs Copilot Studio)',
};

const BACK = { step: 'knowledge' };

export const otherSource: WizardStep = {
  id: 'other-source',
  title: 'Another system',
  parent: 'knowledge',
  view: ({ press }) => ({
    question: 'Which system holds it?',
    actions: [
      primary(press('Add', { form: 'submit', to: BACK })),
      press('Cancel', { form: 'discard', to: BACK }),
    ],
  }),
  fields: ({ brief }) => [
    {
      id: 'type',
      label: 'Kind',
      kind: 'choice',
      value: 'graph-connector',
      choices: TYPES.map((value) => {
        const { label, support } = sourceTraits(value, targetOf(brief));
        return { value, title: `${label}${SUPPORT[support]}` };
      }),
    },
    { id: 'name', label: 'Name', placeholder: 'Service desk articles' },
    {
      id: 'where',
      label: 'Connection id, or the search API’s address',
      max: 2000,
      hint: 'An administrator finds a connection id in the Microsoft 365 admin center. The other kinds need nothing here.',
    },
    { id: 'purpose', label: 'What it holds (optional)', max: 500 },
  ],
  save(_at, { type, name = '', where, purpose }) {
    if (isBlank(name)) return { problems: { name: 'Give the source a name.' } };
    if (type === 'graph-connector' && isBlank(where))
      return { problems: { where: 'Without its id, the agent would search every connector.' } };
    if (type === 'custom-api' && !/^https:\/\/\S+$/i.test(where ?? ''))
      return { problems: { where: 'Give the address, starting with https://.' } };
    const place = type === 'graph-connector' ? { connectionId: where } : { url: where };
    return {
      edits: putEntry(['knowledge'], undefined, { name, type, ...place, purpose }),
      notice: done(`Added ${quote(name)} as a source.`),
    };
  },
};
