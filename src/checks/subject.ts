import type { Composition } from '../authoring/instructions/compose.js';
import type { Materials } from '../authoring/materials.js';
import type { Path } from '../base/path.js';
import type { Publisher } from '../brief/publisher.js';

/** A place in the brief that opens sites or connectors to the agent. A policy allows or blocks these. */
export interface Exposure {
  path: Path;
  /** A sentence on what it is. Needed only beside `unnamed`. */
  summary?: string;
  sites?: string[];
  connectors?: string[];
  /** It opens sites or connectors that cannot be named, so that no list can vouch for them. */
  unnamed?: 'sites' | 'connectors';
}

/** What an agent can read and change, as whole lines for an approver: a card pages them. They hold users' text. */
export interface DataAccess {
  sources: string[];
  calls: string[];
  /** The API operations that are declared to only read. */
  reads: string[];
  /** Empty exactly when it changes no data. What cannot be assessed counts as a change. */
  changes: string[];
  /** It has API operations, and all are declared to only read. */
  isDeclaredReadOnly: boolean;
  searchesOpenWeb: boolean;
  /** Its other parts by kind, such as its topics. */
  parts: { kind: string; items: { name: string; details: string[] }[] }[];
  /** What the parts that only an import can bring do. */
  imported: string[];
  exposures: Exposure[];
}

/** What every target's plan says, beside what only that target reads. */
export interface Plan {
  /** The whole text that a build writes: `brief.instructions` is only the author's part. */
  instructions: string;
  /** Tools that came with an import and are no item of the brief. With no `functions`, those are not known. */
  importedTools: { name: string; functions: string[] }[];
  /** The built-in capabilities that are switched on. Absent where the target has none. */
  builtIns?: string[];
}

/** A resolved agent, as far as shared rules may know it. */
export interface BriefSubject extends Composition {
  instructions: string;
  plan: Plan;
  access: DataAccess;
  publisher: Publisher;
  materials: Materials;
}
