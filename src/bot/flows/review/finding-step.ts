import { reviewEveryAnswerRules } from '../../../authoring/instructions/every-answer-rules.js';
import { isBlank } from '../../../base/text.js';
import { append, set } from '../../../brief/edits.js';
import { namedBy } from '../../../checks/waivers.js';
import { primary } from '../../core/cards/buttons.js';
import { type FormField, problemsIn } from '../../core/cards/fields.js';
import { fact, paragraph } from '../../core/cards/parts.js';
import {
  applyFix,
  badgeOf,
  FINDING,
  findingAt,
  findingsAt,
  origin,
  stepFor,
} from '../../core/steps/findings.js';
import {
  agentAt,
  appliesTo,
  caution,
  done,
  type StepContext,
  type StepOutcome,
  type WizardStep,
} from '../../core/steps/step.js';
import { beforeAndAfter } from './before-after.js';
import { safeguardChecklist } from './safeguards.js';

const REASON: FormField = {
  id: 'reason',
  label: 'Your reason',
  max: 500,
  hint: 'The approver sees it beside the warning.',
};

async function waive(at: StepContext, reason: string): Promise<StepOutcome | undefined> {
  const finding = await findingAt(at, at.params.key);
  if (finding?.severity !== 'warning') return undefined;
  return {
    // The id decides. The message tells whoever reads the brief what was waived.
    edits: [append(['waivers'], { id: finding.id, rule: finding.rule, message: finding.message, reason })],
    notice: done('Waived. The approver will see the warning with your reason.'),
    to: origin(at),
  };
}

/** One finding in full: why it matters, its fix as a before and after, and for a warning the way to waive it. */
export function findingStep(steps: readonly WizardStep[]): WizardStep {
  return {
    id: FINDING,
    title: 'Finding',
    async view(at) {
      const { brief, press, params } = at;
      const finding = await findingAt(at, params.key);
      const back = press('Back', { to: origin(at) });
      if (!finding) return { question: 'That finding is gone', actions: [back] };
      const { message, why, fix, waiver, severity } = finding;
      if (params.waive) {
        const actions = [
          primary(press('Waive', { form: 'submit' })),
          press('Cancel', { form: 'discard', to: origin(at) }),
        ];
        return { question: 'Why is it fine as it is?', hint: message, actions };
      }
      const step = stepFor(
        finding,
        steps.filter((each) => appliesTo(each, brief)),
      );
      const [first, ...others] = [
        ...(fix ? [press(fix.title, { act: 'fix', arg: params.key })] : []),
        ...(step && step.id !== params.from
          ? [press(`Go to ${step.title.toLowerCase()}`, { to: { step: step.id } })]
          : []),
        ...(severity === 'warning'
          ? [press('Waive', { to: { step: FINDING, params: { ...params, waive: 'yes' } } })]
          : []),
        ...(waiver === undefined ? [] : [press('Undo the waiver', { act: 'unwaive' })]),
        back,
      ];
      return {
        question: badgeOf(finding)[0],
        body: [
          paragraph(message),
          fact('Why it matters', [why], { limit: 600 }),
          ...(waiver === undefined ? [] : [fact('Your reason for waiving it', [waiver], { limit: 600 })]),
          ...reviewEveryAnswerRules(await agentAt(at))
            .filter(({ preview }) => preview.before === fix?.preview?.before)
            .slice(0, 1)
            .flatMap(safeguardChecklist),
          ...(fix?.preview ? beforeAndAfter(fix.preview) : []),
        ],
        actions: [primary(first), ...others],
      };
    },
    fields: ({ params }) => (params.waive ? [REASON] : []),
    save: async (at, { reason = '' }) =>
      isBlank(reason)
        ? { problems: { reason: 'Give a reason to waive a warning.' } }
        : ((await waive(at, reason)) ?? {}),
    answer(at, { text }) {
      const reason = at.params.waive ? text : /^waive\b[:, ]*([^\s:,].*)$/is.exec(text)?.[1];
      if (reason === undefined || isBlank(reason)) return undefined;
      const problem = problemsIn([REASON], { reason }).reason;
      return problem ? { notice: caution(problem) } : waive(at, reason);
    },
    actions: {
      fix: applyFix,
      async unwaive(at) {
        const [finding, findings] = [await findingAt(at, at.params.key), await findingsAt(at)];
        const kept = at.brief.waivers.filter((waiver) =>
          namedBy(waiver, findings).every(({ id }) => id !== finding?.id),
        );
        return { edits: [set(['waivers'], kept)], to: origin(at) };
      },
    },
  };
}
