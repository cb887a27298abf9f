import { decodeText } from '../../base/decode-text.js';
import type { Files } from '../../base/files.js';
import { textOf, valueAt } from '../../base/path.js';
import { dottedExtension } from './names.js';
import {
  guessedReferences,
  componentKindOf,
  oneOrMany,
  type ReadAgent,
  type ReadComponent,
} from './read-agent.js';
import { METADATA, readDefinition, readDefinitionFile } from './read-definition.js';
import { DEFINITION, ICON, placeOf } from './workspace-places.js';

const UPLOAD = /^(?:agents\/[^/]+\/)?knowledge\/files\/[^/.][^/]*$/;

function readComponent(file: string, bytes: Uint8Array, bot: string): ReadComponent {
  const text = decodeText(bytes);
  const { metadata: given, ...definition } = readDefinitionFile(bytes);
  // The lines that name a component can often be read when the rest cannot.
  const header =
    definition.unreadable && text.startsWith(METADATA) ? text.split(/\n(?=\S)/, 1)[0] : undefined;
  const metadata = header === undefined ? given : readDefinition(header).metadata;
  const place = placeOf(file, bot);
  // Older workspaces keep the name and the description in two comments.
  const [, name, description] = /^# Name: (.*)(?:\n# (.*))?/.exec(text) ?? [];
  const isUpload = place.kind === 'file' && (name !== undefined || text.trim() === '');
  return {
    ...(!isUpload && definition),
    ...place,
    kind: componentKindOf(definition.data, place.kind),
    schemaName: textOf(metadata?.schemaName) || place.schemaName,
    file,
    name: textOf(metadata?.componentName ?? name) || place.schemaName.split('.').slice(2).join('.'),
    description: textOf(metadata?.description ?? description),
  };
}

/** Pairs each uploaded file with the lines that describe it. A file with none is a component all the same. */
function withUploads(components: readonly ReadComponent[], files: Files, bot: string): ReadComponent[] {
  const keyOf = (path: string): string => path.replace(/[^\w/]/g, '').toLowerCase();
  const unpaired = new Set([...files.keys()].filter((path) => UPLOAD.test(path) && !DEFINITION.test(path)));
  const byStem = new Map(
    [...unpaired].map((path) => [keyOf(path.slice(0, path.length - dottedExtension(path).length)), path]),
  );
  const paired = components.map((component) => {
    if (component.kind !== 'file') return component;
    const stem = component.file.replace(DEFINITION, '');
    const candidates = [
      stem,
      byStem.get(keyOf(stem)) ?? '',
      stem.replace(/(?<![^/])[^/]*$/, () => component.name),
    ];
    const content = candidates.find((path) => unpaired.has(path));
    unpaired.delete(content ?? '');
    return { ...component, content };
  });
  const bare = [...unpaired].map((file) => ({
    ...placeOf(file, bot),
    file,
    content: file,
    name: file.slice(file.lastIndexOf('/') + 1),
    description: '',
  }));
  return [...paired, ...bare];
}

/** Without settings, the agent's schema name is the one that its components use for each other. */
function ownerNamedIn(files: readonly [string, Uint8Array][]): string {
  for (const [, bytes] of files) {
    const owner = /(?:schemaName: |dialog: |Topics\.')(\w{1,100})(?:\.topic\.|\n)/.exec(
      decodeText(bytes),
    )?.[1];
    if (owner) return owner;
  }
  return '';
}

/** `files` are those of the workspace's folder. */
export function readWorkspace(files: Files): ReadAgent {
  const yamlFiles = [...files]
    .filter(([path]) => DEFINITION.test(path) && !path.startsWith('.'))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const atRoot = (stem: string): ReadComponent | undefined => {
    const found = yamlFiles.find(([path]) => path.replace(DEFINITION, '') === stem);
    return found && readComponent(...found, '');
  };
  const [settings, references] = [atRoot('settings'), atRoot('connectionreferences')];
  const schemaName = textOf(settings?.data?.schemaName) || ownerNamedIn(yamlFiles);
  const components = yamlFiles
    .filter(([path]) => path !== settings?.file && path !== references?.file)
    .map(([path, bytes]) => readComponent(path, bytes, schemaName));
  const icon = files.get(ICON);
  return {
    schemaName,
    name: textOf(settings?.data?.displayName),
    template: textOf(settings?.data?.template),
    file: settings?.file ?? 'settings.mcs.yml',
    configuration: settings?.data?.configuration,
    settings: settings?.data ?? {},
    icon: icon && Buffer.from(icon).toString('base64'),
    form: 'workspace',
    files,
    damaged: [settings, references].flatMap((part) =>
      part?.unreadable ? [{ file: part.file, problem: part.unreadable }] : [],
    ),
    components: withUploads(components, files, schemaName),
    connectionReferences: references?.unreadable
      ? guessedReferences(components)
      : oneOrMany(references?.data?.connectionReferences).map((reference) => ({
          logicalName: textOf(valueAt(reference, ['connectionReferenceLogicalName'])),
          connectorId: textOf(valueAt(reference, ['connectorId'])),
        })),
  };
}
