import type { Files } from '../base/files.js';
import type { Variables } from '../base/placeholders.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding } from '../checks/rule.js';

/** Where a part of a brief stood in the files that it was read from. Both paths are as `formatPath` writes them. */
export interface Origin {
  /** In the brief. It covers everything below it. */
  field: string;
  file: string;
  path: string;
}

/** An existing agent, read from its files. */
export interface ImportedAgent {
  brief: Brief;
  /** The files that the brief names, such as knowledge files and API descriptions, by those names. */
  files: Files;
  /** What the target's verifier found in the files as they came. */
  findings: Finding[];
  /** How a build from the brief will differ, a sentence each. The brief's `carried.leftOut` repeats the real losses. */
  notImported: string[];
  origins?: Origin[];
  /** The agent's own manifest or instructions could not be read. A finding says why. */
  isPartial?: boolean;
}

export interface ImportOptions {
  variables?: Variables | undefined;
  /** Which environment file of a toolkit project to read. */
  environment?: string | undefined;
  /** Which agent of a solution that holds several. */
  agent?: string | undefined;
}
