import type { Files } from '../../base/files.js';
import { storedBytes } from '../../base/stored-bytes.js';
import {
  type Component,
  COMPONENT_KINDS,
  type ComponentKind,
  isInWorkspace,
  type StudioBot,
} from './components.js';
import { agentSettings, componentText, yamlText } from './definitions.js';
import { METADATA } from './read-definition.js';
import { ICON, isComponentPlace, placeOf } from './workspace-places.js';

/** A name that does not follow its kind's pattern is the file's name in full. */
function stemIn(schemaName: string, kind: ComponentKind, agent: string): string {
  const lead = `${agent}.${COMPONENT_KINDS[kind].infix}.`;
  return schemaName.startsWith(lead) ? schemaName.slice(lead.length) : schemaName;
}

function folderOf({ kind, parent }: Component, agent: string): string {
  return `${parent ? `agents/${stemIn(parent, 'child-agent', agent)}/` : ''}${COMPONENT_KINDS[kind].folder}`;
}

function pathOf(component: Component, agent: string): string {
  if (component.kind === 'instructions') return 'agent.mcs.yml';
  const stem = `${folderOf(component, agent)}/${stemIn(component.schemaName, component.kind, agent)}`;
  return component.kind === 'child-agent' ? `${stem}/agent.mcs.yml` : `${stem}.mcs.yml`;
}

export function componentFile(component: Component, agent: string): [path: string, bytes: Uint8Array] {
  const { name, description, schemaName, asItCame } = component;
  const path = pathOf(component, agent);
  const isPlaced = placeOf(path, agent).schemaName === schemaName;
  const header = yamlText({
    [METADATA]: { componentName: name, description, schemaName: isPlaced ? undefined : schemaName },
  });
  return [path, asItCame ?? Buffer.from(header + (componentText(component) ?? ''))];
}

/** The folder that Microsoft's extension for VS Code works on. */
export function writeWorkspace(agent: StudioBot, uploads: Files): Files {
  const components = agent.components.filter(({ kind }) => isInWorkspace(kind));
  const { workspaceFiles = [], icon } = agent.imported ?? {};
  const files = new Map([
    // No carried file may pass for a component, which would then be built without being checked.
    ...workspaceFiles
      .filter(({ path }) => !isComponentPlace(path))
      .map((file) => [file.path, storedBytes(file)] as const),
    ['settings.mcs.yml', Buffer.from(yamlText(agentSettings(agent)))],
    ...components.map((component) => componentFile(component, agent.schemaName)),
  ]);
  if (icon) files.set(ICON, Buffer.from(icon, 'base64'));
  const connectionReferences = agent.connectionReferences.map(({ logicalName, connectorId }) => ({
    connectionReferenceLogicalName: logicalName,
    connectorId,
  }));
  if (connectionReferences.length > 0)
    files.set('connectionreferences.mcs.yml', Buffer.from(yamlText({ connectionReferences })));
  for (const component of components) {
    const { reference = '', fileName = '', bytes = uploads.get(reference) } = component.upload ?? {};
    if (bytes) files.set(`${folderOf(component, agent.schemaName)}/${fileName}`, bytes);
  }
  return files;
}
