// What a caller tells a formula about the world, and what it gets back.
import type { Diagnostic, Span } from './diagnostic.js';
import type { FxType } from './values/types.js';
import type { FxError, Value } from './values/values.js';

/** A prefix such as `Topic`. For `Topic.x`, the scope is then asked for the name "Topic.x". */
export const NAMESPACE = { kind: 'namespace' } as const;

/** The name of an option set. A formula reaches an item by its id, or else by its label. */
export interface ChoiceSet {
  readonly kind: 'choices';
  readonly set: string;
  readonly items: readonly { readonly id: string; readonly label: string }[];
  /** The list may lack items: any other name is taken as an id. */
  readonly open?: boolean;
}

export type NameType = FxType | ChoiceSet | typeof NAMESPACE;

/** What a name stands for, or `undefined` if there is no such name. */
export type TypeScope = (name: string) => NameType | undefined;

/** The value of a variable, asked for when the formula reads it. `undefined` is blank. */
export type ValueScope = (name: string) => Value | undefined;

/** All that a formula can learn of the outside. */
export interface Host {
  /** Milliseconds since 1970, UTC. */
  readonly now: () => number;
  /** From 0 up to, but not with, 1. */
  readonly random: () => number;
  /** An IANA name. The default is UTC. */
  readonly timeZone?: string;
  /** Told how many steps a run took, for a caller that limits many runs together. */
  readonly onSteps?: (steps: number) => void;
}

/** A place where a formula reads one of the caller's variables. */
export interface Read extends Span {
  /** As the scope was asked for it, such as "Topic.x". */
  readonly name: string;
}

export type Outcome =
  /** It may be `UNKNOWN`, and a record or table may hold unknown values and errors. */
  | { readonly kind: 'value'; readonly value: Value; readonly type: FxType }
  | { readonly kind: 'error'; readonly error: FxError; readonly message: string }
  | { readonly kind: 'refused'; readonly diagnostics: readonly Diagnostic[]; readonly message: string }
  /** Valid, but beyond us or past one of the limits of a run. */
  | { readonly kind: 'unsupported'; readonly message: string };

export interface Checked {
  /** `unknown` where a diagnostic keeps it from being known. */
  readonly type: FxType;
  readonly diagnostics: readonly Diagnostic[];
  /** In the order of the source. The fields of rows and of `With` are not among them. */
  readonly reads: readonly Read[];
  /** May be called any number of times. */
  readonly run: (values: ValueScope, host: Host) => Outcome;
}
