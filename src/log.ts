import { AsyncLocalStorage } from 'node:async_hooks';
import { randomUUID } from 'node:crypto';
import { type Logger, pino } from 'pino';
import { describeError } from './logged-error.js';

type Notes = Record<string, unknown>;

const correlation = new AsyncLocalStorage<{ id: string; notes: Notes }>();

const newId = (): string => randomUUID().slice(-12);

/** Every line that `work` logs carries the id: that of a request, and of the jobs which the request causes. */
export function correlated<Result>(work: () => Result, id = newId()): Result {
  return correlation.run({ id, notes: {} }, work);
}

/** The id to show with an error, by which an administrator finds its lines in the log. */
export function correlationId(): string {
  return correlation.getStore()?.id ?? newId();
}

/** Adds to the one line that is logged when this request ends, and gives all that it holds. Never pass users' text. */
export function noteInLog(notes: Notes): Notes {
  return Object.assign(correlation.getStore()?.notes ?? {}, notes);
}

export function createLogger(level: string): Logger {
  return pino({
    level,
    serializers: { err: describeError },
    mixin: () => ({ correlationId: correlation.getStore()?.id }),
  });
}
