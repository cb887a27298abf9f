// What the two ways of talking to a published Copilot Studio agent share.
import { setTimeout as sleep } from 'node:timers/promises';
import { ZodError } from 'zod';
import { UserError } from '../base/errors.js';
import type { NotRun, AgentReply } from '../evals/results.js';
import { waitAskedFor } from './retry-after.js';

export interface AgentChannel {
  /** Asks in a new conversation. What stops an answer is a `not-run` reply; only `signal` makes it throw. */
  ask(question: string, signal?: AbortSignal): Promise<AgentReply>;
}

export interface ChannelOptions {
  wait?: (milliseconds: number, signal: AbortSignal) => Promise<void>;
  /** For one question, from the first request to the last. */
  timeLimitMs?: number;
}

export const API_VERSION = 'api-version=2022-03-01-preview';
const LIMITS = { timeMs: 150_000, attempts: 3, retryAfterSeconds: 30, bytes: 8 * 1024 * 1024 };

/** The public cloud's address for an environment. Other clouds have other hosts. */
export function environmentUrl(environmentId: string): string {
  const id = environmentId.trim().toLowerCase().replaceAll('-', '');
  if (!/^(?:default)?[\da-f]{32}$/.test(id))
    throw new UserError(
      'invalid-input',
      'That is not an environment id. Copy it from the environment’s page in the Power Platform admin centre.',
    );
  return `https://${id.slice(0, -2)}.${id.slice(-2)}.environment.api.powerplatform.com`;
}

/** Keeps a run within a trial environment's 10 messages a minute and 200 an hour (quotas page, December 2026). */
export function secondsBetweenQuestions(questions: number): number {
  return questions <= 200 ? 6 : 18;
}

/** Ends an attempt, and becomes its `not-run` reply. */
export class NoAnswer extends Error {
  readonly reply: NotRun;

  constructor(obstacle: NotRun['obstacle'], reason: string, retryAfterSeconds?: number) {
    super(reason);
    this.reply = {
      outcome: 'not-run',
      obstacle,
      reason,
      ...(retryAfterSeconds !== undefined && { retryAfterSeconds }),
    };
  }
}

export interface ChannelRequest {
  token?: string;
  /** Makes it a POST. */
  json?: unknown;
  accept?: string;
}

export interface Exchange {
  /** Gives a successful response, or throws a `NoAnswer`. */
  send: (url: string, call?: ChannelRequest) => Promise<Response>;
  pause: (milliseconds: number) => Promise<void>;
}

function retryAfter({ headers }: Response): number | undefined {
  const ms = waitAskedFor(headers);
  return ms && Math.ceil(ms / 1000);
}

function obstacleOf(response: Response): NoAnswer {
  const { status } = response;
  if (status === 401 || status === 403)
    return new NoAnswer('sign-in', `The agent needs a signed-in user who may use it (HTTP ${status}).`);
  if (status === 429)
    return new NoAnswer(
      'quota',
      'The environment has used up its quota of messages for now.',
      retryAfter(response),
    );
  if (status >= 500)
    return new NoAnswer('fault', `Copilot Studio had a fault (HTTP ${status}).`, retryAfter(response));
  return new NoAnswer(
    'unreachable',
    `The agent could not be reached (HTTP ${status}). Check that it is published.`,
  );
}

async function send(
  url: string,
  { token, json, accept = 'application/json' }: ChannelRequest,
  pause: Exchange['pause'],
  signal: AbortSignal,
): Promise<Response> {
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'https:' && !['127.0.0.1', '[::1]', 'localhost'].includes(hostname))
    throw new NoAnswer('unreachable', 'The agent’s address must start with https.');
  const headers = { Accept: accept, ...(token && { Authorization: `Bearer ${token}` }) };
  const request =
    json === undefined
      ? { headers }
      : {
          method: 'POST',
          headers: { ...headers, 'Content-Type': 'application/json' },
          body: JSON.stringify(json),
        };
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(url, { ...request, redirect: 'manual', signal });
    if (response.ok) return response;
    await response.body?.cancel();
    const seconds = retryAfter(response) ?? 2 ** attempt;
    // Only these two say that the request was not acted on, so that sending it again asks nothing twice.
    const mayRetry = [429, 503].includes(response.status) && attempt < LIMITS.attempts;
    if (!mayRetry || seconds > LIMITS.retryAfterSeconds) throw obstacleOf(response);
    await pause(seconds * 1000);
  }
}

/** A body's text as it arrives, up to our limit. */
export async function* bodyText({ body }: Response): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let bytes = 0;
  for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
    bytes += chunk.length;
    if (bytes > LIMITS.bytes) throw new NoAnswer('fault', 'The agent’s reply is too large to read.');
    yield decoder.decode(chunk, { stream: true });
  }
}

export function createChannel(
  {
    wait = (milliseconds, signal) => sleep(milliseconds, undefined, { signal }),
    timeLimitMs = LIMITS.timeMs,
  }: ChannelOptions,
  converse: (question: string, exchange: Exchange) => Promise<AgentReply>,
): AgentChannel {
  return {
    async ask(question, stop) {
      const deadline = AbortSignal.timeout(timeLimitMs);
      const signal = AbortSignal.any(stop ? [deadline, stop] : [deadline]);
      const pause: Exchange['pause'] = (milliseconds) => wait(milliseconds, signal);
      try {
        return await converse(question, { pause, send: (url, call = {}) => send(url, call, pause, signal) });
      } catch (error) {
        stop?.throwIfAborted();
        if (error instanceof NoAnswer) return error.reply;
        if (deadline.aborted) return new NoAnswer('timeout', 'The agent did not answer in time.').reply;
        if (error instanceof ZodError || error instanceof SyntaxError)
          return new NoAnswer('fault', 'Copilot Studio’s reply was not in the form expected.').reply;
        // fetch reports every failure of the network as a TypeError.
        if (error instanceof TypeError)
          return new NoAnswer('unreachable', 'The connection to the agent failed.').reply;
        throw error;
      }
    },
  };
}
