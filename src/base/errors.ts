export type ErrorCode = 'invalid-input' | 'too-large' | 'not-found' | 'forbidden' | 'conflict' | 'blocked';

/** One of several things that the input could mean. */
export interface Choice {
  label: string;
  value: string;
}

/** A refusal that its reader can act on: every front shows the message as it is. */
export class UserError extends Error {
  /** Not empty when picking one of these would answer the refusal. */
  readonly choices: readonly Choice[];
  /** Where a file's syntax goes wrong, from 1. */
  readonly line: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions & { choices?: readonly Choice[]; line?: number },
  ) {
    super(message, options);
    this.name = 'UserError';
    this.choices = options?.choices ?? [];
    this.line = options?.line;
  }
}

/** Trouble of our own, which says nothing of the input. Its message is fixed words, fit for a user and for the log. */
export class UnavailableError extends Error {
  override name = 'UnavailableError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
