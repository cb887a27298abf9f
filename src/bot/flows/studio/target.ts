import { listOf } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import { lossesOnSwitch, recommendTarget } from '../../../targets/choice.js';
import { ALL_TARGETS, targetOf } from '../../../targets/index.js';
import type { Target } from '../../../targets/target.js';
import { primary } from '../../core/cards/buttons.js';
import { heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { done, REVIEW, type StepContext, type StepView, type WizardStep } from '../../core/steps/step.js';

const TARGET = 'target';
const REASONS_SHOWN = 3;

export const hasTopics = (brief: Brief): boolean => targetOf(brief).supports.topics;

/** The one that the card offers: the recommended target, or else the next. */
function otherTarget(brief: Brief): Target {
  const current = targetOf(brief);
  return [recommendTarget(brief).target, ...ALL_TARGETS].find((target) => target !== current) ?? current;
}

function lossesView(at: StepContext): StepView {
  const other = otherTarget(at.brief);
  return {
    question: `What ${other.label} cannot build`,
    hint: 'Nothing is deleted. All of this stays in your answers, and is built again if you switch back.',
    body: pageRows(stepPage(at, { step: TARGET }, lossesOnSwitch(at.brief, other)), (title) => ({
      title,
      isBold: false,
    })),
    actions: [
      primary(at.press('Switch anyway', { act: 'switch', arg: other.id })),
      at.press('Cancel', { to: { step: TARGET } }),
    ],
  };
}

function studioOffer({ brief, press }: StepContext, steps: readonly WizardStep[]): Element[] {
  if (!hasTopics(brief)) {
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
      const { label } = current;
      if (target !== current) return `${label}. Your answers so far suit ${target.label}.`;
      return `${label}, as recommended.${hasTopics(brief) ? '' : ' Copilot Studio adds topics, connectors and specialists.'}`;
    },
    view(at) {
      const { brief, params, press } = at;
      const [current, other, advice] = [targetOf(brief), otherTarget(brief), recommendTarget(brief)];
      const wouldLose = lossesOnSwitch(brief, other).length > 0;
      if (wouldLose && params.page !== undefined) return lossesView(at);
      const change = press(
        `Switch to ${other.label}`,
        wouldLose ? { to: { step: TARGET, params: { page: '1' } } } : { act: 'switch', arg: other.id },
      );
      const leave = press('Done', { to: { step: REVIEW } });
      const verdict = `Your answers so far suit ${advice.target.label}.`;
      return {
        question: `It is built for ${current.label}`,
        hint: current.outcome,
        body: [
          hasTopics(brief) && advice.target !== current
            ? paragraph('Nothing needs Copilot Studio yet. These steps are what it adds.')
            : notice('emphasis', verdict, ...advice.reasons.slice(0, REASONS_SHOWN)),
          ...studioOffer(at, studioOnly),
        ],
        actions:
          advice.target !== current && !hasTopics(brief)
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
