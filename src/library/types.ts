// A program's compiler reads these, so nothing that they reach may need Node's types or a dev dependency.
import type { Brief, TargetId } from '../brief/schema/brief.js';
import type { Finding, RuleInfo } from '../checks/rule.js';
import type { StepChange } from '../engine/build-steps.js';
import type { Turn } from '../targets/rehearsal.js';

export type { Passage, Reply, ToolCall, TraceEntry, Turn } from '../targets/rehearsal.js';

/** Fields of the author's own are kept. The first half lets an interface pass, which has no index signature. */
type WithOtherFields<Known> = Known | (Known & Record<string, unknown>);

type WrittenFields<Group> = { readonly [Key in keyof Group]?: Written<Group[Key]> | null | undefined };

/** A value as an author may write it: a choice in any spelling, and a bare text for a list or a group. */
type Written<Value> = Value extends string
  ? Value | (string & {}) | number
  : Value extends number
    ? number | string
    : Value extends readonly (infer Item)[]
      ? readonly Written<Item>[] | string
      : Value extends object
        ? WithOtherFields<WrittenFields<Value>> | string
        : Value;

/** A brief as its JSON or YAML file would hold it. Only `agent.name` is needed. */
export type BriefInput = WithOtherFields<
  WrittenFields<Omit<Brief, 'agent' | 'webSearch'>> & {
    readonly agent: WithOtherFields<WrittenFields<Brief['agent']> & { readonly name: string }>;
    readonly webSearch?: Written<Brief['webSearch']> | boolean | null | undefined;
  }
>;

/** A path, or a `file:` URL as text or as a `URL`. */
export type FileLocation = string | { readonly href: string; readonly protocol: string };

export type AgentInput = FileLocation | BriefInput;

/** Each file's bytes, by its path with `/` between folders. */
export type FilesByPath = Record<string, Uint8Array>;

export interface ReadOptions {
  /** In place of the brief's own. */
  target?: TargetId | undefined;
  /** Values for `${{NAME}}` placeholders. */
  variables?: Readonly<Record<string, string>> | ReadonlyMap<string, string> | undefined;
  /** The environment file of a toolkit project to read. By default `dev`. */
  env?: string | undefined;
  /** The agent to read from an input that holds several. */
  agent?: string | undefined;
  /** The folder of the files that a brief given as an object names. Without it, none is read. */
  baseDir?: FileLocation | undefined;
}

export interface CheckOptions extends ReadOptions {
  /** An administrator's policy file, in place of `AGENTWRIGHT_POLICY_FILE`. */
  policy?: FileLocation | undefined;
  /** In place of the `AGENTWRIGHT_PUBLISHER_…` settings. A brief's own publisher still comes first. */
  publisher?:
    | Partial<Record<'name' | 'websiteUrl' | 'privacyUrl' | 'termsUrl' | 'prefix', string | undefined>>
    | undefined;
}

/** Something that reading an existing agent or a file of tests left out, or found wrong. */
export interface ImportNote {
  kind: 'not-imported' | 'files-left-out' | 'has-errors' | 'test-set';
  message: string;
}

export interface ImportAgentOptions extends ReadOptions {
  /** Gets each thing that the command tells on standard error. */
  onNote?: ((note: ImportNote) => unknown) | undefined;
}

export interface BuildOptions extends CheckOptions, ImportAgentOptions {
  /** By default 1.0.0, or the next after an imported app's. */
  appVersion?: string | undefined;
  /** Gets each change of step. The build waits for a promise that it returns. */
  onProgress?: ((change: StepChange) => unknown) | undefined;
}

/** By a tool's name, a flow's id or the id of the calling node: its outputs by name, or `{error: '…'}`. */
export type ToolResults = Readonly<Record<string, unknown>>;

export interface RehearseOptions extends ReadOptions {
  /** In place of the samples in the brief. */
  toolResults?: ToolResults | undefined;
  /** The time that the agent sees in every turn. By default, the real one. */
  now?: Date | string | undefined;
  /** Gives each turn a `trace`. */
  trace?: boolean | undefined;
}

export interface SayOptions {
  /** The topic to start, in place of the one that the message would. */
  topic?: string | undefined;
  /** Values for that topic's inputs. */
  inputs?: Readonly<Record<string, unknown>> | undefined;
  /** For this turn, ahead of the conversation's own. */
  toolResults?: ToolResults | undefined;
}

export interface Conversation {
  /** The agent's. */
  name: string;
  /** The names that the option `topic` takes. */
  topics: string[];
  /** What the agent does before anyone has written to it. */
  opening: Turn;
  /** Sends a message. An object, or its JSON, submits the last card. */
  say(message: string | Readonly<Record<string, unknown>>, options?: SayOptions): Promise<Turn>;
}

export interface CheckResult {
  status: 'pass' | 'warn' | 'fail';
  findings: Finding[];
}

export interface BuildResult {
  findings: Finding[];
  /** Empty when an error stopped the build. */
  files: FilesByPath;
}

/** A brief without its empty sections. */
export type ImportedBrief = Pick<Brief, 'formatVersion' | 'agent'> & Partial<Brief>;

export type ImportedTests = Pick<Brief, 'evalSets'>;

export interface ImportResult {
  brief: ImportedBrief;
  /** To be saved beside the brief, which names them. */
  files: FilesByPath;
}

export interface RuleSummary extends Pick<RuleInfo, 'id' | 'severity' | 'title' | 'why'> {
  targets: TargetId[];
}

export type FormulaValue =
  null | boolean | number | string | FormulaValue[] | { [name: string]: FormulaValue };

/** Has exactly one of its fields. */
export type FormulaResult =
  { value: FormulaValue } | { error: string } | { refused: string } | { unsupported: string };

export interface FormulaOptions {
  /** What `Now()` and `Today()` read. By default, the time of the call. */
  readonly now?: Date | undefined;
  /** An IANA name. By default `UTC`. */
  readonly timeZone?: string | undefined;
  /** By default `Math.random`. */
  readonly random?: (() => number) | undefined;
}
