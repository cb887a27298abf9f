import type { Logger } from 'pino';
import { UserError } from '../../base/errors.js';
import { correlationId } from '../../log.js';
import { troubleIn } from '../../store/trouble.js';

/** What a person is told of an error. Only a refusal speaks for itself; anything else goes to the log. */
export function explain(error: unknown, log: Logger): string {
  if (error instanceof UserError) return error.message;
  const reference = correlationId();
  log.error({ err: error, correlationId: reference }, 'A turn failed');
  const trouble =
    troubleIn(error) ??
    'Something went wrong on my side. What you saved before is safe, so please try again.';
  return `${trouble} If it goes on, give your administrator the reference ${reference}.`;
}
