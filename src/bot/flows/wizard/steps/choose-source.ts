import { KNOWLEDGE_TIPS, RECOMMENDATIONS } from '../../../../authoring/knowledge/guidance.js';
import { rows } from '../../../core/cards/parts.js';
import type { CardAction } from '../../../core/cards/render.js';
import type { StepContext, WizardStep } from '../../../core/steps/step.js';
import { uploadLink } from '../../../core/steps/upload-link.js';

function actionFor(at: StepContext, { type, pattern }: (typeof RECOMMENDATIONS)['stable']): CardAction {
  if (pattern) return at.press('Add', { to: { step: 'search-rule', params: { pattern } } });
  return type === 'file'
    ? uploadLink(at, 'Upload', 'knowledge', 'target')
    : at.press('Link', { to: { step: 'knowledge' } });
}

export const chooseSource: WizardStep = {
  id: 'choose-source',
  title: 'Choose a source',
  parent: 'knowledge',
  view: (at) => ({
    question: 'What is the content like?',
    hint: KNOWLEDGE_TIPS['mixed-sources'],
    body: rows(
      [
        ...Object.values(RECOMMENDATIONS).map((each) => ({
          title: each.content,
          details: [each.advice],
          actions: [actionFor(at, each)],
        })),
        {
          title: 'It is in another system',
          details: ['A Graph connector, a search API, Dataverse, Azure AI Search or SQL Server.'],
          actions: [at.press('Add', { to: { step: 'other-source' } })],
        },
      ],
      1,
    ),
    actions: [at.press('Back', { to: { step: 'knowledge' } })],
  }),
};
