import type { Brief, TargetId } from '../brief/schema/brief.js';
import type { SourceType } from '../brief/schema/knowledge.js';

export interface FileLimits {
  count: number;
  bytes: number;
  extensions: readonly string[];
}

/** Texts are in characters. */
export interface TargetLimits {
  name: number;
  description: number;
  instructions: number;
  starters: number;
  starterText: number;
  websites: number;
  /** The kind of source, besides websites, of which it takes only so many. */
  sources: { type: SourceType; count: number; noun: string };
  files: FileLimits;
}

/** `portal`: the build records it as a step for a person to take. */
export type SourceSupport = 'built' | 'portal' | 'unsupported';

export interface TargetFeatures {
  /** Topics, and with them connectors, flows and specialists. */
  topics: boolean;
  /** API plugins, MCP servers by address, and built-in capabilities. */
  plugins: boolean;
  /** A `{Global.Name}` in a source's address is filled in while the agent runs. */
  addressVariables: boolean;
  /** A source may have no scope, and then covers all that the user can read. */
  openScopes: boolean;
  /** A listed website is searched like any other source, whether or not web search is on. */
  websitesAsSources: boolean;
  modelChoice: boolean;
  anonymousUsers: boolean;
  /** It can also be set up by hand, from a sheet. */
  setupSheet: boolean;
}

/** What a new agent must not have, but that one may already run with. */
export type Flaw = 'no-description' | 'no-instructions' | 'untitled-starter' | 'repeated-starter';

/** What shared code may know of a target. It asks these questions, and never compares `id`. */
export interface TargetProfile {
  id: TargetId;
  /** The product that it builds for, as its users name it. */
  label: string;
  limits: TargetLimits;
  sources: Record<SourceType, SourceSupport>;
  supports: TargetFeatures;
  /** Whether this brief is of an imported agent that works there despite the flaw. */
  tolerates: (brief: Brief, flaw: Flaw) => boolean;
}
