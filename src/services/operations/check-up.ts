import { UserError } from '../../base/errors.js';

export interface CheckUpResult {
  /** `fail` means that something set up will not work, and `warn` that the server runs without a part. */
  status: 'pass' | 'warn' | 'fail' | 'not assessed';
  detail: string;
  /** What to do about it. */
  remedy?: string;
}

/** One line of `agentwright doctor`. */
export interface CheckUp extends CheckUpResult {
  id: string;
  title: string;
}

export const passed = (detail: string): CheckUpResult => ({ status: 'pass', detail });
export const notAssessed = (detail: string): CheckUpResult => ({ status: 'not assessed', detail });
export const warned = (detail: string, remedy: string): CheckUpResult => ({ status: 'warn', detail, remedy });
export const failed = (detail: string, remedy: string): CheckUpResult => ({ status: 'fail', detail, remedy });

/** Turns a refusal into a failed check. Any other error is a fault of ours. */
export function failedWith(remedy: string): (error: unknown) => CheckUpResult {
  return (error) => {
    if (error instanceof UserError) return failed(error.message, remedy);
    throw error;
  };
}
