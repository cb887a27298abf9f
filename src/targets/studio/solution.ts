import { type Files, jsonFile } from '../../base/files.js';
import { stringsIn, textOf, valueAt } from '../../base/path.js';
import { storedBytes } from '../../base/stored-bytes.js';
import type { BuildInput } from '../target.js';
import { type Component, COMPONENT_KINDS, type StudioBot } from './components.js';
import { agentSettings, componentText, configuration, SETTING_VALUES } from './definitions.js';
import { label } from './names.js';
import type { StudioPlan } from './plan/plan.js';
import { KEPT_COLUMNS } from './read-solution.js';
import { contentTypesXml, customizationsXml, solutionXml } from './solution-manifest.js';
import { wellFormed, xmlFile } from './xml.js';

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

export const isVariableEntry = (path: string): boolean =>
  /^environmentvariabledefinitions\/[^/]+\/[^/]+$/i.test(path);

/** The entries of flows, custom connectors and environment variables: all that a brief may add to a solution as it is. */
export const isImportedEntry = (path: string): boolean =>
  /^(?:Workflows|Connector)\/[^/]+$/.test(path) || isVariableEntry(path);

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

/** The file that links components to the rows of a table, when there is a link. */
function linkFile(table: string, links: readonly unknown[]): [string, Uint8Array][] {
  const name = `botcomponent_${table}`;
  return links.length === 0
    ? []
    : [[`Assets/${name}set.xml`, xmlFile({ [`${name}set`]: { [name]: links } })]];
}

/** A link from a component that is gone would fail the import. */
function variableLinks({ components, imported }: StudioBot): unknown[] {
  const present = new Set<unknown>(components.map(({ schemaName }) => schemaName));
  const links = imported?.environmentVariables?.links ?? [];
  return links.filter((link) => present.has(link['@botcomponentid.schemaname'])).map(wellFormed);
}

/** Links components to the rows named in their `field`. */
function linksByField(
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
  return linkFile(table, links);
}

/** The entries of an unmanaged solution. */
export function writeSolution(input: BuildInput<StudioPlan>): Files {
  const [agent, uploads] = [input.agent.plan.bot, input.uploads];
  const entries = agent.imported?.solutionFiles.filter(({ path }) => isImportedEntry(path)) ?? [];
  const files = new Map([
    ...entries.map((entry) => [entry.path, storedBytes(entry)] as const),
    ['solution.xml', solutionXml(input)],
    ['customizations.xml', customizationsXml(agent)],
    [`bots/${agent.schemaName}/bot.xml`, botXml(agent)],
    [`bots/${agent.schemaName}/configuration.json`, jsonFile(configuration(agent, 'solution'))],
    ...linksByField(agent, 'connectionreference', 'connectionreferencelogicalname', 'connectionReference'),
    ...linksByField(agent, 'workflow', 'workflowid', 'flowId'),
    ...linkFile('environmentvariabledefinition', variableLinks(agent)),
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
