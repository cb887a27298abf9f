import { nameKey } from '../../../../base/text.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { inScope } from '../../../../brief/scope.js';
import { endsTopic, everyStep, type TopicStep } from '../../../../brief/steps/step.js';
import { isGate } from '../card-styles.js';
import { styleOf } from './card-nodes.js';
import { plannedSteps } from './short-form.js';

const toolsOf = (steps: readonly TopicStep[]): string[] =>
  everyStep(steps).flatMap((step) => (step.kind === 'call' ? nameKey(step.tool) : []));

/** The tools that topics call, by `nameKey`. */
export const calledTools = ({ conversations }: Brief): Set<string> =>
  new Set(inScope(conversations.topics).flatMap((topic) => toolsOf(plannedSteps(topic))));

function afterYes(steps: readonly TopicStep[]): string[] {
  const found: string[] = [];
  for (const [at, step] of steps.entries()) {
    const isCard = isGate(styleOf(step));
    const asks = isCard || step.kind === 'confirm';
    found.push(...(asks ? toolsOf : afterYes)(step.then), ...afterYes(step.else), ...afterYes(step.onError));
    if (asks && (step.else.some(endsTopic) || (isCard && step.then.length === 0)))
      return [...found, ...toolsOf(steps.slice(at + 1))];
  }
  return found;
}

/** Those that a topic calls only after a yes. */
export const gatedTools = ({ conversations }: Brief): Set<string> =>
  new Set(inScope(conversations.topics).flatMap((topic) => afterYes(plannedSteps(topic))));
