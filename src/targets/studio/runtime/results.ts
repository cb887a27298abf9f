// The results that stand in for tools: an entry of `toolResults`, or an integration's sample.
import { isRecord, recordOf, textOf } from '../../../base/path.js';
import { nameKey, quote } from '../../../base/text.js';
import { type FxType, recordType, type Value } from '../../../power-fx/index.js';
import type { Data } from '../components.js';
import { stemOf } from '../names.js';
import { variableType } from '../plan/variables.js';
import { declaredType } from '../types/index.js';
import type { Dialog } from './dialogs.js';
import type { Run } from './run.js';
import { converted } from './values.js';

/** The ids by which a node, or a tool's `action`, names what it calls. */
export const idsOf = ({ flowId, toolName, operationId, aIModelId, actionId }: Data): string[] =>
  [flowId, toolName, operationId, aIModelId, actionId].map(textOf);

export const keysOf = ({ name, data, schemaName }: Dialog): string[] => [
  name,
  textOf(data.modelDisplayName),
  schemaName,
  stemOf(schemaName),
];

/** Tells of each key of `toolResults` that nothing in the agent can ask for, such as a misspelt name. */
export function noteStrayResults(run: Run): void {
  const given = Object.keys(run.options.toolResults).filter((key) => !/^(?:Env|Global|System)\./.test(key));
  if (given.length === 0) return;
  const keys = run.agent.dialogs.flatMap((dialog) => [
    ...keysOf(dialog),
    ...idsOf(recordOf(dialog.data.action)),
    ...dialog.steps.flatMap(({ id, node }) => {
      const target = textOf(node.dialog);
      return [id, textOf(node.displayName), target, stemOf(target), ...idsOf(node)];
    }),
  ]);
  const known = new Set(keys.map(nameKey));
  for (const key of given)
    if (!known.has(nameKey(key)))
      run.estimate(`The result for ${quote(key)} is not used: no tool or node has that name.`);
}

export interface Failure {
  message: string;
  statusCode: number;
}

/** `{error}` is a call that fails, with a status if one is given. Among other outputs, `error` is only an output. */
export function failureOf(result: unknown): Failure | undefined {
  if (!isRecord(result) || !result.error) return undefined;
  const { error, statusCode, status = statusCode, ...others } = result;
  if (Object.keys(others).length > 0 || (status !== undefined && typeof status !== 'number'))
    return undefined;
  return { message: textOf(error) || JSON.stringify(error), statusCode: status ?? 500 };
}

/** The types that the brief gives a tool's outputs. Any other output has the type of its value. */
export function outputTypeOf(tool: Dialog | undefined, result: unknown): FxType | undefined {
  const outputs = tool?.integration?.outputs ?? [];
  if (!isRecord(result) || !outputs.some(({ type }) => type)) return undefined;
  const fields = Object.keys(result).map((key): [string, FxType] => {
    const type = outputs.find(({ name }) => name?.trim() === key)?.type;
    const isScalar = typeof result[key] !== 'object';
    return [key, declaredType(type && isScalar ? variableType(type)?.dataType : undefined)];
  });
  return recordType(Object.fromEntries(fields));
}

export function resultValue(run: Run, tool: string, result: unknown, type: FxType | undefined): Value {
  return converted(result, type, (why) => {
    run.estimate(`Part of the result of ${quote(tool)} does not fit its type, and is taken as blank. ${why}`);
  });
}
