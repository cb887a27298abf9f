import type { BuiltParts } from '../authoring/built-parts.js';
import type { Composition } from '../authoring/instructions/compose.js';
import type { Materials } from '../authoring/materials.js';
import type { Candidate, RoutingOptions } from '../authoring/routing/preview.js';
import type { TargetProfile } from '../authoring/target-profile.js';
import type { Files } from '../base/files.js';
import type { Publisher } from '../brief/publisher.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding, Rule } from '../checks/rule.js';
import type { RuleGroup } from '../checks/rules/index.js';
import type { BriefSubject, Plan } from '../checks/subject.js';
import type { TargetAccess } from './access.js';
import type { BuiltItem, OtherPart } from './built-items.js';
import type { IgnoredField } from './ignored-fields.js';
import type { ImportedAgent, ImportOptions } from './imported.js';
import type { Runtime } from './rehearsal.js';

/** A brief and its surroundings, as a target is given them to plan. */
export interface UnplannedAgent extends Composition {
  /** As composed. A plan may still change the text. */
  instructions: string;
  materials: Materials;
  publisher: Publisher;
  /** The prefix of a Power Platform solution's publisher. */
  publisherPrefix: string;
  /** A GUID that stays the same across the versions of one agent. */
  appId: string;
}

/** Worked out once for a revision. Every card, rule, build and report reads this, so that they cannot disagree. */
export interface ResolvedAgent<Own extends Plan = Plan> extends UnplannedAgent, BriefSubject {
  /** With its decisions applied. */
  brief: Brief;
  target: Target<Own>;
  plan: Own;
  /** The items marked `future`, which are never built. */
  deferred: { kind: string; name: string }[];
}

export interface BuildInput<Own extends Plan = Plan> {
  /** It has passed its checks. */
  agent: ResolvedAgent<Own>;
  version: string;
  /** The content of its knowledge files, by their references in the brief. */
  uploads: Files;
}

export interface Compiler<Own extends Plan = Plan> {
  /** The same input gives the same bytes. `nextSteps` is what a person does with them, as plain text. */
  compile(input: BuildInput<Own>): {
    outputs: Files;
    nextSteps: string[];
    /** What the receiving service will know it by, as rows of the report's overview. */
    identity?: [label: string, value: string][];
  };
  /** Reopens what `compile` wrote, as the receiving service would. */
  verify(outputs: Files): Finding[];
  /** Reads the outputs back, and gives every item in scope its state. */
  reconcile(input: BuildInput<Own>, outputs: Files): BuiltItem[];
}

/** How a target's own files are known among others, and read. */
export interface Reader {
  /** Matches the end of the path of a file that lies at the top of an agent's folder. */
  mark: RegExp;
  /** Such files, as a message names them. */
  markNames: readonly string[];
  /** Added to the depth of a folder that holds a mark. The lowest sum is taken for the agent. */
  depthBias(folder: string): number;
  read(files: Files, folder: string, options: ImportOptions & { isZip: boolean }): Promise<ImportedAgent>;
}

/** What the orchestrator chooses among when a prompt comes. */
export interface Routing extends Pick<RoutingOptions, 'order' | 'note'> {
  /** `origin` says where each belongs, or of which kind it is. */
  candidates: (Candidate & { origin: string })[];
  /** What they are, such as `API operations`. */
  noun: string;
  /** What it may also choose, but that cannot be known here. */
  unseen?: string | undefined;
}

/** All that is particular to one product. */
export interface Target<Own extends Plan = Plan> extends TargetProfile {
  /** What a maker gets, as a sentence. */
  outcome: string;
  /** Where a tenant takes its builds. */
  deploysTo: 'catalog' | 'environment';
  /** Whether a source's purpose is built with the source, and so needs no line of the instructions. */
  describesSources: boolean;
  /** Whether a brief that names no target is built for it. The first target that says so is taken. */
  suits(brief: Brief): boolean;
  /** What the brief has that it would leave out, a sentence each. */
  losses(brief: Brief): string[];
  builtParts(brief: Brief): BuiltParts;
  /** The known fields that it does not read where they stand. */
  ignoredFields(brief: Brief): IgnoredField[];
  /** What its plan holds beside the items of the brief, such as imported tools and triggers. */
  otherParts(agent: ResolvedAgent<Own>): OtherPart[];
  /** Takes any brief, however faulty. */
  plan(agent: UnplannedAgent): Own;
  /** What the plan adds to the access that the brief itself shows. */
  access(agent: ResolvedAgent<Own>): TargetAccess;
  routing(agent: ResolvedAgent<Own>): Routing;
  rules: Partial<Record<RuleGroup, readonly Rule<ResolvedAgent<Own>>[]>>;
  /** Checks what an import left in `carried`. Absent where the plan holds all of that, and `rules` see it. */
  checkImported?(brief: Brief): Promise<Finding[]>;
  reader: Reader;
  /** Loaded on demand, so that a command pays only for the target in hand. */
  loadCompiler(): Promise<Compiler<Own>>;
  /** What a rehearsal of the agent runs. Loaded on demand too. */
  loadRuntime(agent: ResolvedAgent<Own>): Promise<Runtime>;
}
