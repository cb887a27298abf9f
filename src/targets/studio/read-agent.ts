import type { Files } from '../../base/files.js';
import { isList, stringsIn, valueAt } from '../../base/path.js';
import type { Inspected, InspectedAgent } from './analysis/defect.js';
import type { ComponentKind, ConnectionReference, Data } from './components.js';

export interface ReadComponent extends Inspected {
  kind: ComponentKind;
  file: string;
  /** Of a `file`: the path of its content, which may be missing. */
  content?: string;
  description: string;
  /** The schema name of the component that it belongs to. */
  parent?: string;
}

/** An agent as its files have it. Nothing in it has been checked. */
export interface ReadAgent extends InspectedAgent<ReadComponent> {
  name: string;
  template: string;
  /** The file that holds the agent's settings. */
  file: string;
  configuration: unknown;
  /** As in `settings.mcs.yml`. */
  settings: Data;
  /** In base64. */
  icon?: string;
  form: 'workspace' | 'solution';
  files: Files;
  /** The files of settings and manifests that could not be read. */
  damaged: { file: string; problem: string }[];
  connectionReferences: ConnectionReference[];
}

const KINDS = new Map<unknown, ComponentKind>([
  ['GptComponentMetadata', 'instructions'],
  ['AdaptiveDialog', 'topic'],
  ['TaskDialog', 'tool'],
  ['AgentDialog', 'child-agent'],
  ['KnowledgeSourceConfiguration', 'knowledge'],
  ['Variable', 'variable'],
  ['ExternalTriggerConfiguration', 'trigger'],
  ['EvaluationSet', 'test-set'],
  ['EvaluationData', 'test-case'],
]);

/** Exports hold tools and sources under `.topic.`, so the YAML decides, ahead of the `expected` kind. */
export function componentKindOf(data: Data | undefined, expected: ComponentKind): ComponentKind {
  if (expected === 'translation') return expected;
  if (valueAt(data, ['action', 'kind']) === 'InvokeConnectedAgentTaskAction') return 'connected-agent';
  return KINDS.get(data?.kind) ?? expected;
}

/** Stands in for a list of connection references that cannot be read: the portal's names hold the connector. */
export function guessedReferences(components: readonly ReadComponent[]): ConnectionReference[] {
  const names = components.flatMap(({ data }) =>
    [...stringsIn(data)].flatMap(([name, path]) => (path.at(-1) === 'connectionReference' ? [name] : [])),
  );
  return [...new Set(names)].map((logicalName) => ({
    logicalName,
    connectorId: `/providers/Microsoft.PowerApps/apis/${/shared_[\w-]+/.exec(logicalName)?.[0] ?? ''}`,
  }));
}

/** The files inside a folder, by their paths from there. */
export function filesUnder(files: Files, folder: string): Files {
  const lead = `${folder}/`;
  return new Map(
    [...files].flatMap(([path, bytes]) =>
      path.startsWith(lead) ? [[path.slice(lead.length), bytes] as const] : [],
    ),
  );
}

/** XML gives a list of one as the item itself. */
export function oneOrMany(value: unknown): unknown[] {
  return isList(value) ? value : value === undefined || value === null ? [] : [value];
}
