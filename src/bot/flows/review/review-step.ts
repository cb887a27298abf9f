import { asSentence, formatNumber } from '../../../base/text.js';
import { describeScope } from '../../../brief/scope-counts.js';
import { withSeverity } from '../../../checks/findings.js';
import type { Finding } from '../../../checks/rule.js';
import { hasSafeFix } from '../../../services/safe-fixes.js';
import type { ResolvedAgent } from '../../../targets/target.js';
import { button, primary } from '../../core/cards/buttons.js';
import { clip, heading, type ListRow, paragraph, quotation, rows } from '../../core/cards/parts.js';
import { type CardAction, element, type Element } from '../../core/cards/render.js';
import { pageRows, stepPage } from '../../core/lists/paging.js';
import { applyFix, badgeOf, FINDING, findingCounts, stepFor } from '../../core/steps/findings.js';
import { appliesTo, REVIEW, type StepContext, type WizardStep } from '../../core/steps/step.js';
import { FIX_ALL } from './fix-all-step.js';
import { addRule, applyRule, improvementsOf } from './improvements.js';
import { MORE, ON_THE_REVIEW } from './more-step.js';

const FINDINGS_A_PAGE = 5;
const OPENING_LENGTH = 220;

function findingRow({ press }: StepContext, finding: Finding, steps: readonly WizardStep[]): ListRow {
  const key = finding.id;
  const details = { to: { step: FINDING, params: { key } } };
  const step = stepFor(finding, steps);
  const { fix } = finding;
  // A fix that rewrites the author's words is shown before it is made.
  const fixAction = fix
    ? press('Fix', fix.preview ? details : { act: 'fix', arg: key })
    : step && press('Edit', { to: { step: step.id } });
  return {
    badge: badgeOf(finding),
    title: finding.message,
    isBold: false,
    details: [fix && `Fix: ${fix.title}`],
    actions: [...(fixAction ? [fixAction] : []), press('Why', details)],
  };
}

function instructionsGauge(
  { press }: StepContext,
  { brief, target, instructions: text }: ResolvedAgent,
): Element {
  const limit = target.limits.instructions;
  const author = brief.instructions === undefined ? 'Composed from your answers' : 'Your own text';
  return element('wizard/instructions-gauge', {
    usage: `${author}. ${formatNumber(text.length)} of ${formatNumber(limit)} characters (${Math.ceil((text.length / limit) * 100)}%).`,
    colour: text.length > limit ? 'Attention' : 'Default',
    edit: press('Edit instructions', { to: { step: 'instructions' } }),
    opening: quotation(text, { id: 'opening', limit: OPENING_LENGTH }),
    whole: quotation(text, { id: 'instructions', isVisible: false, limit }),
  });
}

function nextThings(at: StepContext, agent: ResolvedAgent): Element[] {
  const offered = improvementsOf(agent).map(({ title, reason, step, rule }) => ({
    title,
    details: [reason],
    actions: [rule ? addRule(at, rule, 'Add') : at.press('Open', { to: { step } })],
  }));
  return offered.length > 0 ? [heading('What would improve it most'), ...rows(offered)] : [];
}

function sectionRow({ brief, press }: StepContext, step: WizardStep): ListRow[] {
  const { id, title, offer = '' } = step;
  const summary = step.summary?.(brief);
  const to = { step: id };
  if (summary !== undefined)
    return [{ title, details: [clip(summary, 140)], actions: [press('Edit', { to })] }];
  return ON_THE_REVIEW.includes(id)
    ? [{ title, details: [asSentence(offer)], actions: [press('Open', { to })] }]
    : [];
}

function verdict(findings: readonly Finding[]): { question: string; hint: string } {
  const found = `I found ${findingCounts(findings)}.`;
  if (withSeverity(findings, 'error').length > 0)
    return {
      question: 'Not ready yet',
      hint: `${found} Errors must be mended before you can ask for approval.`,
    };
  const hasWarnings = withSeverity(findings, 'warning').length > 0;
  return {
    question: 'Ready for approval',
    hint: hasWarnings ? `${found} The approver will see every warning.` : found,
  };
}

function firstFixAction(at: StepContext, error: Finding, steps: readonly WizardStep[]): CardAction {
  const step = stepFor(error, steps);
  const to = step && !error.fix ? { step: step.id } : { step: FINDING, params: { key: error.id } };
  return at.press('Mend the first error', { to });
}

export function reviewStep(allSteps: readonly WizardStep[]): WizardStep {
  return {
    id: REVIEW,
    title: 'Review',
    async view(at) {
      const { turn, draft, brief, press } = at;
      const steps = allSteps.filter((step) => appliesTo(step, brief));
      const { agent, findings: all } = await turn.services.agents.review(draft);
      // The counts have a line of their own.
      const findings = all.filter(({ rule }) => rule !== 'scope-deferred');
      const [error] = withSeverity(findings, 'error');
      const standing = draft.isNew
        ? undefined
        : await turn.services.approvals.standingFor(turn.actor, draft.id, draft.revision);
      const safe = findings.filter(hasSafeFix).length;
      const page = stepPage(at, { step: REVIEW }, findings, FINDINGS_A_PAGE);
      const next = standing
        ? button('See the request', 'open-request', { requestId: standing.id })
        : error
          ? firstFixAction(at, error, steps)
          : button('Request approval', 'request-approval', { agentId: draft.id, revision: draft.revision });
      return {
        ...(standing
          ? {
              question: 'Review',
              hint: 'This revision has been sent for approval. A change makes a new one, which needs its own.',
            }
          : verdict(findings)),
        body: [
          ...pageRows(page, (finding) => findingRow(at, finding, steps)),
          ...(safe > 1
            ? rows([
                {
                  title: `${safe} of these have a safe fix`,
                  isBold: false,
                  actions: [press('Fix all safe', { to: { step: FIX_ALL } })],
                },
              ])
            : []),
          // Errors come first, and a change would void a request.
          ...(error || standing ? [] : nextThings(at, agent)),
          instructionsGauge(at, agent),
          heading('Your agent'),
          paragraph(describeScope(agent.brief), 'aside'),
          ...rows(steps.flatMap((step) => sectionRow(at, step))),
          paragraph('To change something, you can just type it, such as “make it friendlier”.', 'aside'),
        ],
        actions: [
          primary(next),
          press('More options', { to: { step: MORE } }),
          press('Back', { to: { step: 'starters' } }),
          button('Leave', 'menu', {}),
        ],
      };
    },
    actions: { fix: applyFix, 'add-rule': applyRule },
  };
}
