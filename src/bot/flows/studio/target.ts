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
import type { Message } from '../../core/message.js';
import {
  done,
  REVIEW,
  type StepContext,
  type StepOutcome,
  type StepView,
  type WizardStep,
} from '../../core/steps/step.js';

const TARGET = 'target';
const LOSSES = { step: TARGET, params: { page: '1' } };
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

/** The words of a choice that name no target. */
const CHOOSING = new Set(
  `a actually agent an and back better build built can change choose copilot could d do for go i in instead is it let lets like make
  microsoft move ms ok okay on one option over pick please prefer rather s select set should be switch take target thanks the then
  to use want we will with would yes you keep stay`.split(/\s+/),
);

/** The target that a message chooses, by a word of its name that no other has, or as “the other one”. */
export function targetMeant(text: string, brief: Brief): Target | undefined {
  const chosen = text
    .toLowerCase()
    .replace(/ from .{1,30}?(?= to )|,? (?:not|instead of|rather than) .*/, '')
    .replace(/\b[mo](?=365)|office (?=365)/, '');
  const words = (chosen.match(/[\p{L}\d]+/gu) ?? []).filter((word) => !CHOOSING.has(word));
  if (words.length === 0)
    return /^(?:yes,? )?switch(?: it)?\W*$/.test(chosen) ? otherTarget(brief) : undefined;
  if (
    /^(?:is|can|could|should|will|would|do) (?!you\b)/.test(chosen) ||
    /^(?!can|could|would).*\?/.test(chosen)
  )
    return undefined;
  if (words.join() === 'other') return otherTarget(brief);
  if (words.join() === 'recommended') return recommendTarget(brief).target;
  return ALL_TARGETS.find(({ id, label }) => {
    const own = [id, ...label.toLowerCase().split(' ')];
    return words.every((word) => own.includes(word));
  });
}

const switchTo = (target: string): StepOutcome => ({
  edits: [set(['target'], target)],
  notice: done('Switched. Nothing was deleted.'),
  to: { step: TARGET },
});

function answer({ brief }: StepContext, { text }: Message): StepOutcome | undefined {
  const target = targetMeant(text, brief);
  if (!target) return undefined;
  if (target === targetOf(brief))
    return { notice: done(`It stays with ${target.label}.`), to: { step: TARGET } };
  return lossesOnSwitch(brief, target).length > 0 ? { to: LOSSES } : switchTo(target.id);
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
        wouldLose ? { to: LOSSES } : { act: 'switch', arg: other.id },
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
    asks: () => 'none',
    takesVerbatim: true,
    takesProse: () => false,
    answer,
    actions: { switch: (_at, target) => switchTo(target) },
  };
}
