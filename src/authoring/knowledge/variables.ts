import { isBlank } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import type { Topic } from '../../brief/schema/topics.js';
import { inScope } from '../../brief/scope.js';
import { stepsOf } from '../../brief/steps/read.js';
import { everyStep } from '../../brief/steps/step.js';

export interface VariableFacts {
  /** Its position in `globalVariables`. */
  index?: number;
  value?: string | undefined;
  /** `later` is in a topic that may run after the first search. */
  assigned: 'at-start' | 'later' | 'never';
}

// A read is a formula, and so starts with `=`.
const YAML_ASSIGNMENT = /: ["']?(?:init:)?Global\.(\w+)["']? *\r?$/gm;

/** A step may name one of the `declared` variables without its `Global.`. */
function assignedBy(topic: Topic, declared: ReadonlyMap<string, unknown>): string[] {
  const { variables, yaml = '' } = topic;
  const steps = everyStep(stepsOf(topic));
  const stored = steps.flatMap((step) => ('variable' in step ? step.variable.trim() : []));
  const names = steps.length > 0 ? stored : variables.map(({ name = '' }) => name.trim());
  return [
    ...names.flatMap((name) => /^Global\.(\w+)$/.exec(name)?.[1] ?? []),
    ...stored.filter((name) => declared.has(name)),
    ...Array.from(yaml.matchAll(YAML_ASSIGNMENT), ([, name = '']) => name),
  ];
}

/** The brief's global variables, by their names without `Global.`. */
export function globalVariablesOf(brief: Brief): Map<string, VariableFacts> {
  const known = new Map<string, VariableFacts>();
  for (const [index, { name = '', value, prompt }] of brief.globalVariables.entries()) {
    const assigned = isBlank(value) && isBlank(prompt) ? 'never' : 'at-start';
    known.set(name.trim().replace(/^Global\./, ''), { index, value, assigned });
  }
  for (const topic of inScope(brief.conversations.topics)) {
    const startsItself =
      topic.triggerType === 'auto-start' || topic.yaml?.includes('kind: OnConversationStart');
    for (const name of assignedBy(topic, known)) {
      const facts = known.get(name);
      if (facts?.assigned !== 'at-start')
        known.set(name, { ...facts, assigned: startsItself ? 'at-start' : 'later' });
    }
  }
  return known;
}
