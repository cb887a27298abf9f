import { createRouter } from '../../../../authoring/routing/preview.js';
import { isBlank, quote } from '../../../../base/text.js';
import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';
import { pluginRouting } from '../../routing.js';
import { actionRule } from './action-rule.js';
import { type AdvisedFunction, FUNCTION_ADVICE } from './function-advice.js';

/** Past this, the count of functions is the finding that matters, and most would go unreached. */
const MOST_ROUTED = 50;

function advisedFunctions({ plan: { actions } }: DeclarativeAgent): AdvisedFunction[] {
  return actions.flatMap(({ index, plan }) =>
    (plan?.functions ?? []).map(({ name, description, isDescribed, parameters, shapes }) => ({
      name,
      description: isDescribed ? description : '',
      parameters,
      shapes,
      place: { path: ['integrations', index] },
    })),
  );
}

export const functionRules: Rule<DeclarativeAgent>[] = [
  actionRule(
    {
      id: 'function-description-missing',
      severity: 'warning',
      title: 'A function has no description',
      why: 'Copilot picks a function by its description, and one made from its name says little.',
    },
    function* ({ plan }, at) {
      for (const { name, description, isDescribed } of plan?.functions ?? []) {
        if (!isDescribed)
          yield {
            path: at(),
            subject: name,
            message: `The function ${quote(name)} has no description, so it gets ${quote(description)}. Say what it returns or changes, and when to use it.`,
          };
      }
    },
  ),
  ...FUNCTION_ADVICE.map((advice): Rule<DeclarativeAgent> => ({
    ...advice,
    check: (subject) => advice.check(advisedFunctions(subject)),
  })),
  {
    id: 'function-unreached',
    severity: 'info',
    title: 'No starter or test leads to a function',
    why: 'People may never find it, and no test would show it failing.',
    *check(agent) {
      const { brief } = agent;
      const { candidates, order } = pluginRouting(agent);
      if (candidates.length === 0 || candidates.length > MOST_ROUTED) return;
      const prompts = [
        ...brief.agent.conversationStarters.map(({ text = '' }) => text),
        ...brief.evalSets.flatMap(({ tests }) => tests.map(({ question = '' }) => question)),
      ].filter((prompt) => !isBlank(prompt));
      if (prompts.length === 0) return;
      const route = createRouter(candidates, { order });
      const reached = new Set(
        prompts.flatMap((prompt) => route(prompt).slots.map(({ candidate }) => candidate)),
      );
      yield* candidates
        .filter((candidate) => !reached.has(candidate))
        .map(({ name, integration }) => ({
          path: ['integrations', integration],
          subject: name,
          message: `Going by their words, no starter or test leads to the function ${quote(name)}. Add one that asks for it.`,
        }));
    },
  },
];
