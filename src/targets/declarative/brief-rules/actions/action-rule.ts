import type { Action } from '../../../../authoring/actions.js';
import type { Path } from '../../../../base/path.js';
import type { Problem, Rule, RuleInfo } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';

/** A rule that looks at one action at a time. `at` gives the path of one of its fields. */
export function actionRule(
  info: RuleInfo,
  check: (action: Action, at: (...keys: Path) => Path, subject: DeclarativeAgent) => Iterable<Problem>,
): Rule<DeclarativeAgent> {
  return {
    ...info,
    *check(subject) {
      for (const action of subject.plan.actions)
        yield* check(action, (...keys) => ['integrations', action.index, ...keys], subject);
    },
  };
}
