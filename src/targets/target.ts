import type { Materials } from '../authoring/materials.js';
import type { Files } from '../base/files.js';
import type { Publisher } from '../brief/publisher.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding } from '../checks/rule.js';

export interface BuildInput {
  brief: Brief;
  materials: Materials;
  publisher: Publisher;
  /** The prefix of a Power Platform solution's publisher. */
  publisherPrefix: string;
  /** A GUID that stays the same across the versions of one agent. */
  appId: string;
  version: string;
}

export interface TargetBuilder {
  /** The same input gives the same bytes. The brief has passed its checks. */
  compile(input: BuildInput): Files;
  /** Reopens what `compile` wrote, as the receiving service would. */
  verify(outputs: Files): Finding[];
  /** What a person does with the outputs, in order, as plain text. */
  nextSteps(input: BuildInput): string[];
}
