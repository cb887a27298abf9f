import type { Path } from '../../../base/path.js';
import type { Severity } from '../../../checks/rule.js';
import type { FieldTypes } from '../../../power-fx/index.js';
import type { Data, Definition } from '../components.js';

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
  | 'studio-type-mismatch'
  | 'studio-choice-unknown'
  | 'studio-input-unbound'
  | 'studio-branch-dead'
  | 'studio-loop-endless'
  | 'studio-feature-unavailable'
  | 'studio-paths-unchecked'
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

/** What the components do not say themselves. What is absent is not checked. */
export interface Surroundings {
  /** As in `settings.mcs.yml`. */
  settings?: Data | undefined;
  /** See `flowTexts`. */
  flows?: Record<string, string> | undefined;
  /** What a brief says of its tools, by their schema names. */
  toolTypes?: Record<string, { inputs: FieldTypes; outputs: FieldTypes }> | undefined;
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
  isDoubtful?: boolean | undefined;
  /** Only worth knowing. */
  isHarmless?: boolean | undefined;
}

/** Absent where the rule's own severity holds. */
export function severityOf({ isDoubtful, isHarmless }: Pick<Defect, 'isDoubtful' | 'isHarmless'>): {
  severity?: Severity;
} {
  return isHarmless ? { severity: 'info' } : isDoubtful ? { severity: 'warning' } : {};
}
