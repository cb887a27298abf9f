import { STATUS_CODES } from 'node:http';
import type { Logger } from 'pino';
import type { Response } from 'restify';
import { type ErrorCode, UserError } from '../base/errors.js';
import { correlationId } from '../log.js';
import { troubleIn } from '../store/trouble.js';

const USER_ERRORS: Record<ErrorCode, number> = {
  'invalid-input': 400,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  blocked: 422,
};

/** Every code with its status. The first for a status is its usual one. Programs rely on these, so only add. */
export const PROBLEM_CODES = {
  ...USER_ERRORS,
  unauthenticated: 401,
  'method-not-allowed': 405,
  'key-in-use': 409,
  'stale-revision': 412,
  'unsupported-encoding': 415,
  'key-reused': 422,
  'revision-required': 428,
  'rate-limited': 429,
  internal: 500,
  unavailable: 503,
} as const;
type ProblemCode = keyof typeof PROBLEM_CODES;

function usualCode(status: number): ProblemCode {
  const codes = Object.keys(PROBLEM_CODES) as ProblemCode[];
  return codes.find((code) => PROBLEM_CODES[code] === status) ?? 'invalid-input';
}

/** A refusal that only HTTP has a word for. */
export class HttpError extends Error {
  constructor(
    readonly statusCode: number,
    message: string,
    readonly details: { code?: ProblemCode; retryAfterSeconds?: number } = {},
  ) {
    super(message);
  }
}

export interface ProblemDetails {
  status: number;
  title: string;
  detail: string;
  code: ProblemCode;
  correlationId: string;
  retryAfterSeconds?: number;
}

export function problemOf(error: unknown, log: Logger): ProblemDetails {
  const reference = correlationId();
  const problem = (status: number, detail: string): ProblemDetails => ({
    status,
    title: STATUS_CODES[status] ?? 'Error',
    detail,
    code: usualCode(status),
    correlationId: reference,
  });
  if (error instanceof UserError) return problem(USER_ERRORS[error.code], error.message);
  // restify's own refusals, such as an unknown route, carry a status too.
  if (
    error instanceof Error &&
    'statusCode' in error &&
    typeof error.statusCode === 'number' &&
    error.statusCode < 500
  ) {
    return { ...problem(error.statusCode, error.message), ...(error instanceof HttpError && error.details) };
  }
  log.error({ err: error, correlationId: reference }, 'A request failed');
  const trouble = troubleIn(error);
  if (trouble) return problem(503, `${trouble} The server’s log has the details under ${reference}.`);
  return problem(500, `Something went wrong on the server. Its log has the details under ${reference}.`);
}

/** Problem details (RFC 9457) for programs, and the one sentence for a person in a browser. */
export function sendProblem(response: Response, problem: ProblemDetails, isBrowser: boolean): void {
  response.sendRaw(problem.status, isBrowser ? problem.detail : JSON.stringify(problem), {
    'Content-Type': isBrowser ? 'text/plain; charset=utf-8' : 'application/problem+json',
    ...(problem.status === 401 && { 'WWW-Authenticate': 'Bearer' }),
    ...(problem.retryAfterSeconds && { 'Retry-After': String(problem.retryAfterSeconds) }),
    // The rest of a body that is too large is never read.
    ...(problem.status === 413 && { Connection: 'close' }),
  });
}
