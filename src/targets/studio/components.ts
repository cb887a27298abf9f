import { type Path, textAt } from '../../base/path.js';
import type { ImportedStudio } from '../../brief/schema/imported-studio.js';

/** A piece of Copilot Studio's YAML, as plain data. Fields that are undefined are not written. */
export type Data = Record<string, unknown>;

/** Each kind's part of a schema name, its folder in a workspace, and its `componenttype` in Dataverse. */
export const COMPONENT_KINDS = {
  instructions: { infix: 'gpt', folder: '', type: 15 },
  topic: { infix: 'topic', folder: 'topics', type: 9 },
  tool: { infix: 'action', folder: 'actions', type: 9 },
  knowledge: { infix: 'knowledge', folder: 'knowledge', type: 16 },
  file: { infix: 'file', folder: 'knowledge/files', type: 14 },
  variable: { infix: 'globalvariable', folder: 'variables', type: 12 },
  'child-agent': { infix: 'agent', folder: 'agents', type: 9 },
  'connected-agent': { infix: 'InvokeConnectedAgentTaskAction', folder: 'agents', type: 9 },
  trigger: { infix: 'ExternalTriggerComponent', folder: 'trigger', type: 17 },
  entity: { infix: 'entity', folder: 'entities', type: 11 },
  skill: { infix: 'skill', folder: 'skills', type: 13 },
  setting: { infix: 'BotSettingsComponent', folder: 'settings', type: 18 },
  translation: { infix: 'topic', folder: 'translations', type: 10 },
  'test-set': { infix: 'test', folder: '', type: 19 },
  'test-case': { infix: 'test', folder: '', type: 19 },
  /** Of an imported solution. Its `columns` hold its real type. */
  other: { infix: 'component', folder: '', type: 9 },
} as const;
export type ComponentKind = keyof typeof COMPONENT_KINDS;

export const isTest = (kind: ComponentKind): boolean => kind === 'test-set' || kind === 'test-case';

/** The extension's sync leaves tests out without a word, so only a solution holds them. */
export const isInWorkspace = (kind: ComponentKind): boolean => !isTest(kind) && kind !== 'other';

/** What was read from a component's YAML. */
export interface Definition {
  /** Absent for an uploaded file, and when the YAML is `unreadable`. */
  data?: Data;
  /** Why the YAML could not be read. */
  unreadable?: string;
  /** The places of values that a `#` cuts short. */
  cutShort?: Path[];
  /** The author's own YAML, where it can be written as it is. */
  verbatim?: string;
  /** The bytes of an imported file that is `unreadable`. */
  asItCame?: Uint8Array;
}

export interface Component extends Definition {
  kind: ComponentKind;
  schemaName: string;
  name: string;
  description?: string;
  /** The schema name of the child agent that it belongs to. */
  parent?: string;
  /** Of a `file`: its reference in the brief, and the safe name that it is packaged under. */
  upload?: { reference: string; fileName: string; bytes?: Uint8Array };
  /** Of an imported component: the columns of its row that differ from a new one's. */
  columns?: Record<string, string>;
  /** The part of the brief that it is made from. */
  origin: Path;
  /** Of a topic that is written in steps: the step that each node and branch is made from, by its id. */
  stepOrigins?: ReadonlyMap<string, Path>;
}

/** The part of the brief behind a place in a component's YAML: its step, or else the whole component's origin. */
export function originOf({ data, origin, stepOrigins }: Component, place: Path): Path {
  const steps = place.map((_, at) => stepOrigins?.get(textAt(data, [...place.slice(0, at + 1), 'id']) ?? ''));
  return steps.findLast(Boolean) ?? origin;
}

export interface ConnectionReference {
  logicalName: string;
  connectorId: string;
  customConnectorId?: string;
}

export interface AgentSettings {
  signIn: boolean;
  useModelKnowledge: boolean;
  contentModeration: string;
}

/** Everything that a workspace, a solution or a deployment holds. A parent comes before its components. */
export interface StudioBot {
  schemaName: string;
  name: string;
  settings: AgentSettings;
  components: Component[];
  connectionReferences: ConnectionReference[];
  /** Of an imported agent. Its components and connection references are already among those above. */
  imported?: ImportedStudio;
}
