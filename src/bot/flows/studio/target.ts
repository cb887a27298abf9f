import { lossesOnSwitch, recommendTarget } from '../../../authoring/studio/target-choice.js';
import { listOf } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import { TARGETS } from '../../../brief/limits.js';
import type { Brief, Target } from '../../../brief/schema/brief.js';
import { targetOf } from '../../../brief/target.js';
import { primary } from '../../core/cards/buttons.js';
import { heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { type StepContext, done, REVIEW, type WizardStep, type StepView } from '../../core/steps/step.js';

const TARGET = 'target';
const REASONS_SHOWN = 3;

const ABOUT: Record<Target, string> = {
  declarative: 'You get an app package for Teams and Microsoft 365 Copilot.',
  studio: 'You get a solution to import into a Power Platform environment, and a workspace for VS Code.',
};

export const isStudio = (brief: Brief): boolean => targetOf(brief) === 'studio';

const otherTarget = (brief: Brief): Target => (isStudio(brief) ? 'declarative' : 'studio');

function lossesView(at: StepContext): StepView {
  const other = otherTarget(at.brief);
  return {
    question: `What ${TARGETS[other].label} cannot build`,
    hint: 'Nothing is deleted. All of this stays in your answers, and is built again if you switch back.',
    body: pageRows(stepPage(at, { step: TARGET }, lossesOnSwitch(at.brief, other)), (title) => ({
      title,
      isBold: false,
    })),
    actions: [
      primary(at.press('Switch anyway', { act: 'switch', arg: other })),
      at.press('Cancel', { to: { step: TARGET } }),
    ],
  };
}

function studioOffer({ brief, press }: StepContext, steps: readonly WizardStep[]): Element[] {
  if (!isStudio(brief)) {
    const titles = listOf(steps.map(({ title }) => title));
    return [heading('What Copilot Studio adds'), paragraph(`Switch to get these steps: ${titles}.`)];
  }
  return rows(
    steps.map(({ id, title, offer }) => ({
      title,
      details: [offer],
      actions: [press('Open', { to: { step: id } })],
    })),
  );
}

/** `studioOnly` are the steps that choosing Copilot Studio opens up. */
export function targetStep(studioOnly: readonly WizardStep[]): WizardStep {
  return {
    id: TARGET,
    title: 'Target',
    covers: ['target'],
    offer:
      'Build for Microsoft 365 Copilot, or for Copilot Studio with its topics, connectors and specialists.',
    summary(brief) {
      const [current, { target }] = [targetOf(brief), recommendTarget(brief)];
      const { label } = TARGETS[current];
      if (target !== current) return `${label}. Your answers so far suit ${TARGETS[target].label}.`;
      return `${label}, as recommended.${isStudio(brief) ? '' : ' Copilot Studio adds topics, connectors and specialists.'}`;
    },
    view(at) {
      const { brief, params, press } = at;
      const [current, other, advice] = [targetOf(brief), otherTarget(brief), recommendTarget(brief)];
      const wouldLose = lossesOnSwitch(brief, other).length > 0;
      if (wouldLose && params.page !== undefined) return lossesView(at);
      const change = press(
        `Switch to ${TARGETS[other].label}`,
        wouldLose ? { to: { step: TARGET, params: { page: '1' } } } : { act: 'switch', arg: other },
      );
      const leave = press('Done', { to: { step: REVIEW } });
      const verdict = `Your answers so far suit ${TARGETS[advice.target].label}.`;
      return {
        question: `It is built for ${TARGETS[current].label}`,
        hint: ABOUT[current],
        body: [
          isStudio(brief) && advice.target !== 'studio'
            ? paragraph('Nothing needs Copilot Studio yet. These steps are what it adds.')
            : notice('emphasis', verdict, ...advice.reasons.slice(0, REASONS_SHOWN)),
          ...studioOffer(at, studioOnly),
        ],
        actions:
          advice.target === 'studio' && !isStudio(brief)
            ? [primary(change), leave]
            : [primary(leave), change],
      };
    },
    actions: {
      switch(_at, target) {
        const notice = done('Switched. Nothing was deleted.');
        return { edits: [set(['target'], target)], notice, to: { step: TARGET } };
      },
    },
  };
}
