import { UserError } from '../../../base/errors.js';
import { listOf, quote } from '../../../base/text.js';
import { isPending, needsAnswer, optionInForce, withPatch } from '../../../brief/decisions.js';
import { set } from '../../../brief/edits.js';
import type { Decision } from '../../../brief/schema/decisions.js';
import { describeScope, hasDeferred } from '../../../brief/scope-counts.js';
import { inScope } from '../../../brief/scope.js';
import type { Rule } from '../../rule.js';

const SOLUTION_TYPE = ['architecture', 'solutionType'];

const titleOf = ({ title, id }: Decision): string => quote(title ?? id ?? 'unnamed');

export const gateRules: Rule[] = [
  {
    id: 'scope-deferred',
    severity: 'info',
    title: 'Some items are marked for later',
    why: 'They stay in the brief and are listed in the report, but are never built.',
    *check({ brief }) {
      if (hasDeferred(brief)) yield { path: [], message: describeScope(brief) };
    },
  },
  {
    id: 'solution-not-an-agent',
    severity: 'error',
    title: 'The brief says that an agent is the wrong solution',
    why: 'Work with fixed steps and no conversation is cheaper and more dependable as a flow.',
    *check({ brief: { architecture } }) {
      const { solutionType, solutionTypeOverride } = architecture;
      if (solutionType !== 'flow' && solutionType !== 'not-recommended') return;
      const verdict =
        solutionType === 'flow'
          ? 'This was assessed as a job for a Power Automate flow'
          : 'An agent was assessed as not recommended here';
      if (solutionTypeOverride) {
        yield {
          path: SOLUTION_TYPE,
          severity: 'warning',
          subject: solutionType === 'flow' ? 'flow' : 'not recommended',
          message: `${verdict}. The author has chosen to build an agent all the same.`,
        };
      } else {
        const preview = {
          before: `${verdict}, so nothing is built.`,
          after: 'The agent is built, and the approver is told that you overrode the assessment.',
        };
        yield {
          path: SOLUTION_TYPE,
          message: `${verdict}, so no agent is built unless you override that.`,
          fix: {
            title: 'Build an agent anyway',
            edits: [set(['architecture', 'solutionTypeOverride'], true)],
            preview,
          },
        };
      }
    },
  },
  {
    id: 'solution-hybrid',
    severity: 'info',
    title: 'Part of the solution is a flow',
    why: 'The build makes the agent alone. Someone has to make the flows in Power Automate.',
    *check({ brief }) {
      if (brief.architecture.solutionType !== 'hybrid') return;
      const flowOnly = inScope(brief.capabilities).filter((task) => task.implementationType === 'flow');
      const names = listOf(flowOnly.map(({ name = 'unnamed' }) => quote(name)));
      yield {
        path: SOLUTION_TYPE,
        message:
          flowOnly.length > 0
            ? `This is part agent, part flow. These tasks need a flow, which is not built here: ${names}.`
            : 'This is part agent, part flow, but no task says that it is done by a flow. The flows are not built here.',
      };
    },
  },
  {
    id: 'decision-pending',
    severity: 'error',
    title: 'A decision is still open',
    why: 'An open decision on architecture or infrastructure stops the build. For any other, the recommended option is built, which is a warning.',
    *check({ brief }) {
      for (const [index, decision] of brief.decisions.entries()) {
        if (!isPending(decision)) continue;
        const path = ['decisions', index];
        const option = optionInForce(decision);
        const meanwhile = option
          ? `The recommended option, ${quote(option.label ?? option.id ?? '')}, is built.`
          : 'No option is recommended, so none is built.';
        if (needsAnswer(decision))
          yield {
            path,
            message: `The decision ${titleOf(decision)} must be made before the agent can be built.`,
          };
        else
          yield {
            path,
            severity: 'warning',
            subject: option?.label ?? option?.id ?? 'No option',
            evidence: decision.title,
            message: `The decision ${titleOf(decision)} is still open. ${meanwhile}`,
          };
      }
    },
  },
  {
    id: 'decision-unusable',
    severity: 'error',
    title: 'A decision’s choice cannot be applied',
    why: 'The agent would be built without what was decided.',
    *check({ brief }) {
      for (const [index, decision] of brief.decisions.entries()) {
        const option = optionInForce(decision);
        if (decision.applied || decision.options.length === 0) continue;
        if (!option && !isPending(decision)) {
          const message = `The decision ${titleOf(decision)} is marked as made, but names none of its options as the choice.`;
          yield { path: ['decisions', index, 'selectedOptionId'], message };
        }
        try {
          if (option) withPatch(brief, option);
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
          yield {
            path: ['decisions', index, 'options'],
            message: `In the decision ${titleOf(decision)}: ${error.message}`,
          };
        }
      }
    },
  },
];
