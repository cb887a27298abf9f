import type { Files } from '../../base/files.js';
import { isRecord, textOf, valueAt } from '../../base/path.js';
import { COMPONENT_KINDS, type ComponentKind, type Data } from './components.js';
import { inForm, SETTING_VALUES } from './definitions.js';
import {
  guessedReferences,
  componentKindOf,
  oneOrMany,
  type ReadAgent,
  type ReadComponent,
} from './read-agent.js';
import { readDefinitionFile } from './read-definition.js';
import { readXml } from './xml.js';

export const CUSTOMIZATIONS = 'customizations.xml';

/** The columns of a component's row that a brief keeps where they differ from a new component's. */
export const KEPT_COLUMNS = [
  'componenttype',
  'statecode',
  'statuscode',
  'language',
  'category',
  'reusepolicy',
];

const NOT_XML = 'It is not the XML that an export holds.';

// Where several kinds share a type, the first stands for it.
const KINDS = new Map(
  Object.entries(COMPONENT_KINDS)
    .map(([kind, { type }]) => [String(type), kind as ComponentKind] as const)
    .reverse(),
).set('19', 'test-case');

function foldersWith(files: Files, pattern: RegExp): string[] {
  return [...new Set([...files.keys()].flatMap((path) => pattern.exec(path)?.[1] ?? []))].sort();
}

function readComponent(files: Files, folderName: string, content?: string): ReadComponent & { bot: string } {
  const folder = `botcomponents/${folderName}`;
  const row = valueAt(readXml(files.get(`${folder}/botcomponent.xml`)), ['botcomponent']);
  const column = (...path: string[]): string => textOf(valueAt(row, path));
  const bytes = files.get(`${folder}/data`);
  const { metadata, ...definition } = bytes
    ? readDefinitionFile(bytes)
    : { metadata: undefined, data: undefined };
  const schemaName = column('@schemaname') || folderName;
  const kind = componentKindOf(
    definition.data,
    content ? 'file' : (KINDS.get(column('componenttype')) ?? 'other'),
  );
  const usual: Data = { componenttype: String(COMPONENT_KINDS[kind].type), statecode: '0', statuscode: '1' };
  const unusual = KEPT_COLUMNS.filter((key) => column(key) !== '' && column(key) !== usual[key]);
  return {
    ...definition,
    kind,
    schemaName,
    file: `${folder}/${bytes ? 'data' : 'botcomponent.xml'}`,
    content,
    name: column('name') || schemaName,
    description: column('description'),
    parent: column('parentbotcomponentid', 'schemaname') || undefined,
    ...(unusual.length > 0 && { columns: Object.fromEntries(unusual.map((key) => [key, column(key)])) }),
    bot: column('parentbotid', 'schemaname') || (schemaName.split('.')[0] ?? ''),
  };
}

function settingsOf(row: unknown, configuration: unknown): Data {
  const column = (name: string): string => textOf(valueAt(row, [name.toLowerCase()]));
  const named = Object.entries(SETTING_VALUES).flatMap(([key, values]) =>
    column(key) === '' ? [] : [[key, values[Number(column(key))]] as const],
  );
  return {
    ...Object.fromEntries(named),
    configuration: inForm(configuration, 'workspace'),
    template: column('template') || undefined,
    language: Number(column('language')) || undefined,
  };
}

/** Every agent in a solution's entries. One that holds only a component collection has none. */
export function readSolution(files: Files): ReadAgent[] {
  const uploads = new Map(
    [...files.keys()].map((path) => [/^botcomponents\/([^/]+)\/filedata\/./.exec(path)?.[1], path]),
  );
  const all = foldersWith(files, /^botcomponents\/([^/]+)\/(?:botcomponent\.xml|data)$/).map((name) =>
    readComponent(files, name, uploads.get(name)),
  );
  const manifest = valueAt(readXml(files.get(CUSTOMIZATIONS)), ['ImportExportXml']);
  const listed = oneOrMany(valueAt(manifest, ['connectionreferences', 'connectionreference'])).map(
    (reference) => ({
      logicalName: textOf(valueAt(reference, ['@connectionreferencelogicalname'])),
      connectorId: textOf(valueAt(reference, ['connectorid'])),
      customConnectorId: textOf(valueAt(reference, ['customconnectorid', 'connectorid'])) || undefined,
    }),
  );
  return foldersWith(files, /^bots\/([^/]+)\/bot\.xml$/).map((folderName) => {
    const [file, settingsFile] = [`bots/${folderName}/bot.xml`, `bots/${folderName}/configuration.json`];
    const row = valueAt(readXml(files.get(file)), ['bot']);
    const schemaName = textOf(valueAt(row, ['@schemaname'])) || folderName;
    const bytes = files.get(settingsFile);
    const { data: configuration, unreadable } = bytes ? readDefinitionFile(bytes) : {};
    const components = all.filter(({ bot }) => bot === schemaName);
    const rows = components.map((component) => component.file.replace(/data$/, 'botcomponent.xml'));
    const damagedRows = rows.filter((_, at) => components[at]?.name === components[at]?.schemaName);
    const damagedXml = [
      ...(isRecord(row) ? [] : [file]),
      ...(manifest === undefined ? [CUSTOMIZATIONS] : []),
      ...damagedRows.filter((path) => !valueAt(readXml(files.get(path)), ['botcomponent'])),
    ];
    return {
      schemaName,
      file,
      name: textOf(valueAt(row, ['name'])),
      template: textOf(valueAt(row, ['template'])),
      configuration,
      settings: settingsOf(row, configuration),
      icon: textOf(valueAt(row, ['iconbase64'])).replace(/[^\w+/=]/g, '') || undefined,
      form: 'solution',
      files,
      damaged: [
        ...damagedXml.map((path) => ({ file: path, problem: files.has(path) ? NOT_XML : 'It is missing.' })),
        ...(unreadable ? [{ file: settingsFile, problem: unreadable.replace('Its YAML', 'Its JSON') }] : []),
      ],
      components,
      connectionReferences: manifest === undefined ? guessedReferences(components) : listed,
    };
  });
}
