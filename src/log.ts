import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import { type Logger, pino } from 'pino';

const correlation = new AsyncLocalStorage<string>();

const newId = (): string => randomBytes(6).toString('hex');

/** Every line that `work` logs carries the id: that of a request, and of the jobs which the request causes. */
export function correlated<Result>(work: () => Result, id = newId()): Result {
  return correlation.run(id, work);
}

/** The id to show with an error, by which an administrator finds its lines in the log. */
export function correlationId(): string {
  return correlation.getStore() ?? newId();
}

// An SDK's error holds its whole request, with tokens and users' text, so only these parts are logged.
function describeError(error: unknown): unknown {
  return error instanceof Error ? { type: error.name, stack: error.stack } : { type: typeof error };
}

export function createLogger(level: string): Logger {
  return pino({
    level,
    serializers: { err: describeError },
    mixin: () => ({ correlationId: correlation.getStore() }),
  });
}
