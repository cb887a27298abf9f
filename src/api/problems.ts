import { STATUS_CODES } from 'node:http';
import type { Logger } from 'pino';
import type { Response } from 'restify';
import { type ErrorCode, UserError } from '../brief/errors.js';
import { correlationId } from '../log.js';

const STATUS: Record<ErrorCode, number> = {
  'invalid-input': 400,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  blocked: 422,
};

/** A refusal that only HTTP has a word for. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Problem {
  status: number;
  title: string;
  detail: string;
  code?: ErrorCode;
}

export function problemOf(error: unknown, log: Logger): Problem {
  const problem = (status: number, detail: string): Problem => ({
    status,
    title: STATUS_CODES[status] ?? 'Error',
    detail,
  });
  if (error instanceof UserError) return { ...problem(STATUS[error.code], error.message), code: error.code };
  // restify's own refusals, such as an unknown route, carry a status too.
  if (
    error instanceof Error &&
    'statusCode' in error &&
    typeof error.statusCode === 'number' &&
    error.statusCode < 500
  ) {
    return problem(error.statusCode, error.message);
  }
  const reference = correlationId();
  log.error({ err: error, correlationId: reference }, 'A request failed');
  return problem(500, `Something went wrong on the server. Its log has the details under ${reference}.`);
}

/** Problem details (RFC 9457) for programs, and the one sentence for a person in a browser. */
export function sendProblem(response: Response, problem: Problem, isBrowser: boolean): void {
  response.sendRaw(problem.status, isBrowser ? problem.detail : JSON.stringify(problem), {
    'Content-Type': isBrowser ? 'text/plain; charset=utf-8' : 'application/problem+json',
    ...(problem.status === 401 && { 'WWW-Authenticate': 'Bearer' }),
    // The rest of a body that is too large is never read.
    ...(problem.status === 413 && { Connection: 'close' }),
  });
}
