import { textOf } from '../../../base/path.js';
import { GUID, isBlank, listOf, nameKey, quote } from '../../../base/text.js';
import type { Integration, IntegrationType } from '../../../brief/schema/integrations.js';
import { entriesInScope } from '../../../brief/scope.js';
import type { Data } from '../components.js';
import { STUDIO_LIMITS } from '../limits.js';
import { Identifiers, label } from '../names.js';
import type { DraftBot, Owners } from './draft.js';
import { calledTools, gatedTools } from './steps/called-tools.js';
import type { Callable } from './steps/calls.js';
import { fixedValue } from './variables.js';
import { WORK_IQ_CAVEAT, WORK_IQ_SERVERS, workIqServer } from './work-iq.js';

const CONNECTORS = '/providers/Microsoft.PowerApps/apis/';

function connectionTo(draft: DraftBot, connector: string, existing: string | undefined): string {
  const known = draft.connectionReferences.get(connector);
  if (known && (existing ?? known.logicalName) === known.logicalName) return known.logicalName;
  const room = STUDIO_LIMITS.schemaName - `${draft.schemaName}..default`.length;
  const short = connector.length > room ? new Identifiers().take(connector, 'shared', room) : connector;
  const logicalName = existing ?? `${draft.schemaName}.${short}.default`;
  draft.connectionReferences.set(known ? logicalName : connector, {
    logicalName,
    connectorId: CONNECTORS + connector,
  });
  return logicalName;
}

export const toolTypeOf = (tool: Integration): IntegrationType | undefined =>
  tool.type ?? (tool.flowId ? 'flow' : tool.connector ? 'connector' : undefined);

/** The tool's action, or what it lacks. No id is ever guessed: a wrong one fails the publish with no message. */
function actionOf(draft: DraftBot, tool: Integration): Data | string {
  const type = toolTypeOf(tool);
  if (type === 'openapi')
    return 'Copilot Studio reaches an API through a custom connector. Make one from the OpenAPI description, then list it as a connector with its id and operation id';
  if (type === 'setting')
    return 'it is a setting, which no file carries. Switch it on in Copilot Studio after the import';
  if (type === 'flow') {
    const flowId = tool.flowId?.trim().toLowerCase() ?? '';
    return GUID.test(flowId)
      ? { kind: 'InvokeFlowTaskAction', flowId }
      : 'it needs the flow’s id. Copy it from the address of the flow’s page in Copilot Studio';
  }
  const workIq = workIqServer(tool);
  if (!workIq && isBlank(tool.connector) && /^work ?iq$/i.test(label(tool.name)))
    return `Work IQ is two servers. List ${listOf(WORK_IQ_SERVERS.map(({ name }) => quote(name)))} in its place`;
  if (type === undefined && !workIq)
    return 'it has no type. Say whether it is a connector, an MCP server or a flow';

  const isServer = type === 'mcp' || workIq !== undefined;
  const connector = (tool.connector?.trim() || (workIq?.connector ?? '')).replace(CONNECTORS, '');
  if (!/^shared_[\w-]{1,200}$/.test(connector)) {
    return isServer
      ? 'Copilot Studio reaches an MCP server through a connector. Add the server under Tools there, then give that connector’s id'
      : 'it needs the connector’s id, such as shared_office365. The connector’s page in Power Automate has it in its address';
  }
  // A custom MCP connector always has this one operation.
  const operationId =
    (connector === workIq?.connector ? workIq.operationId : label(tool.operationId)) ||
    (workIq?.operationId ?? (isServer && !isBlank(tool.url) ? 'InvokeServer' : ''));
  if (operationId === '')
    return 'it needs an operation id, which is never guessed. Copy it from the connector’s reference page';
  const existing = tool.connectionReference?.trim() || undefined;
  if (existing && !/^[\w.-]{1,200}$/.test(existing))
    return 'its connection reference is not a logical name. Correct or remove it';

  const connection = {
    connectionReference: connectionTo(draft, connector, existing),
    connectionProperties: { mode: tool.runAs === 'maker' ? 'Maker' : 'Invoker' },
  };
  if (workIq)
    draft.steps.push(`Check that the Work IQ servers are switched on in the tenant. ${WORK_IQ_CAVEAT}`);
  return isServer
    ? {
        kind: 'InvokeExternalAgentTaskAction',
        ...connection,
        operationDetails: { kind: 'ModelContextProtocolMetadata', operationId },
      }
    : { kind: 'InvokeConnectorTaskAction', ...connection, operationId };
}

function taskDialog(tool: Integration, name: string, action: Data): Data {
  const inputs = (tool.inputs ?? [])
    .filter((input) => label(input.name) !== '')
    .map(({ name, type, value, description, required }) =>
      value === undefined
        ? {
            kind: 'AutomaticTaskInput',
            propertyName: label(name),
            description: label(description) || undefined,
            shouldPromptUser: required,
          }
        : { kind: 'ManualTaskInput', propertyName: label(name), value: fixedValue(value, type) },
    );
  const outputs = (tool.outputs ?? [])
    .filter((output) => label(output.name) !== '')
    .map(({ name, description }) => ({
      propertyName: label(name),
      description: label(description) || undefined,
    }));
  return {
    kind: 'TaskDialog',
    modelDisplayName: name,
    modelDescription: label(tool.purpose) || name,
    ...(inputs.length > 0 && { inputs }),
    ...(outputs.length > 0 && { outputs }),
    action,
    ...(action.kind !== 'InvokeExternalAgentTaskAction' && { outputMode: 'All' }),
  };
}

const carriesFlow = ({ brief }: DraftBot, flowId: unknown): boolean =>
  brief.carried.studio?.workflows.some(
    (flow) => textOf(flow['@WorkflowId']).toLowerCase() === `{${textOf(flowId)}}`,
  ) ?? false;

/** Adds connectors, MCP servers and flows. Gives those that a topic can call, by name. */
export function addTools(draft: DraftBot, owners: Owners): Map<string, Callable> {
  const { integrations } = draft.brief;
  const [calledByTopics, gated] = [calledTools(draft.brief), gatedTools(draft.brief)];
  const callable = new Map<string, Callable>();
  for (const [index, tool] of entriesInScope(integrations)) {
    if (tool.type === 'client-action') continue;
    const origin = ['integrations', index];
    const name = label(tool.name) || `Tool ${index + 1}`;
    const parents = owners.tools.get(nameKey(name));
    if (parents?.length === 0 && !calledByTopics.has(nameKey(name))) {
      const message = `The tool ${quote(name)} is left out: it is meant for a separate agent.`;
      draft.blocked.push({ path: origin, message, isReported: true });
      continue;
    }
    const action = actionOf(draft, tool);
    if (typeof action === 'string') {
      draft.block(origin, `The tool ${quote(name)} is left out: ${action}.`);
      continue;
    }
    if (action.kind === 'InvokeFlowTaskAction' && !carriesFlow(draft, action.flowId))
      draft.steps.push(
        `The flow behind ${quote(name)} is not in the solution. It must be in the environment before the import.`,
      );
    const component = {
      kind: 'tool',
      name,
      description: tool.purpose,
      data: taskDialog(tool, name, action),
      origin,
    } as const;
    if (!parents || calledByTopics.has(nameKey(name))) {
      const isCallable = action.kind !== 'InvokeExternalAgentTaskAction';
      // The agent could otherwise pick the tool itself, and pass over the topic that asks for a yes.
      const onlyFromTopics = isCallable && gated.has(nameKey(name)) && { triggerCondition: false };
      const data = { ...component.data, ...onlyFromTopics };
      const schemaName = draft.add({ ...component, data, schemaName: draft.claim('tool', tool.component) });
      if (isCallable) callable.set(nameKey(name), { schemaName, tool, action });
    }
    for (const parent of parents ?? [])
      draft.add({ ...component, parent, schemaName: draft.claim('tool', tool.component) });
  }
  return callable;
}
