import { isBlank, oneLine, quote } from '../../base/text.js';
import { isPending } from '../../brief/decisions.js';
import { append, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Cause } from '../causes.js';
import { findTest } from '../sets.js';
import { decisionBehind, openDecisions } from '../suspects.js';
import type { FixDraft, Drafter, FixChoice } from './draft.js';
import { fillInstructionGap, firmUpBoundary } from './instructions.js';
import { easeScoring } from './scoring.js';
import { fixRouting } from './topics.js';

export interface PlannedFix extends FixDraft {
  choice: FixChoice;
}

const flagKnowledge: Drafter = (_, { question }) => ({
  title: `Add a source that answers ${quote(question)}, or check that the agent can reach the one that does.`,
  changes: [],
});

const reopenDecision: Drafter = (brief, placed, { diagnosis }) => {
  const answer = diagnosis.result.answer ?? '';
  const decision =
    decisionBehind(openDecisions(brief), placed, answer) ?? decisionBehind(brief.decisions, placed, answer);
  if (!decision)
    return { title: 'No decision in the brief bears on this test. Choose another cause.', changes: [] };
  const name = quote(decision.title ?? decision.id ?? '');
  const question = `Which option is right for ${name}?`;
  const isAsked = brief.openQuestions.some((open) => open.question === question && isBlank(open.answer));
  if (isAsked && isPending(decision))
    return { title: `The decision ${name} is waiting for an answer.`, changes: [] };
  const impact = `The test ${quote(placed.question)} fails with the option in use.`;
  const edits = [
    set(['decisions', brief.decisions.indexOf(decision), 'status'], 'pending'),
    ...(isAsked ? [] : [append(['openQuestions'], { question, impact })]),
  ];
  const before = isPending(decision) ? 'Built on its default' : 'Settled';
  return {
    title: 'Reopen the decision',
    changes: [{ where: `The decision ${name}`, before, after: `Open: ${impact}`, edits }],
  };
};

const DRAFTERS: Record<Cause, Drafter> = {
  'instruction-gap': fillInstructionGap,
  'boundary-violation': firmUpBoundary,
  'routing-failure': fixRouting,
  'knowledge-gap': flagKnowledge,
  'scoring-issue': easeScoring,
  'decision-mismatch': reopenDecision,
};

export function draftFix(brief: Brief, choice: FixChoice, instructions: () => string): FixDraft {
  const placed = findTest(brief, choice.diagnosis.result);
  if (!placed) return { title: 'This test is no longer in the brief.', changes: [] };
  const wording = oneLine(choice.wording ?? '') || undefined;
  return DRAFTERS[choice.diagnosis.cause](brief, placed, { ...choice, wording }, instructions);
}
