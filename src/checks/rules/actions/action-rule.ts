import { type Action, actionsOf } from '../../../authoring/actions.js';
import type { Path } from '../../../base/path.js';
import type { BriefSubject, Problem, Rule, RuleInfo } from '../../rule.js';
import { firstFew } from './function-advice.js';

/** A rule that looks at one action at a time. `at` gives the path of one of its fields. */
export function actionRule(
  info: RuleInfo,
  check: (action: Action, at: (...keys: Path) => Path, subject: BriefSubject) => Iterable<Problem>,
): Rule {
  return {
    targets: ['declarative'],
    ...info,
    *check(subject) {
      for (const action of actionsOf(subject.brief, subject.materials))
        yield* firstFew(check(action, (...keys) => ['integrations', action.index, ...keys], subject));
    },
  };
}
