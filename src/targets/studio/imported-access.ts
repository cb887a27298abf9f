// What an approver must know of an imported agent, beyond the brief's own sources and tools.
import { hideCredentials } from '../../authoring/links.js';
import { redactSecrets } from '../../authoring/secrets.js';
import { isList, isRecord, textOf, valueAt } from '../../base/path.js';
import { countOf, listOf, quote } from '../../base/text.js';
import { componentNoun, type ImportedStudio } from '../../brief/schema/imported-studio.js';
import type { Component, Data } from './components.js';
import type { StudioAgent } from './plan/plan.js';
import { nodesOf } from './walk.js';

const shown = (value: unknown): string => quote(redactSecrets(hideCredentials(textOf(value))), Infinity);

const ABILITIES = new Map([
  ['webBrowsing', 'search the whole web'],
  ['codeInterpreter', 'write and run code'],
  ['generateImages', 'make images'],
  ['searchTeams', 'search the user’s Teams messages'],
  ['searchOneDriveAndSharePoint', 'search all of the user’s OneDrive and SharePoint'],
  ['searchEmails', 'search the user’s mail'],
  ['searchMeetings', 'search the user’s meetings'],
  ['searchPeople', 'search the people directory'],
]);

function actsOf(fields: Data, connectors: ReadonlyMap<string, string>): string[] {
  const { kind, connectionReference, flowId, botSchemaName, url, method, site, aIModelId } = fields;
  if (typeof connectionReference === 'string') {
    const operation = fields.operationId ?? valueAt(fields, ['operationDetails', 'operationId']);
    const asUser = valueAt(fields, ['connectionProperties', 'mode']) === 'Invoker';
    const connector = connectors.get(connectionReference) ?? connectionReference;
    return [
      `calls ${shown(operation)} of the connector ${shown(connector)} as ${asUser ? 'the user' : 'its maker'}`,
    ];
  }
  if (flowId)
    return [
      `${kind === 'WorkflowExternalTrigger' ? 'starts the agent, with no user, from' : 'runs'} the flow ${shown(flowId)}`,
    ];
  if (botSchemaName) return [`hands the conversation to the agent ${shown(botSchemaName)}`];
  if (kind === 'HttpRequestAction') return [`sends a ${shown(method ?? 'Get')} request to ${shown(url)}`];
  if (site) return [`searches ${shown(site)}`];
  if (aIModelId) return [`runs the prompt or model ${shown(aIModelId)}`];
  return /^(?:Invoke|Transfer)|Source$/.test(textOf(kind)) ? [`uses ${shown(kind)}`] : [];
}

function componentLines(component: Component, connectors: ReadonlyMap<string, string>): string[] {
  const { kind, name, data, unreadable } = component;
  const subject = kind === 'instructions' ? 'The agent' : `The ${componentNoun(kind)} ${shown(name)}`;
  if (unreadable) return [`${subject} cannot be read, so what it does is not known.`];
  if (kind === 'file') return [`Anyone who can chat can read the file ${shown(name)}.`];
  const places = nodesOf(data).flatMap(({ fields }) => [fields, ...Object.values(fields).filter(isRecord)]);
  const acts = [
    ...[...ABILITIES].flatMap(([key, ability]) =>
      valueAt(data, ['gptCapabilities', key]) === true ? [`can ${ability}`] : [],
    ),
    ...places.flatMap((fields) => actsOf(fields, connectors)),
  ];
  if (kind === 'child-agent' || kind === 'skill' || kind === 'other')
    acts.push('is built as it was imported');
  return acts.length > 0 ? [`${subject} ${listOf([...new Set(acts)])}.`] : [];
}

function settingLines({ settings = {} }: ImportedStudio): string[] {
  const channels = valueAt(settings, ['configuration', 'channels']);
  const names = (isList(channels) ? channels : []).map((channel) => shown(valueAt(channel, ['channelId'])));
  return [
    ...(settings.authenticationMode === 'None' ? ['It was imported with no sign-in.'] : []),
    ...(/^(?:Custom|Generic)/.test(textOf(settings.authenticationMode))
      ? ['Users sign in through a provider that its maker set up.']
      : []),
    ...(textOf(settings.accessControlPolicy).startsWith('Any')
      ? ['It was imported open to anyone who can reach it.']
      : []),
    ...(names.length > 0 ? [`It is offered on ${listOf(names)}.`] : []),
    ...(valueAt(settings, ['configuration', 'isAgentConnectable']) === true
      ? ['Other agents can call it.']
      : []),
  ];
}

function fileLines({ workflows, connectors, solutionFiles, workspaceFiles }: ImportedStudio): string[] {
  const files = [...solutionFiles, ...workspaceFiles];
  const found = (pattern: RegExp): string[] => [
    ...new Set(
      files.flatMap(({ text = '' }) => Array.from(text.matchAll(pattern), ([, name]) => shown(name))),
    ),
  ];
  const named = [
    ...found(/"(?:host|uri)"\s*:\s*"([^"]{1,300})"/g),
    ...found(/\/apis\/(shared_[\w-]{1,200})/g),
  ];
  return [
    ...workflows.map((flow) => `It installs the flow ${shown(flow['@Name'])}.`),
    ...connectors.map(
      ({ displayname, name }) => `It installs the custom connector ${shown(displayname ?? name)}.`,
    ),
    ...(files.length > 0
      ? [
          `It carries ${countOf(files.length, 'file')} unchecked${named.length > 0 ? `, naming ${listOf(named)}` : ''}.`,
        ]
      : []),
  ];
}

/** Plain lines on what the imported parts of a brief can reach or change. Empty for a brief that was not imported. */
export function describeImported({ brief, plan }: StudioAgent): string[] {
  const carried = brief.carried.studio;
  if (!carried) return [];
  const { components, connectionReferences } = plan.bot;
  const connectors = new Map(
    connectionReferences.map(({ logicalName, connectorId }) => [
      logicalName,
      connectorId.split('/').at(-1) ?? '',
    ]),
  );
  // Read from what a build writes, so that an imported part cannot do more than its item in the brief admits.
  const lines = components
    .filter(({ kind, origin }) => origin[0] === 'carried' || (kind !== 'file' && kind !== 'child-agent'))
    .flatMap((component) => componentLines(component, connectors));
  const { schemaName } = brief.architecture;
  return [
    ...(schemaName ? [`It replaces the agent ${shown(schemaName)} wherever that exists.`] : []),
    ...settingLines(carried),
    ...lines,
    ...fileLines(carried),
  ];
}
