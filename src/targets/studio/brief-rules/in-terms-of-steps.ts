// A maker who wrote steps never saw the ids of their nodes, variables and choices.
import type { Path } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import type { Topic } from '../../../brief/schema/topics.js';
import { stepsOf } from '../../../brief/steps/read.js';
import { everyStep, stepLabel } from '../../../brief/steps/step.js';

/** A node by its id, a quotation, or a variable, perhaps as a function's argument. */
const BUILT_WORDS = /the step “([^“”]*)”|“([^“”]*)”|(\(?)Topic\.(\w+)/g;

/** Rewords a message about a built topic. */
export function inTermsOfSteps(
  message: string,
  topic: Topic,
  stepOrigins: ReadonlyMap<string, Path>,
): string {
  const names = everyStep(stepsOf(topic)).flatMap((step) =>
    step.kind === 'ask'
      ? [step.variable, ...(step.choices ?? [])]
      : step.kind === 'set'
        ? [step.variable]
        : [],
  );
  const written = (id: string): string => names.find((name) => spellingKey(name) === spellingKey(id)) ?? id;
  return message.replace(
    BUILT_WORDS,
    (words, id?: string, code?: string, bracket?: string, name?: string) => {
      const variable = name ?? /^Topic\.(\w+)$/.exec(code ?? '')?.[1];
      if (variable !== undefined) return bracket ? bracket + variable : quote(written(variable));
      const origin = stepOrigins.get(id ?? '');
      if (origin) return stepLabel(origin);
      return words
        .replace(/\bTopic\./g, '')
        .replace(/…\.(\w+)/g, (_, choice: string) => `"${written(choice)}"`);
    },
  );
}
