import { set } from '../../../brief/edits.js';
import { knownModel, MODELS_READ, STUDIO_MODELS, type StudioModel } from '../../../targets/studio/models.js';
import { choicesOf, FLAG, TEXT } from '../../core/steps/bindings.js';
import { formStep } from '../../core/steps/form-step.js';
import { done } from '../../core/steps/step.js';
import { hasTopics } from './target.js';

const UNSET = 'default';

const titleOf = ({ title, status }: StudioModel): string =>
  status === 'general' ? title : `${title} (${status})`;

export const modelStep = formStep({
  id: 'model',
  title: 'Model',
  offer: 'Choose the language model, or leave the environment’s default.',
  covers: ['model.name'],
  applies: hasTopics,
  summary({ model: { name } }) {
    const known = knownModel(name ?? '');
    return known ? titleOf(known) : name || undefined;
  },
  view: () => ({
    question: 'Which model should it use?',
    hint: `The list is from ${MODELS_READ}. Your environment may not offer them all, and a preview can change or be withdrawn.`,
  }),
  path: ['model'],
  bindings: [
    {
      id: 'name',
      label: 'Model',
      kind: 'choice',
      unset: UNSET,
      choices: [
        ...STUDIO_MODELS.map((each) => ({ value: each.id, title: titleOf(each) })),
        { value: UNSET, title: 'The environment’s default' },
      ],
      codec: {
        show: (stored) => knownModel(TEXT.show(stored))?.id ?? TEXT.show(stored),
        store: (text) => (text === UNSET ? undefined : TEXT.store(text)),
      },
    },
  ],
  answer(_at, { text }) {
    if (/^(?:the )?(?:environment.s )?default$/i.test(text.trim()))
      return {
        edits: [set(['model', 'name'], undefined)],
        notice: done('It uses the environment’s default.'),
      };
    const known = knownModel(text);
    return known && { edits: [set(['model', 'name'], known.id)], notice: done(`It uses ${titleOf(known)}.`) };
  },
});

export const settings = formStep({
  id: 'studio-settings',
  title: 'Studio settings',
  offer: 'Sign-in, moderation, the model’s own knowledge and the schema name.',
  covers: ['model', 'architecture.signIn', 'architecture.schemaName'],
  applies: hasTopics,
  summary: ({ model: { moderation, generalKnowledge }, architecture: { signIn, schemaName } }) =>
    [
      signIn && (signIn === 'none' ? 'No sign-in' : 'Sign-in with Microsoft'),
      moderation && `Moderation: ${moderation}`,
      generalKnowledge !== undefined && `General knowledge ${generalKnowledge ? 'on' : 'off'}`,
      schemaName,
    ]
      .filter(Boolean)
      .join(' · ') || undefined,
  view: () => ({ question: 'How should it be set up?', hint: 'The defaults suit most agents.' }),
  path: [],
  bindings: [
    {
      id: 'signIn',
      key: ['architecture', 'signIn'],
      label: 'Sign-in',
      kind: 'choice',
      unset: 'microsoft',
      choices: choicesOf({ microsoft: 'With Microsoft', none: 'None, which rules out SharePoint and Teams' }),
    },
    {
      id: 'moderation',
      key: ['model', 'moderation'],
      label: 'Content moderation',
      kind: 'dropdown',
      unset: 'high',
      choices: choicesOf({
        minimum: 'Minimum',
        low: 'Low',
        medium: 'Medium',
        high: 'High',
        maximum: 'Maximum',
      }),
    },
    {
      id: 'generalKnowledge',
      key: ['model', 'generalKnowledge'],
      label: 'May it answer from the model’s own knowledge?',
      kind: 'dropdown',
      codec: FLAG,
      unset: UNSET,
      choices: choicesOf({ [UNSET]: 'Only while it has no sources', yes: 'Yes', no: 'No' }),
    },
    {
      id: 'schemaName',
      key: ['architecture', 'schemaName'],
      label: 'Schema name (optional)',
      placeholder: 'acme_Helpdesk',
      hint: 'The name that Power Platform knows it by. Left empty, one is made for you.',
    },
  ],
});
