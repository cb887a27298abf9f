import type { Files } from '../../base/files.js';

export interface Capability {
  name: string;
  [setting: string]: unknown;
}

/** What one side of the brief, such as its knowledge, adds to the package. */
export interface PackagePart {
  capabilities?: Capability[];
  actions?: { id: string; file: string }[];
  files?: Files;
  validDomains?: string[];
  /** What a person must still do for this part, as plain text. */
  nextSteps?: string[];
}
