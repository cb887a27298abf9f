import type { Files } from '../../base/files.js';
import type { BuildInput } from '../target.js';
import type { DeclarativeAgent } from './plan.js';

export interface ManifestCapability {
  name: string;
  [setting: string]: unknown;
}

/** What one side of the brief, such as its knowledge, adds to the package. */
export interface PackagePart {
  capabilities?: ManifestCapability[];
  actions?: { id: string; file: string }[];
  files?: Files;
  validDomains?: string[];
  /** What a person must still do for this part, as plain text. */
  nextSteps?: string[];
}

/** As much of a build's input as a package is made from. */
export interface PackageInput extends Omit<BuildInput, 'agent'> {
  agent: Pick<DeclarativeAgent, 'brief' | 'plan' | 'materials' | 'publisher' | 'appId'>;
}
