// Imported components as items of a brief. Each gives undefined for a component that a brief cannot describe.
import { filledTextAt, isList, textOf, valueAt } from '../../../../base/path.js';
import type { Specialist } from '../../../../brief/schema/architecture.js';
import type { Integration } from '../../../../brief/schema/integrations.js';
import type { KnowledgeSource } from '../../../../brief/schema/knowledge.js';
import type { ToolParameter } from '../../../../brief/schema/studio-tool-fields.js';
import type { Component, ConnectionReference } from '../../components.js';
import { readTemplate } from './formulas.js';

type Original = Pick<Component, 'kind' | 'schemaName' | 'name' | 'description' | 'data'>;

const TOOL_TYPES = new Map<unknown, Integration['type']>([
  ['InvokeConnectorTaskAction', 'connector'],
  ['InvokeExternalAgentTaskAction', 'mcp'],
  ['InvokeFlowTaskAction', 'flow'],
]);

const SITE_TYPES = new Map<unknown, KnowledgeSource['type']>([
  ['PublicSiteSearchSource', 'website'],
  ['SharePointSearchSource', 'sharepoint'],
]);

function parametersOf(list: unknown): ToolParameter[] | undefined {
  if (!isList(list) || list.length === 0) return undefined;
  return list.map((item) => {
    const [value, required] = [valueAt(item, ['value']), valueAt(item, ['shouldPromptUser'])];
    const fixed = typeof value === 'boolean' ? String(value) : textOf(value);
    return {
      name: filledTextAt(item, ['propertyName']),
      ...((typeof value === 'number' || typeof value === 'boolean') && { type: typeof value }),
      description: filledTextAt(item, ['description']),
      required: typeof required === 'boolean' ? required : undefined,
      value: valueAt(item, ['kind']) === 'ManualTaskInput' ? fixed : undefined,
    };
  });
}

export function toolOf(
  { kind, schemaName, name, description, data }: Original,
  references: readonly ConnectionReference[],
): Integration | undefined {
  const action = data?.action;
  const type = TOOL_TYPES.get(valueAt(action, ['kind']));
  if (kind !== 'tool' || !type) return undefined;
  const connectionReference = filledTextAt(action, ['connectionReference']);
  const reference = references.find(({ logicalName }) => logicalName === connectionReference);
  const runAs = filledTextAt(action, ['connectionProperties', 'mode']) === 'Invoker' ? 'user' : 'maker';
  return {
    name,
    type,
    purpose: filledTextAt(data, ['modelDescription']) ?? (description || undefined),
    connector: reference?.connectorId.split('/').at(-1),
    operationId:
      filledTextAt(action, ['operationId']) ?? filledTextAt(action, ['operationDetails', 'operationId']),
    connectionReference,
    runAs: type === 'flow' ? undefined : runAs,
    flowId: filledTextAt(action, ['flowId']),
    inputs: parametersOf(data?.inputs),
    outputs: parametersOf(data?.outputs),
    component: schemaName,
  };
}

export function specialistOf({
  kind,
  schemaName,
  name,
  description,
  data,
}: Original): Specialist | undefined {
  const linked = filledTextAt(data, ['action', 'botSchemaName']);
  if (kind === 'connected-agent' && linked)
    return {
      name,
      role: filledTextAt(data, ['modelDescription']),
      schemaName: linked,
      component: schemaName,
    };
  if (kind !== 'child-agent' || !data) return undefined;
  return {
    name,
    role: filledTextAt(data, ['beginDialog', 'description']) ?? (description || undefined),
    instructions: readTemplate(filledTextAt(data, ['settings', 'instructions']) ?? '').text || undefined,
    component: schemaName,
  };
}

export function siteOf({
  kind,
  schemaName,
  name,
  description,
  data,
}: Original): (KnowledgeSource & { component: string }) | undefined {
  const [type, site = ''] = [
    SITE_TYPES.get(filledTextAt(data, ['source', 'kind'])),
    filledTextAt(data, ['source', 'site']),
  ];
  // A brief has one formula for an address: text with global variables in it.
  const url = /^=\$"([^"]*)"$/.exec(site)?.[1] ?? site;
  if (kind !== 'knowledge' || !type || url === '' || url.startsWith('=')) return undefined;
  return { name, type, url, purpose: description || undefined, component: schemaName };
}
