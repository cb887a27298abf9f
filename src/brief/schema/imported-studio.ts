import { z } from 'zod';
import { choice, type Field, flag, group, list, requiredText, text } from './fields.js';

const IMPORTED_KINDS = [
  'instructions',
  'child-agent',
  'connected-agent',
  'topic',
  'tool',
  'knowledge',
  'file',
  'variable',
  'trigger',
  'entity',
  'skill',
  'setting',
  'translation',
  'test-set',
  'test-case',
  'other',
] as const;

export const componentNoun = (kind: (typeof IMPORTED_KINDS)[number]): string =>
  kind === 'other' ? 'component' : kind === 'knowledge' ? 'source' : kind.replace('-', ' ');

/** Schema names become the names of files and folders, so none may hold a slash or two dots in a row. */
export const isSchemaName = (name: string): boolean =>
  name.length <= 200 && name.split('.').every((part) => /^[\w{}!-]+$/.test(part));

const UNSAFE_PART = /^(?:\.|$|(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$))|[. ]$|[\\:*?"<>|\p{Cc}]/iu;

/** A path that stays inside its folder on every system, and names no hidden file. */
export const isSafePath = (path: string): boolean =>
  path.length <= 240 && !path.split('/').some((part) => UNSAFE_PART.test(part));

const schemaName: Field<string> = z
  .string()
  .refine(isSchemaName, 'must be a schema name, such as acme_Helpdesk');
const base64 = text.refine((value) => !/[^\w+/=\s-]/.test(value ?? ''), 'must be base64');

/** Bytes are kept as `text` where UTF-8 gives them back exactly. */
const content = { text, base64 };

const file = group({
  path: z.string().refine(isSafePath, 'must be a plain path inside the agent’s folder'),
  ...content,
});
export type StudioFile = z.output<typeof file>;

const component = group({
  schemaName,
  kind: choice(IMPORTED_KINDS),
  name: text,
  description: text,
  parent: schemaName.optional(),
  /** It is built only while an item of the brief names it as its `component`, and that item's edits apply. */
  inBrief: flag,
  yaml: text,
  /** The file as it came, when it is not YAML that can be read. */
  unreadable: group(content).optional(),
  /** The content of an uploaded file. */
  upload: group(content).optional(),
  /** Columns of its Dataverse row that differ from a new component's. */
  columns: z.record(requiredText).optional(),
});
export type ImportedComponent = z.output<typeof component>;

const fields = z.record(z.unknown()).optional();

const elements = list(z.record(z.unknown()));

export const isSolutionName = (name: string): boolean => /^\w{1,200}$/.test(name);

/** What Power Platform knows a solution by. `manifest` has its names, descriptions and publisher, as in `solution.xml`. */
const solution = group({
  uniqueName: z.string().refine(isSolutionName, 'must hold only letters, digits and underscores'),
  version: text,
  manifest: fields,
});

const imported = group({
  /** The agent's schema name when it was imported. */
  schemaName,
  /** As in `settings.mcs.yml`. */
  settings: fields,
  icon: base64,
  /** The pieces of the instructions, braces included, that are Power Fx and not text. */
  formulas: list(requiredText),
  components: list(component),
  connectionReferences: list(
    group({ logicalName: requiredText, connectorId: requiredText, customConnectorId: text }),
  ),
  workspaceFiles: list(file),
  /** Flows and custom connectors: their files, and their elements in the solution's two manifests. */
  solutionFiles: list(file),
  workflows: elements,
  connectors: elements,
  /** Absent for an agent that came as a workspace. */
  solution: solution.optional(),
  /** Their elements in the solution's manifests, and their links to components. Their files are among `solutionFiles`. */
  environmentVariables: group({
    definitions: elements,
    rootComponents: elements,
    links: elements,
  }).optional(),
});
export type ImportedStudio = z.output<typeof imported>;

export const importedStudio: Field<ImportedStudio | undefined> = z.preprocess(
  (value) => (value && Object.keys(value).length > 0 ? value : undefined),
  imported.optional(),
);
