import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { jsonOf } from '../base/data-file.js';
import { UserError } from '../base/errors.js';
import { textAt, valueAt } from '../base/path.js';
import { asSentence, countOf, truncate } from '../base/text.js';
import type { Timing } from '../settings/timing.js';
import { waitAskedFor } from './retry-after.js';

/** A refusal or silence of Dataverse or Graph. `status` is 0 when there was no answer. */
export class TenantError extends UserError {
  constructor(
    message: string,
    readonly status = 0,
    readonly serviceCode = '',
  ) {
    super('blocked', message);
  }

  /** The call certainly changed nothing. After any other error it may have worked. */
  get isFinal(): boolean {
    return (
      (this.status >= 400 && this.status < 500) || /Conflict|BadRequest|Forbidden/.test(this.serviceCode)
    );
  }
}

export interface TenantConnection {
  /** As messages name it. */
  service: string;
  base: string;
  headers?: Record<string, string>;
  token(): Promise<string>;
  timing: Timing;
  signal?: AbortSignal | undefined;
}

export interface TenantRequest {
  method?: 'GET' | 'POST' | 'PATCH';
  headers?: Record<string, string>;
  body?: object | Uint8Array;
  /** The answer is a file, so an `error` in it is the file's own. */
  isFile?: boolean;
  /** Throttling may arrive as a bare 401, or as a 400 that wraps the 429. */
  hidesThrottling?: boolean;
}

const TRIES = 4;
// Dataverse counts its limits over five minutes (read in December 2026), so no honest wait is longer.
const LONGEST_WAIT_MS = 300_000;

export const odataText = (text: string): string => encodeURIComponent(`'${text.replaceAll("'", "''")}'`);

function refusalIn(
  service: string,
  status: number,
  body: unknown,
  call: TenantRequest,
): TenantError | undefined {
  const error = valueAt(body, ['error']);
  if (status < 300 && !error) return undefined;
  const words = (...path: string[]): string => textAt(error, path) ?? '';
  const said = asSentence(truncate(words('message'), 400)) || 'It gave no reason.';
  const looksThrottled =
    status === 400 ? /\b429\b|too ?many ?requests/i.test(said) : status === 401 && !error;
  const meant = call.hidesThrottling && looksThrottled ? 429 : status;
  const code = `${words('code')} ${words('innerError', 'code')}`.trim();
  return new TenantError(
    `${service} refused the call (${status < 300 ? code : `status ${status}`}): ${said}`,
    meant,
    code,
  );
}

/** Calls one Microsoft service with a bearer token, a time limit and the retries that are safe. */
export class TenantHttp {
  /** How many calls were throttled so far. */
  throttled = 0;

  constructor(private readonly line: TenantConnection) {}

  async send(path: string, call: TenantRequest = {}): Promise<Buffer> {
    const { base, service, timing, signal } = this.line;
    const url = new URL(path, base);
    if (url.origin !== new URL(base).origin)
      throw new TenantError(`${service} pointed to another host, which is not sent our token.`);
    for (let tries = 1; ; tries++) {
      const [outcome, headers] = await this.once(url, call);
      if (!(outcome instanceof TenantError)) return outcome;
      if (outcome.status === 429) this.throttled++;
      // A POST that got no clear answer may have worked, so only its caller can tell whether to repeat it.
      const isPassing =
        outcome.status === 429 || (call.method !== 'POST' && [0, 502, 503, 504].includes(outcome.status));
      const waitMs = waitAskedFor(headers) ?? timing.pollMs * tries;
      if (!isPassing || tries === TRIES || waitMs > LONGEST_WAIT_MS) throw outcome;
      await sleep(waitMs, undefined, { signal });
    }
  }

  async json<Shape extends z.ZodTypeAny>(
    path: string,
    shape: Shape,
    call?: TenantRequest,
  ): Promise<z.output<Shape>> {
    const parsed = shape.safeParse(jsonOf((await this.send(path, call)).toString()));
    if (parsed.success) return parsed.data as z.output<Shape>;
    throw new TenantError(
      `${this.line.service} sent an answer that is not what its documentation describes.`,
    );
  }

  /** Every row of a collection, over all its pages. */
  async list<Shape extends z.ZodTypeAny>(
    path: string,
    row: Shape,
    call?: TenantRequest,
  ): Promise<z.output<Shape>[]> {
    const page = z.object({ value: z.array(row), '@odata.nextLink': z.string().optional() });
    const rows: z.output<Shape>[] = [];
    const seen = new Set<string>();
    for (let next: string | undefined = path; next !== undefined;) {
      if (seen.has(next)) throw new TenantError(`${this.line.service} sent the same page twice.`);
      seen.add(next);
      const found: z.output<typeof page> = await this.json(next, page, call);
      rows.push(...found.value);
      next = found['@odata.nextLink'];
    }
    return rows;
  }

  private async once(url: URL, call: TenantRequest): Promise<[Buffer | TenantError, Headers?]> {
    const { service, timing, signal } = this.line;
    const { method = 'GET', body } = call;
    const headers = {
      Accept: 'application/json',
      Authorization: `Bearer ${await this.line.token()}`,
      ...(body && { 'Content-Type': 'application/json' }),
      ...this.line.headers,
      ...call.headers,
    };
    const timeout = AbortSignal.timeout(timing.callMs);
    try {
      const response = await fetch(url, {
        method,
        headers,
        body: body instanceof Uint8Array ? body : body && JSON.stringify(body),
        redirect: 'manual',
        signal: signal ? AbortSignal.any([signal, timeout]) : timeout,
      });
      const bytes = Buffer.from(await response.arrayBuffer());
      const answer = call.isFile && response.ok ? undefined : jsonOf(bytes.toString());
      return [refusalIn(service, response.status, answer, call) ?? bytes, response.headers];
    } catch {
      signal?.throwIfAborted();
      const problem = timeout.aborted
        ? `did not answer within ${countOf(Math.ceil(timing.callMs / 1000), 'second')}`
        : 'could not be reached';
      return [new TenantError(`${service} at ${url.host} ${problem}.`)];
    }
  }
}

/** For a read of one row, where "there is none" is an answer. */
export function noneIfMissing(error: unknown): undefined {
  if (error instanceof TenantError && error.status === 404) return undefined;
  throw error;
}
