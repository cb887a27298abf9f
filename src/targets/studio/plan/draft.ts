import type { Path } from '../../../base/path.js';
import { truncate } from '../../../base/text.js';
import type { Brief } from '../../../brief/schema/brief.js';
import {
  type Component,
  COMPONENT_KINDS,
  type ComponentKind,
  type ConnectionReference,
  type Data,
} from '../components.js';
import { STUDIO_LIMITS } from '../limits.js';
import { Identifiers, label, stemOf } from '../names.js';
import { type Original, originalsOf } from './imported/originals.js';

/** Something in the brief that the build leaves out. */
export interface Blocked {
  path: Path;
  /** What is left out, why, and what would unblock it. */
  message: string;
  /** Tells apart several at one path. */
  subject?: string | readonly string[];
  /** Another rule already tells the author. */
  isReported?: boolean;
}

/** What only the compiling of a step shows to be wrong with it. */
export interface StepMistake {
  kind: 'step-variable-unknown' | 'step-choice-unknown' | 'step-input-mismatch' | 'step-not-built';
  path: Path;
  subject: string;
  /** Completes a sentence whose subject is the step. */
  says: string;
  /** The topic works all the same. */
  isMild: boolean;
}

/** The schema names of the specialists that claim each source and tool, by its name. None for a separate agent's. */
export type Owners = Record<'knowledge' | 'tools', Map<string, string[]>>;

const SYSTEM_STEMS = ['ConversationStart', 'Search', 'Fallback', 'OnError', 'Signin', 'Escalate'] as const;
export type SystemStem = (typeof SYSTEM_STEMS)[number];

/** An agent while it is being put together. */
export class DraftBot {
  readonly components: Component[] = [];
  readonly connectionReferences = new Map<string, ConnectionReference>();
  readonly blocked: Blocked[] = [];
  readonly stepMistakes: StepMistake[] = [];
  /** The nodes that answer from named sources, until those have their schema names. */
  readonly answers: { node: Data; sources: string[]; path: Path }[] = [];
  /** What a person must still do for the parts that were built. */
  readonly steps: string[] = [];
  // One pool for all kinds: the extension cannot push a topic and a tool of the same name.
  readonly #stems: Identifiers;
  /** The components of an imported agent, by their schema names. */
  readonly originals: ReadonlyMap<string, Original>;
  readonly #claimed = new Set<string>();

  constructor(
    readonly brief: Brief,
    readonly schemaName: string,
  ) {
    this.originals = new Map(originalsOf(brief).map((original) => [original.schemaName, original]));
    this.#stems = new Identifiers([...SYSTEM_STEMS, ...[...this.originals.keys()].map(stemOf)]);
  }

  /** The schema name that an item of the brief keeps from its import. A copy of the item gets none. */
  claim(kind: ComponentKind, component: unknown): string | undefined {
    const original = typeof component === 'string' ? this.originals.get(component) : undefined;
    if (original?.kind !== kind || this.#claimed.has(original.schemaName)) return undefined;
    this.#claimed.add(original.schemaName);
    return original.schemaName;
  }

  /** A schema name that no other component has. */
  nameFor(kind: ComponentKind, name: string): string {
    const lead = `${this.schemaName}.${COMPONENT_KINDS[kind].infix}.`;
    return lead + this.#stems.take(name, 'Item', Math.min(40, STUDIO_LIMITS.schemaName - lead.length));
  }

  systemTopic(stem: SystemStem): string {
    return `${this.schemaName}.topic.${stem}`;
  }

  add(component: Omit<Component, 'schemaName'> & { schemaName?: string }): string {
    const { kind, name, description, schemaName = this.nameFor(kind, name) } = component;
    this.components.push({
      ...component,
      schemaName,
      name: truncate(label(name), STUDIO_LIMITS.componentName) || 'Unnamed',
      description: label(description) || undefined,
    });
    return schemaName;
  }

  block(path: Path, message: string): void {
    this.blocked.push({ path, message });
  }
}
