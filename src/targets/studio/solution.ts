import { type Files, jsonFile } from '../../base/files.js';
import { stringsIn, textOf, valueAt } from '../../base/path.js';
import { storedBytes } from '../../base/stored-bytes.js';
import type { BuildInput } from '../target.js';
import { type Component, COMPONENT_KINDS, type StudioBot } from './components.js';
import { agentSettings, componentText, configuration, SETTING_VALUES } from './definitions.js';
import { label } from './names.js';
import { KEPT_COLUMNS } from './read-solution.js';
import { contentTypesXml, customizationsXml, solutionXml } from './solution-manifest.js';
import { xmlFile } from './xml.js';

const OFFICE = 'application/vnd.openxmlformats-officedocument';
const MEDIA_TYPES = new Map([
  ['pdf', 'application/pdf'],
  ['docx', `${OFFICE}.wordprocessingml.document`],
  ['xlsx', `${OFFICE}.spreadsheetml.sheet`],
  ['pptx', `${OFFICE}.presentationml.presentation`],
  ['txt', 'text/plain'],
  ['md', 'text/markdown'],
  ['csv', 'text/csv'],
  ['html', 'text/html'],
  ['json', 'application/json'],
]);

/** The entries of flows and custom connectors, which are all that a brief may add to a solution as they are. */
export const isImportedEntry = (path: string): boolean => /^(?:Workflows|Connector)\/[^/]+$/.test(path);

function botXml(agent: StudioBot): Uint8Array {
  const { schemaName, name, imported } = agent;
  const settings = agentSettings(agent);
  const numberOf = (key: keyof typeof SETTING_VALUES): number =>
    Math.max(SETTING_VALUES[key].indexOf(textOf(settings[key])), 0);
  return xmlFile({
    bot: {
      '@schemaname': schemaName,
      authenticationmode: numberOf('authenticationMode'),
      authenticationtrigger: numberOf('authenticationTrigger'),
      iconbase64: imported?.icon,
      iscustomizable: 0,
      language: label(textOf(settings.language)),
      name,
      runtimeprovider: 0,
      template: label(textOf(settings.template)) || undefined,
    },
  });
}

function componentXml(
  { kind, schemaName, name, description, parent, upload, columns = {} }: Component,
  bot: string,
): Uint8Array {
  const mediaType = MEDIA_TYPES.get(upload?.fileName.split('.')[1] ?? '') ?? 'application/octet-stream';
  return xmlFile({
    botcomponent: {
      '@schemaname': schemaName,
      componenttype: COMPONENT_KINDS[kind].type,
      description,
      filedata: upload && { '@mimetype': mediaType, '#text': upload.fileName },
      iscustomizable: 0,
      name,
      parentbotcomponentid: parent && { schemaname: parent },
      parentbotid: { schemaname: bot },
      statecode: 0,
      statuscode: 1,
      ...Object.fromEntries(
        KEPT_COLUMNS.flatMap((key) => (key in columns ? [[key, label(columns[key])]] : [])),
      ),
    },
  });
}

/** The file that links components to the rows named in their `field`, when any has one. */
function linkFile(
  { components }: StudioBot,
  table: string,
  column: string,
  field: string,
): [string, Uint8Array][] {
  const links = components.flatMap(({ schemaName, data }) => {
    const named = [...stringsIn(data)].filter(
      ([, path]) => path.at(-1) === field && !path.includes('binding'),
    );
    return [...new Set(named.map(([row]) => row))].map((row) => ({
      '@botcomponentid.schemaname': schemaName,
      [`@${table}id.${column}`]: row,
      iscustomizable: 1,
    }));
  });
  const name = `botcomponent_${table}`;
  return links.length === 0
    ? []
    : [[`Assets/${name}set.xml`, xmlFile({ [`${name}set`]: { [name]: links } })]];
}

/** The entries of an unmanaged solution. */
export function writeSolution(
  agent: StudioBot,
  { agent: { publisher }, version, uploads }: BuildInput,
): Files {
  const entries = agent.imported?.solutionFiles.filter(({ path }) => isImportedEntry(path)) ?? [];
  const files = new Map([
    ...entries.map((entry) => [entry.path, storedBytes(entry)] as const),
    ['solution.xml', solutionXml(agent, publisher.name, version)],
    ['customizations.xml', customizationsXml(agent)],
    [`bots/${agent.schemaName}/bot.xml`, botXml(agent)],
    [`bots/${agent.schemaName}/configuration.json`, jsonFile(configuration(agent, 'solution'))],
    ...linkFile(agent, 'connectionreference', 'connectionreferencelogicalname', 'connectionReference'),
    ...linkFile(agent, 'workflow', 'workflowid', 'flowId'),
  ]);
  for (const component of agent.components) {
    const folder = `botcomponents/${component.schemaName}`;
    const text = componentText(component);
    const { reference = '', fileName = '', bytes = uploads.get(reference) } = component.upload ?? {};
    files.set(`${folder}/botcomponent.xml`, componentXml(component, agent.schemaName));
    if (text !== undefined) files.set(`${folder}/data`, Buffer.from(text));
    if (bytes) files.set(`${folder}/filedata/${fileName}`, bytes);
    if (component.kind === 'connected-agent' && component.data) {
      const schemaName = valueAt(component.data, ['action', 'botSchemaName']);
      files.set(`${folder}/dependencies.json`, jsonFile([{ type: 'bot', schemaName }]));
    }
  }
  return files.set('[Content_Types].xml', contentTypesXml([...files.keys()]));
}
