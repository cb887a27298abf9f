import type { Rule, RuleInfo } from '../../../checks/rule.js';
import { stepTitle } from '../../step-rules.js';
import type { StepMistake } from '../plan/draft.js';
import type { StudioAgent } from '../plan/plan.js';

const MISTAKES: Record<StepMistake['kind'], Pick<RuleInfo, 'title' | 'why'>> = {
  'step-variable-unknown': {
    title: 'A step uses a variable that the topic does not have',
    why: 'In a formula it fails the publish. In a message, users see the name in braces.',
  },
  'step-choice-unknown': {
    title: 'A step compares an answer with a text that is not one of its choices',
    why: 'The two are never equal, so one branch never runs.',
  },
  'step-input-mismatch': {
    title: 'A step gives a tool an input that it does not take',
    why: 'The tool never gets the value.',
  },
  'step-not-built': {
    title: 'A step needs a tool, topic or source that it cannot reach',
    why: 'The topic would go on as if the step had been done.',
  },
};

/** What the compiler of steps found. */
export const compiledStepRules: Rule<StudioAgent>[] = Object.entries(MISTAKES).map(([id, info]) => ({
  id,
  severity: 'error',
  ...info,
  check: ({ brief, plan }) =>
    plan.stepMistakes
      .filter(({ kind }) => kind === id)
      .map(({ path, subject, says, isMild }) => ({
        path,
        subject,
        message: `${stepTitle(brief, path)} ${says}`,
        ...(isMild && { severity: 'warning' as const }),
      })),
}));
