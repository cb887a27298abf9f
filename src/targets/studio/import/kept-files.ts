// What lies beside an agent's components: connections, flows, custom connectors and other files.
import { decodeText } from '../../../base/decode-text.js';
import { isRecord, recordOf, stringsIn, textOf, valueAt } from '../../../base/path.js';
import { storedForm } from '../../../base/stored-bytes.js';
import { countOf, listOf, quote } from '../../../base/text.js';
import { type ImportedStudio, isSafePath, type StudioFile } from '../../../brief/schema/imported-studio.js';
import type { ReadAgent } from '../read-agent.js';
import { CUSTOMIZATIONS } from '../read-solution.js';
import { isImportedEntry, isVariableEntry } from '../solution.js';
import { ICON, isComponentPlace } from '../workspace-places.js';
import { readXml } from '../xml.js';
import { isLoose } from './kept-components.js';
import { elementsAt, keptSolution, keptVariables, solutionManifestOf } from './kept-solution.js';

/** `leftOut` is what the agent loses. `notes` are differences that cost it nothing. */
type Rest = Partial<ImportedStudio> & { leftOut: string[]; notes: string[] };

const REBUILT_SECTIONS = new Set([
  'Workflows',
  'Connectors',
  'connectionreferences',
  'environmentvariabledefinitions',
  'Languages',
]);
const REBUILT_ENTRY =
  /^(?:bots\/|botcomponents\/|Assets\/botcomponent_(?:connectionreference|workflow|environmentvariabledefinition)set\.xml$|(?:solution|customizations|\[Content_Types\])\.xml$)/;
const SECTION_NAMES = new Map([
  ['Entities', 'Dataverse tables'],
  ['Roles', 'security roles'],
  ['AIModels', 'prompts and AI models'],
  ['optionsets', 'choice lists'],
]);

function someOf(names: readonly string[]): string {
  const shown = names.slice(0, 5).map((name) => quote(name, 120));
  return listOf(names.length > 5 ? [...shown, countOf(names.length - 5, 'other')] : shown);
}

const ifAny = (names: readonly string[], sentence: (listed: string) => string): string[] =>
  names.length > 0 ? [sentence(someOf(names))] : [];

function carry({ files }: ReadAgent, path: string, to = path): StudioFile {
  return { path: to, ...storedForm(files.get(path) ?? new Uint8Array()) };
}

/** Files of settings that cannot be read are written anew, so their bytes are kept aside. */
function keptAside(agent: ReadAgent): { files: StudioFile[]; leftOut: string[] } {
  const aside = agent.damaged
    .map(({ file }) => [file, `unreadable/${file}.txt`] as const)
    .filter(([file, to]) => agent.files.has(file) && isSafePath(to));
  return {
    files: aside.map(([file, to]) => carry(agent, file, to)),
    leftOut: aside.map(
      ([file, to]) =>
        `${quote(file, 200)} cannot be read, so a build writes a standard one. The original is kept in the workspace as ${quote(to, 240)}.`,
    ),
  };
}

function restOfWorkspace(agent: ReadAgent): Rest {
  const read = new Set(
    agent.components.flatMap((part) => (isLoose(agent, part) ? [] : [part.file, part.content])),
  );
  // Hidden files are the state of a clone or of Git, or hold secrets.
  const loose = [...agent.files.keys()]
    .filter(
      (path) =>
        !read.has(path) &&
        path !== ICON &&
        !/^(?:settings|connectionreferences)\.mcs\.|(?:^|\/)\./.test(path),
    )
    .sort();
  const isOfAgent = (path: string): boolean =>
    isSafePath(path) &&
    !isComponentPlace(path) &&
    /^(?:workflows|connectors|prompts|unreadable)\/|\.mcs\.ya?ml$/i.test(path);
  const kept = loose.filter(isOfAgent);
  return {
    connectionReferences: agent.connectionReferences.map((reference) => ({ ...reference })),
    workspaceFiles: kept.map((path) => carry(agent, path)),
    leftOut: [
      ...ifAny(
        kept.filter((path) => !path.startsWith('unreadable/')),
        (listed) =>
          `The workspace keeps ${listed}, but the solution does not. What they describe must already be in the environment.`,
      ),
    ],
    notes: [
      ...ifAny(
        loose.filter((path) => !isOfAgent(path)),
        (listed) => `Left out, as no part of the agent: ${listed}.`,
      ),
    ],
  };
}

function restOfSolution(agent: ReadAgent, others: readonly ReadAgent[]): Rest {
  const { files } = agent;
  const manifest = valueAt(readXml(files.get(CUSTOMIZATIONS)), ['ImportExportXml']);
  const solutionManifest = solutionManifestOf(agent);
  const solution = keptSolution(solutionManifest);
  const textIn = (paths: readonly string[]): string =>
    paths.map((path) => decodeText(files.get(path) ?? new Uint8Array()).toLowerCase()).join('\n');
  const entriesOf = (parts: unknown): string[] =>
    [...stringsIn(parts)]
      .map(([text]) => text.slice(1))
      .filter((path) => files.has(path) && isImportedEntry(path) && isSafePath(path));
  // Beside other agents, this one takes only what it names.
  const isNamedIn = (text: string, name: string): boolean =>
    others.length === 0 || text.includes(name.replace(/[{}]/g, '').toLowerCase());

  const ownText = textIn(agent.components.map(({ file }) => file));
  const workflows = elementsAt(manifest, 'Workflows', 'Workflow').filter((flow) =>
    isNamedIn(ownText, textOf(flow['@WorkflowId'])),
  );
  const usedText = ownText + textIn(entriesOf(workflows));
  const references = agent.connectionReferences.filter(({ logicalName }) => isNamedIn(usedText, logicalName));
  const customIds = references.map(({ customConnectorId = '' }) => customConnectorId.toLowerCase()).join();
  const connectors = elementsAt(manifest, 'Connectors', 'Connector').filter(({ connectorid }) =>
    isNamedIn(customIds, textOf(connectorid)),
  );
  const sections = Object.entries(recordOf(manifest))
    .filter(([name, content]) => isRecord(content) && !REBUILT_SECTIONS.has(name))
    .map(([name]) => SECTION_NAMES.get(name) ?? name);
  const variables = [...files.keys()].filter((path) => isVariableEntry(path) && isSafePath(path)).sort();
  const kept = new Set([...entriesOf([workflows, connectors]), ...variables]);
  // Beside other agents, the flows and connectors that it does not name are theirs.
  const isTheirs = (path: string): boolean => others.length > 0 && isImportedEntry(path) && isSafePath(path);
  const entries = [...files.keys()].filter(
    (path) => !REBUILT_ENTRY.test(path) && !kept.has(path) && !isTheirs(path),
  );
  return {
    connectionReferences: references.map((reference) => ({ ...reference })),
    workflows,
    connectors,
    solution,
    environmentVariables: keptVariables(agent, solutionManifest, manifest),
    solutionFiles: Array.from(kept, (path) => carry(agent, path)),
    leftOut: [
      ...ifAny(
        others.map(({ name, schemaName }) => name || schemaName),
        (listed) => `The solution also holds ${listed}. Import each agent on its own.`,
      ),
      ...(sections.length > 0
        ? [`The solution’s ${listOf(sections)} are left out. They must already be in the environment.`]
        : []),
      ...ifAny(
        entries.sort(),
        (listed) =>
          `Left out of the solution: ${listed}. What the agent needs of that must already be in the environment.`,
      ),
      ...(solution ? [] : ['The solution’s name cannot be read, so a build makes a new solution.']),
    ],
    notes: [
      ...(solutionManifest.Managed === '1'
        ? [
            'The solution is managed and a build is not, so an environment that holds the managed one refuses it.',
          ]
        : []),
      ...ifAny(
        agent.components.filter(({ columns }) => columns?.statecode === '1').map(({ name }) => name),
        (listed) => `The solution keeps ${listed} switched off, but a workspace cannot say so.`,
      ),
    ],
  };
}

export function keptFiles(agent: ReadAgent, others: readonly ReadAgent[]): Rest {
  const rest = agent.form === 'workspace' ? restOfWorkspace(agent) : restOfSolution(agent, others);
  const aside = keptAside(agent);
  const publishes = valueAt(agent.configuration, ['publishOnImport']) !== false;
  return {
    ...rest,
    workspaceFiles: [...(rest.workspaceFiles ?? []), ...aside.files],
    leftOut: [...rest.leftOut, ...aside.leftOut],
    notes: [
      ...rest.notes,
      ...(publishes
        ? [
            'The agent no longer publishes itself on import, since that can run before its connections are ready.',
          ]
        : []),
    ],
  };
}
