// A topic's tree of nodes as a flat list, so that where a conversation stands is one number.
import { isRecord, itemsOf, recordOf, textOf, valueAt } from '../../../base/path.js';
import type { Data } from '../components.js';

export interface Step {
  /** The node's kind, or one of ours, which start with a small letter. */
  kind: string;
  id: string;
  node: Data;
  /** The position of what follows it and all that it holds. */
  after: number;
  /** Of a condition: where each branch starts, the `elseActions` last. Of `jump`: where it leads. */
  targets: number[];
  /** The position of the innermost loop around it. */
  loop: number | undefined;
}

export const GENERATIVE_KINDS: ReadonlySet<string> = new Set([
  'AnswerQuestionWithAI',
  'InvokeCustomModelAction',
  'SearchAndSummarizeContent',
  'SearchAndSummarizeWithCustomModel',
]);

export function compile(nodes: readonly unknown[]): Step[] {
  const steps: Step[] = [];
  const push = (kind: string, node: Data, loop: number | undefined): Step => {
    const step = { kind, id: textOf(node.id), node, after: steps.length + 1, targets: [], loop };
    steps.push(step);
    return step;
  };
  const addAll = (list: unknown, loop: number | undefined): void => {
    for (const item of itemsOf(list)) add(recordOf(item), loop);
  };
  const add = (node: Data, loop: number | undefined): void => {
    const at = steps.length;
    const step = push(node.disabled === true ? 'disabled' : textOf(node.kind), node, loop);
    if (step.kind === 'ConditionGroup') {
      const exits = itemsOf(node.conditions).map((branch) => {
        step.targets.push(steps.length);
        addAll(valueAt(branch, ['actions']), loop);
        return push('jump', {}, loop);
      });
      step.targets.push(steps.length);
      addAll(node.elseActions, loop);
      for (const exit of exits) exit.targets.push(steps.length);
    } else if (step.kind === 'Foreach') {
      addAll(node.actions, at);
      push('nextRow', node, at);
    } else if (step.kind === 'ActionScope') addAll(node.actions, loop);
    else if (GENERATIVE_KINDS.has(step.kind)) push('sendAnswer', node, loop);
    step.after = steps.length;
  };
  addAll(nodes, undefined);
  return steps;
}

export const variableName = (target: unknown): string =>
  textOf(target)
    .trim()
    .replace(/^init:/, '');

/** The variables that a node may set. */
export function targetsOf({ kind, node }: Step): string[] {
  const [output, failure] = [recordOf(node.output), recordOf(node.errorHandling)];
  return [
    ...['variable', 'itemsVariable', 'resultVariable', 'response', 'responseHeaders', 'result'].map(
      (key) => node[key],
    ),
    ...(kind === 'Foreach' ? [node.value, node.index] : []),
    ...itemsOf(node.assignments).map((assignment) => valueAt(assignment, ['variable'])),
    ...Object.values(recordOf(output.binding)),
    isRecord(node.changeType) && node.changeType.resultVariable,
    output.variable,
    failure.statusCode,
    failure.errorResponseBody,
  ]
    .map(variableName)
    .filter((name) => name !== '');
}
