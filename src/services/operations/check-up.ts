import { UserError } from '../../base/errors.js';

export interface Verdict {
  /** `fail` means that something set up will not work, and `warn` that the server runs without a part. */
  status: 'pass' | 'warn' | 'fail' | 'not assessed';
  detail: string;
  /** What to do about it. */
  mend?: string;
}

/** One line of `agentwright doctor`. */
export interface CheckUp extends Verdict {
  id: string;
  title: string;
}

export const passed = (detail: string): Verdict => ({ status: 'pass', detail });
export const notAssessed = (detail: string): Verdict => ({ status: 'not assessed', detail });
export const warned = (detail: string, mend: string): Verdict => ({ status: 'warn', detail, mend });
export const failed = (detail: string, mend: string): Verdict => ({ status: 'fail', detail, mend });

/** Turns a refusal into a failed check. Any other error is a fault of ours. */
export function failedWith(mend: string): (error: unknown) => Verdict {
  return (error) => {
    if (error instanceof UserError) return failed(error.message, mend);
    throw error;
  };
}
