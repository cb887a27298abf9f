import { isList, type Path, recordOf, textOf, valueAt } from '../../base/path.js';
import { quote } from '../../base/text.js';
import type { Data } from './components.js';

export interface Step {
  role: 'root' | 'trigger' | 'node' | 'branch';
  /** Its own fields, without the steps inside it. Empty when it is no object. */
  fields: Data;
  path: Path;
}

const INNER = {
  beginDialog: 'trigger',
  triggers: 'trigger',
  conditions: 'branch',
  actions: 'node',
  elseActions: 'node',
} as const;

/** A component and every trigger, node and branch in it, in the order in which they run. */
export function nodesOf(
  value: unknown,
  role: Step['role'] = 'root',
  path: Path = [],
  steps: Step[] = [],
): Step[] {
  const all = recordOf(value);
  const { beginDialog, triggers, conditions, actions, elseActions, ...own } = all;
  steps.push({ role, path, fields: { ...own, ...(isList(conditions) && { conditions: [] }) } });
  for (const [key, innerRole] of Object.entries(INNER)) {
    const inner = all[key];
    if (inner === undefined || inner === null) continue;
    if (key === 'beginDialog') nodesOf(inner, innerRole, [...path, key], steps);
    else if (isList(inner)) inner.forEach((item, at) => nodesOf(item, innerRole, [...path, key, at], steps));
    else nodesOf(undefined, innerRole, [...path, key], steps);
  }
  return steps;
}

/** Empty for the component itself. */
export const stepId = ({ role, fields }: Step): string => (role === 'root' ? '' : textOf(fields.id));

/** Such as ` in the step “askSize”`. */
export function inStep(step: Step): string {
  return stepId(step) === '' ? '' : ` in the step ${quote(stepId(step))}`;
}

export const keysAt = (value: unknown, ...path: string[]): string[] =>
  Object.keys(recordOf(valueAt(value, path)));
