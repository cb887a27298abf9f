// Connector, flow, prompt and HTTP nodes. None reaches the network: a result stands in.
import { isRecord, itemsOf, type Json, recordOf, textOf, valueAt } from '../../../base/path.js';
import { listOf, nameKey, quote } from '../../../base/text.js';
import { sampleOf } from '../../../brief/schema/integrations.js';
import { type FxType, fromJson, is, record, TYPES, UNKNOWN, type Value } from '../../../power-fx/index.js';
import type { Data } from '../components.js';
import { stemOf } from '../names.js';
import { declaredType } from '../types/index.js';
import type { Dialog } from './dialogs.js';
import { valueOf } from './evaluate.js';
import { targetsOf, variableName } from './program.js';
import { failureOf, idsOf, keysOf, outputTypeOf, resultValue } from './results.js';
import { type Handler, type Here, placeName, RunError } from './run.js';
import { bindOutputs, boundInputs, finish } from './stack.js';
import type { Variables } from './state.js';
import { shownJson } from './values.js';
import { assign } from './variables.js';

interface Call {
  /** The node, or a tool's `action`. */
  action: Data;
  tool: Dialog | undefined;
  /** The node that calls. Undefined for a tool that the user named. */
  caller: Here | undefined;
  inputs: Variables;
  type?: FxType;
  /** Takes the value out of a result that has it under a name. */
  unwrap?: (result: unknown) => unknown;
}

function errorCode({ kind }: Data): string {
  if (textOf(kind).startsWith('InvokeFlow')) return 'FlowActionBadRequest';
  return kind === 'HttpRequestAction' ? 'HttpRequestFailure' : 'ConnectorRequestFailure';
}

/** Records the call, and gives its outputs. A failure that the node handles gives blank. */
function perform(
  here: Here,
  { action, tool, caller, inputs, type, unwrap = (result) => result }: Call,
): Value {
  const { run } = here;
  const [node, label] = [caller?.step.id ?? '', textOf(caller?.step.node.displayName)];
  const given = run.resultFor([node, ...(tool ? keysOf(tool) : []), label, ...idsOf(action)]);
  const name = tool?.name ?? given?.[0] ?? [...idsOf(action), node].find(Boolean) ?? textOf(action.kind);
  run.call({ tool: name, inputs: recordOf(shownJson(record(inputs))) });
  run.trace(caller ?? here, () => `Calls ${quote(name)}`);

  const handling = recordOf(action.errorHandling);
  const choiceInput = Object.keys(inputs).find((input) => is(inputs[input], 'choice'));
  if (choiceInput !== undefined && errorCode(action) === 'FlowActionBadRequest')
    throw new RunError(
      errorCode(action),
      `A flow takes no choice. Pass ${quote(choiceInput)} through Text().`,
    );
  const result = given ? given[1] : sampleOf(tool?.integration);
  const failure = failureOf(result);
  if (failure && handling.kind !== 'ContinueOnErrorBehavior')
    throw new RunError(errorCode(action), `${quote(name)} failed: ${failure.message}`);
  const isUnknown = result === undefined;
  // Microsoft's own topics take a blank status for success.
  assign(here, handling.statusCode, isUnknown ? UNKNOWN : (failure?.statusCode ?? null));
  assign(
    here,
    handling.errorResponseBody,
    isUnknown ? UNKNOWN : fromJson(failure ? result : null, TYPES.untyped),
  );
  if (isUnknown && caller && targetsOf(caller.step).length === 0) {
    run.estimate(`${quote(name)} has no result, and is taken to succeed.`);
    return null;
  }
  if (isUnknown) {
    const how = tool?.integration
      ? 'Give it a sample'
      : `Give one in the results, under ${quote(node || name)}`;
    run.notSimulated(
      `${quote(name)}${caller ? ` at ${placeName(caller)}` : ''} has no result, so its outputs are unknown. ${how}.`,
    );
    return UNKNOWN;
  }
  if (failure) return null;
  const outputs = unwrap(result);
  const bound = Object.keys(recordOf(valueAt(caller?.step.node, ['output', 'binding'])));
  const returned = new Set(Object.keys(recordOf(outputs)).map(nameKey));
  // A bare value is the only output.
  const missing =
    isRecord(outputs) || bound.length > 1 ? bound.filter((it) => !returned.has(nameKey(it))) : [];
  if (missing.length > 0)
    run.estimate(`The result of ${quote(name)} lacks ${listOf(missing)}, taken as blank.`);
  return resultValue(run, name, outputs, outputTypeOf(tool, result) ?? type);
}

/** The tool that a node repeats, whose name and sample then serve for it too. */
function toolOf({ run, step: { node } }: Here): Dialog | undefined {
  const keys = node.flowId
    ? ['flowId']
    : node.aIModelId
      ? ['aIModelId']
      : ['connectionReference', 'operationId'];
  const same = run.agent.dialogs.filter(
    ({ kind, data }) =>
      kind === 'tool' &&
      keys.every(
        (key) => node[key] && nameKey(textOf(valueAt(data.action, [key]))) === nameKey(textOf(node[key])),
      ),
  );
  return same.find(({ name }) => name === node.displayName) ?? (same.length === 1 ? same[0] : undefined);
}

/** A whole result may be given as it is, or under the name of the variable that takes it. */
function underName(names: readonly string[], type: FxType): (result: unknown) => unknown {
  return (result) => {
    if (!isRecord(result)) return result;
    const keys = Object.keys(result).filter((key) => key !== 'statusCode' && key !== 'headers');
    const [key = ''] = keys;
    const isOwnField = type.kind === 'record' && Object.hasOwn(type.fields, key);
    return keys.length === 1 && names.includes(key) && !isOwnField ? result[key] : result;
  };
}

const namesOf = (target: unknown): string[] => [variableName(target), stemOf(variableName(target))];

const invoke: Handler = (here) => {
  const { node } = here.step;
  const type = declaredType(node.dynamicOutputSchema);
  const call = { action: node, tool: toolOf(here), caller: here, inputs: boundInputs(here), type };
  const unwrap = underName(namesOf(valueAt(node.output, ['variable'])), type);
  bindOutputs(here, perform(here, { ...call, unwrap: node.aIModelId ? asPrediction : unwrap }));
  return undefined;
};

/** A prompt's result may be given as its text alone. */
function asPrediction(result: unknown): Json {
  const output = valueAt(result, ['predictionOutput']) ?? result;
  return { ...recordOf(result), predictionOutput: typeof output === 'string' ? { text: output } : output };
}

const request: Handler = (here) => {
  const { node } = here.step;
  const headers = Object.entries(recordOf(node.headers)).map(
    ([key, field]) => [key, valueOf(here, field)] as const,
  );
  const content = valueAt(node.body, ['content']);
  const inputs = {
    method: valueOf(here, node.method ?? 'Get'),
    url: valueOf(here, node.url),
    ...(headers.length > 0 && { headers: record(Object.fromEntries(headers)) }),
    ...(content !== undefined && { body: valueOf(here, content) }),
  };
  const type = declaredType(node.responseSchema);
  const unwrap = underName(['response', 'body', ...namesOf(node.response)], type);
  assign(
    here,
    node.response,
    perform(here, { action: node, tool: undefined, caller: here, inputs, type, unwrap }),
  );
  assign(here, node.responseHeaders, UNKNOWN);
  return undefined;
};

/** The one step of a tool, after its inputs. */
const callTool: Handler = (here) => {
  const { run, dialog: tool, frame } = here;
  const below = frame.role === 'called' ? run.state.stack.at(-2) : undefined;
  const topic = below && run.agent.dialog(below.dialog);
  const step = below && topic?.steps[below.at];
  const inputs = Object.entries(frame.variables).map(
    ([name, value]) => [name.slice('Topic.'.length), value] as const,
  );
  const action = recordOf(tool.data.action);
  const order = itemsOf(tool.data.inputs).map((input) => valueAt(input, ['propertyName']));
  const outputs = perform(here, {
    action,
    tool,
    caller: below && topic && step && { run, dialog: topic, frame: below, step },
    inputs: Object.fromEntries(inputs.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))),
    type: declaredType(action.dynamicOutputSchema),
  });
  if (!below || tool.data.response)
    run.notSimulated(`The reply that follows ${quote(tool.name)} is left to Copilot Studio’s model.`);
  if (tool.data.confirmation)
    run.notSimulated(`${quote(tool.name)} asks for a confirmation, which is taken as given.`);
  return finish(run, outputs);
};

export const CALL_NODES: Record<string, Handler> = {
  InvokeConnectorAction: invoke,
  InvokeFlowAction: invoke,
  InvokeAIBuilderModelAction: invoke,
  InvokeMcpToolAction: invoke,
  InvokeSkillAction: invoke,
  HttpRequestAction: request,
  callTool,
};
