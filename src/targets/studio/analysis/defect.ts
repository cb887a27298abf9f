import type { Path } from '../../../base/path.js';
import type { Definition } from '../components.js';

export type DefectKind =
  | 'studio-yaml-unreadable'
  | 'studio-text-cut-short'
  | 'studio-node-invalid'
  | 'studio-id-repeated'
  | 'studio-trigger-dead'
  | 'studio-redirect-broken'
  | 'studio-connection-missing'
  | 'studio-output-unknown'
  | 'studio-formula-broken'
  | 'studio-formula-comment'
  | 'studio-variable-unset'
  | 'studio-card-mismatch'
  | 'studio-phrase-shared'
  | 'studio-over-limit';

/** All that the analysis needs of a component, whether it was just made or read from a file. */
export interface Inspected extends Definition {
  schemaName: string;
  name: string;
  columns?: Record<string, string>;
}

export interface InspectedAgent<Part extends Inspected = Inspected> {
  schemaName: string;
  components: readonly Part[];
  connectionReferences: readonly { logicalName: string }[];
}

export interface Defect {
  kind: DefectKind;
  /** The place in the component's YAML. */
  path: Path;
  /** Tells it from the component's other defects of this kind: see `Problem`. */
  subject?: string[];
  /** Completes a sentence whose subject is the component. */
  says: string;
  /** The agent may work all the same. */
  isDoubtful?: boolean;
}
