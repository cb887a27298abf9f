import {
  reviewEveryAnswerRules,
  type RuleReview,
} from '../../../../authoring/instructions/every-answer-rules.js';
import { primary } from '../../../core/cards/buttons.js';
import { paragraph } from '../../../core/cards/parts.js';
import { agentAt, done, type StepContext, type WizardStep } from '../../../core/steps/step.js';
import { beforeAndAfter } from '../../review/before-after.js';
import { safeguardChecklist } from '../../review/safeguards.js';

const BACK = { step: 'directives' };

const ruleOf = async (at: StepContext): Promise<RuleReview | undefined> =>
  reviewEveryAnswerRules(await agentAt(at))[Number(at.params.rule)];

/** One every-answer rule of the author's own text. */
export const ownRule: WizardStep = {
  id: 'own-rule',
  title: 'Your rule',
  parent: BACK.step,
  async view(at) {
    const rule = await ruleOf(at);
    const back = at.press('Back', { to: BACK });
    if (!rule) return { question: 'That rule is gone', actions: [back] };
    return {
      question: 'Will this rule hold?',
      body: [
        ...safeguardChecklist(rule),
        ...beforeAndAfter(rule.preview),
        ...(rule.edits
          ? []
          : [paragraph('The rewrite would not fit. Shorten the instructions first.', 'aside')]),
      ],
      actions: rule.edits
        ? [primary(at.press('Use the rewrite', { act: 'rewrite', to: BACK })), back]
        : [back],
    };
  },
  actions: {
    rewrite: async (at) => ({
      edits: (await ruleOf(at))?.edits ?? [],
      notice: done('The rule now stands at the top, with all its safeguards.'),
    }),
  },
};
