/** Offsets into the source. `end` is the first one past it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type DiagnosticKind =
  | 'syntax'
  | 'limit'
  | 'unknown-name'
  | 'unknown-field'
  | 'unknown-choice'
  | 'unknown-function'
  | 'incompatible-types'
  | 'choice-with-text'
  | 'bad-argument'
  /** Valid Power Fx that is beyond us. Every other kind means that the formula is refused. */
  | 'unsupported';

export interface Diagnostic extends Span {
  readonly kind: DiagnosticKind;
  readonly message: string;
  /** The name at fault, for the `unknown-…` kinds. */
  readonly name?: string;
}

/** Ends the reading of a formula, or of one part of it. It never leaves this folder. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(kind: DiagnosticKind, { start, end }: Span, message: string, name?: string) {
    super(message);
    this.diagnostic = { kind, message, start, end, ...(name === undefined ? {} : { name }) };
  }
}
