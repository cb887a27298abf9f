import { countOf, quote } from '../../../../base/text.js';
import { type DecisionOption, isPending, optionInForce, withPatch } from '../../../../brief/decisions.js';
import { type Edit, set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import type { Decision } from '../../../../brief/schema/decisions.js';
import { paragraph, type ListRow, rows } from '../../../core/cards/parts.js';
import { stepPage } from '../../../core/lists/paging.js';
import { type StepContext, done, type StepOutcome, type WizardStep } from '../../../core/steps/step.js';

const ID = 'decisions';
const MOST_OPTIONS = 12;

const labelOf = ({ label, id }: DecisionOption): string => label ?? id ?? 'Unnamed option';

/** The patch goes into the brief, where the other steps can then edit what it set. */
function record(brief: Brief, index: number, decision: Decision, option: DecisionOption): Edit[] {
  const patched: Record<string, unknown> = withPatch(brief, option);
  const status = option.id === decision.recommendedOptionId ? 'confirmed' : 'overridden';
  const touched = Object.keys(option.briefPatch ?? {}).map((key) => (key === 'tools' ? 'integrations' : key));
  return [
    ...touched.map((key) => set([key], patched[key])),
    set(['decisions', index], { ...decision, status, selectedOptionId: option.id, applied: true }),
  ];
}

function choose({ brief }: StepContext, position: string): StepOutcome {
  const [index = 0, choice = 0] = position.split('.').map(Number);
  const decision = brief.decisions[index];
  const option = decision?.options[choice];
  if (!decision || !option) return {};
  const leftOver = decision.applied
    ? ['What the earlier choice added is still in the agent. Remove it if it is no longer needed.']
    : [];
  return {
    edits: record(brief, index, decision, option),
    notice: done(`Recorded ${quote(labelOf(option))}.`, ...leftOver),
    to: { step: ID },
  };
}

function optionRow(
  { press }: StepContext,
  decision: Decision,
  position: string,
  option: DecisionOption,
): ListRow {
  const isChosen = !isPending(decision) && optionInForce(decision) === option;
  const isRecommended = option.id === decision.recommendedOptionId;
  return {
    title: labelOf(option),
    details: [option.summary],
    ...(isChosen ? { badge: ['Chosen', 'Good'] } : isRecommended && { badge: ['Recommended', 'Accent'] }),
    actions: isChosen ? [] : [press('Choose', { act: 'choose', arg: position })],
  };
}

export const decisions: WizardStep = {
  id: ID,
  title: 'Decisions',
  covers: ['decisions'],
  applies: (brief) => brief.decisions.length > 0,
  summary: (brief) =>
    `${countOf(brief.decisions.length, 'decision')}, ${brief.decisions.filter(isPending).length} open`,
  view(at) {
    const { brief, params } = at;
    const pending = String(brief.decisions.findIndex(isPending) + 1);
    const page = stepPage({ ...at, params: { page: pending, ...params } }, { step: ID }, brief.decisions, 1);
    const body = page.items.flatMap((decision) => [
      paragraph(decision.title ?? decision.id ?? 'Unnamed decision'),
      ...rows(
        decision.options
          .slice(0, MOST_OPTIONS)
          .map((option, choice) => optionRow(at, decision, `${page.offset}.${choice}`, option)),
        1,
      ),
    ]);
    return {
      question: brief.decisions.some(isPending) ? 'Which way should it go?' : 'Every decision is made',
      body: [...body, ...page.pager],
    };
  },
  actions: { choose },
};
