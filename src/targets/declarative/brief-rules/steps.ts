import { topicsInSteps } from '../../../authoring/instructions/numbered-steps.js';
import { quote } from '../../../base/text.js';
import { stepsOf } from '../../../brief/steps/read.js';
import { everyStep } from '../../../brief/steps/step.js';
import type { Rule } from '../../../checks/rule.js';

export const unenforcedStepsRule: Rule = {
  id: 'steps-not-enforced',
  severity: 'warning',
  title: 'A topic’s steps are only instructions',
  why: 'Microsoft 365 Copilot has no topics. Its model reads the steps, and may skip one or misjudge a condition.',
  check: ({ brief }) =>
    topicsInSteps(brief).map(([index, topic]) => {
      const kinds = new Set(everyStep(stepsOf(topic)).map(({ kind }) => kind));
      const losses = [
        kinds.has('handOff') ? ' It cannot transfer to a person.' : '',
        kinds.has('card') ? ' A card becomes text.' : '',
        ['event', 'inactivity'].includes(topic.triggerType ?? '')
          ? ' No event or silence can start them.'
          : '',
      ];
      return {
        path: ['conversations', 'topics', index, 'steps'],
        message: `The steps of ${quote(topic.name ?? `Topic ${index + 1}`)} become numbered instructions, and are not enforced: the model may skip or reorder them.${losses.join('')} Where a rule must hold, build for Copilot Studio.`,
      };
    }),
};
