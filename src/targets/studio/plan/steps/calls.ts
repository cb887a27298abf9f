import { isBlank, quote, someOf } from '../../../../base/text.js';
import { spellingKey } from '../../../../brief/schema/fields.js';
import type { Integration } from '../../../../brief/schema/integrations.js';
import type { ToolParameter } from '../../../../brief/schema/studio-tool-fields.js';
import type { StepOf, StepValue } from '../../../../brief/steps/step.js';
import type { Data } from '../../components.js';
import { label } from '../../names.js';
import { fixedValue, type Variable, variableType } from '../variables.js';
import { choiceAsNumber, outputsOf, SOLE_VARIABLE, typeOfOutput } from './scope.js';
import type { Writer } from './writer.js';

/** A tool that a topic can call. */
export interface Callable {
  schemaName: string;
  tool: Integration;
  action: Data;
}

export interface Call {
  node: Data;
  /** The condition that holds after a failure, where the topic can go on from one. */
  hasFailed?: string;
  /** The required inputs that got no value. */
  unfilled: string[];
}

type Binding = [name: string, value: StepValue];

const parametersOf = (list: readonly ToolParameter[] = []): (ToolParameter & { name: string })[] =>
  list.map((parameter) => ({ ...parameter, name: label(parameter.name) })).filter(({ name }) => name !== '');

const takesText = ({ type }: ToolParameter): boolean =>
  !isBlank(type) && variableType(type)?.dataType === 'String';

function inputsOf(
  step: StepOf<'call'>,
  tool: Integration,
  writer: Writer,
  known: ReadonlySet<Variable>,
): Binding[] {
  const listed = parametersOf(tool.inputs);
  const given = new Map(Object.entries(step.inputs).map((input) => [spellingKey(label(input[0])), input]));
  const bound = listed.flatMap((input): Binding[] => {
    const [{ name }, key] = [input, spellingKey(input.name)];
    const [, value] = given.get(key) ?? [];
    given.delete(key);
    if (input.value !== undefined) {
      const says = `gives a value for ${quote(name)}, which is not used: the tool fixes that input. Remove one of the two.`;
      if (value !== undefined) writer.note(step, 'step-input-mismatch', name, says, true);
      return [];
    }
    const variable = writer.scope.named(
      value === undefined ? name : (SOLE_VARIABLE.exec(String(value))?.[1] ?? ''),
    );
    if (!variable) return value === undefined ? [] : [[name, writer.value(step, value, takesText(input))]];
    if (value === undefined && !known.has(variable) && !variable.global) return [];
    const number = variableType(input.type)?.dataType === 'Number' && choiceAsNumber(variable);
    if (number) return [[name, `=${number}`]];
    return [[name, writer.variable(variable, takesText(input) && !writer.isShortForm)]];
  });
  // A tool need not list its inputs: a connector or a flow knows its own.
  if (listed.length === 0)
    return [...given.values()].map(([name, value]) => [label(name), writer.value(step, value, false)]);
  for (const [name] of given.values()) {
    const says = `gives a value for ${quote(name)}, which is no input of ${quote(step.tool)}. Its inputs are ${someOf(listed.map((it) => quote(it.name)))}.`;
    writer.note(step, 'step-input-mismatch', name, says);
  }
  return bound;
}

const bindingOf = (key: string, entries: readonly Binding[]): Data =>
  entries.length > 0 ? { [key]: { binding: Object.fromEntries(entries) } } : {};

function schemaOf(parameters: readonly ToolParameter[]): Data {
  const typed = parametersOf(parameters).map(({ name, type }): [string, string] => [
    name,
    typeOfOutput(type).dataType,
  ]);
  return { kind: 'Record', properties: Object.fromEntries(typed) };
}

export function callNode(
  step: StepOf<'call'>,
  { schemaName, tool, action }: Callable,
  writer: Writer,
  known: ReadonlySet<Variable>,
): Call {
  const id = writer.id(step, 'call_');
  const inputs = inputsOf(step, tool, writer, known);
  const outputs = writer.scope
    .setBy(step)
    .map(([name, { id: variable }]): Binding => [name, `Topic.${variable}`]);
  const unfilled = parametersOf(tool.inputs)
    .filter(
      ({ name, value, required }) => required && value === undefined && !inputs.some(([it]) => it === name),
    )
    .map(({ name }) => name);
  const { kind, ...connection } = action;
  if (step.onError.length === 0 || kind !== 'InvokeConnectorTaskAction') {
    const says = `has steps for a failed call, which are left out: Copilot Studio ends a topic whose flow fails, and runs On Error. Have the flow catch its failure and return it as an output, then branch on that.`;
    if (step.onError.length > 0) writer.note(step, 'step-not-built', 'onError', says, true);
    const node = { kind: 'BeginDialog', id, ...bindingOf('input', inputs), dialog: schemaName };
    return { node: { ...node, ...bindingOf('output', outputs) }, unfilled };
  }
  // Only a connector that the topic calls by itself can go on after a failure.
  const fixed = parametersOf(tool.inputs).flatMap(({ name, value, type }): Binding[] =>
    value === undefined ? [] : [[name, fixedValue(value, type)]],
  );
  const statusCode = `Topic.${writer.scope.hidden(id.replace('call_', 'callStatus')).id}`;
  const node = {
    kind: 'InvokeConnectorAction',
    id,
    displayName: label(tool.name),
    ...bindingOf('input', [...fixed, ...inputs]),
    ...bindingOf('output', outputs),
    ...connection,
    ...(outputs.length > 0 && { dynamicOutputSchema: schemaOf(outputsOf(tool)) }),
    errorHandling: { kind: 'ContinueOnErrorBehavior', statusCode },
  };
  return { node, hasFailed: `${statusCode} >= 400`, unfilled };
}
