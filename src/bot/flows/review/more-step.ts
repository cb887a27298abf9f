import { asSentence } from '../../../base/text.js';
import { button } from '../../core/cards/buttons.js';
import { rows, section } from '../../core/cards/parts.js';
import { appliesTo, type WizardStep } from '../../core/steps/step.js';

export const MORE = 'more';

/** The optional steps that most makers need, which the review card itself offers. */
export const ON_THE_REVIEW = ['directives', 'setup-sheet'];

/** The other optional steps, which the review card leaves out until they are used. */
export function moreStep(groups: Record<string, readonly WizardStep[]>): WizardStep {
  return {
    id: MORE,
    title: 'More options',
    view: ({ brief, draft: { id: agentId }, press }) => ({
      question: 'What else should it have?',
      hint: 'All of this is optional. Typing a name takes you there from any step.',
      body: [
        ...Object.entries(groups).flatMap(([group, steps]) => [
          section(group),
          ...rows(
            steps
              .filter(
                (step) =>
                  step.offer !== undefined && !ON_THE_REVIEW.includes(step.id) && appliesTo(step, brief),
              )
              .map(({ id, title, offer = '' }) => ({
                title,
                details: [asSentence(offer)],
                actions: [press('Open', { to: { step: id } })],
              })),
          ),
        ]),
        section('Look after it'),
        ...rows([
          {
            title: 'Owners',
            details: ['Add a co-owner, hand it over, copy it or archive it.'],
            actions: [button('Open', 'show-sharing', { agentId })],
          },
          {
            title: 'History',
            details: ['See who changed, approved, built and tested it.'],
            actions: [button('Open', 'show-history', { agentId })],
          },
        ]),
      ],
    }),
  };
}
