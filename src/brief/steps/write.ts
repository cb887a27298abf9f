import type { Json } from '../../base/path.js';
import { type Action, BRANCHES, type TopicStep } from './step.js';

/** What follows the key of a step's kind. */
export function writtenAction(action: Action): unknown {
  switch (action.kind) {
    case 'say':
    case 'confirm':
      return action.text;
    case 'ask': {
      const { variable, prompt, type, choices, required } = action;
      return { variable, prompt, type, choices, required };
    }
    case 'set':
      return { variable: action.variable, value: action.value };
    case 'call':
      return { tool: action.tool, inputs: Object.keys(action.inputs).length > 0 ? action.inputs : undefined };
    case 'if':
      return action.condition;
    case 'card':
      return action.card;
    case 'answer':
      return { sources: action.sources, question: action.question };
    case 'goto':
      return action.topic;
    case 'handOff':
      return action.note || true;
    case 'end':
      return true;
  }
}

/** A step as a brief holds it. */
export function writtenStep(step: TopicStep): Json {
  const branches = BRANCHES.filter((branch) => step[branch].length > 0);
  return {
    [step.kind]: writtenAction(step),
    ...Object.fromEntries(branches.map((branch) => [branch, step[branch].map(writtenStep)])),
  };
}
