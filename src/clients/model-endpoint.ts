import type { TokenCredential } from '@azure/identity';
import type { z } from 'zod';
import { jsonOf } from '../base/data-file.js';
import { UserError } from '../base/errors.js';
import { countOf } from '../base/text.js';
import type { ModelConfig } from '../settings/config.js';

/** Our own limit. A hundred large vectors come to about 7 MB. */
const RESPONSE_BYTES = 32 * 1024 * 1024;

export const NONSENSE = 'gave an answer that I could not use';

/** It carries no cause, since an endpoint's error may repeat what the user wrote. */
export function modelFailure(what: string): UserError {
  return new UserError('blocked', `The language model ${what}.`);
}

function refusal(status: number): UserError {
  if (status === 429) return modelFailure('is too busy at the moment');
  if (status === 401 || status === 403) return modelFailure('did not accept this server’s sign-in');
  if (status === 404) return modelFailure('was not found under its configured address and name');
  return modelFailure(`refused the request (status ${status})`);
}

async function boundedText(body: AsyncIterable<Uint8Array> | null): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    if (size > RESPONSE_BYTES) throw modelFailure(NONSENSE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

/** The way to the configured endpoint: its addresses, its sign-in and its time limit. It never retries. */
export class ModelEndpoint {
  constructor(
    readonly config: ModelConfig,
    private credential?: TokenCredential,
  ) {}

  /** One limit for all of `work`: signing in, every request and every answer's body. */
  async inTime<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const { seconds } = this.config;
    const controller = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        reject(modelFailure(`did not answer within ${countOf(seconds, 'second')}`));
      }, seconds * 1000);
    });
    try {
      return await Promise.race([work(controller.signal), late]);
    } catch (error) {
      throw error instanceof UserError ? error : modelFailure('could not be reached');
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
  }

  async post<Answer>(
    operation: 'chat/completions' | 'embeddings',
    body: { model: string; [field: string]: unknown },
    shape: z.ZodType<Answer, z.ZodTypeDef, unknown>,
    signal: AbortSignal,
  ): Promise<Answer> {
    const response = await fetch(this.addressOf(operation, body.model), {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...(await this.signIn(signal)) },
      body: JSON.stringify(body),
      // A redirect would carry the key to another host.
      redirect: 'manual',
      signal,
    });
    if (!response.ok) throw refusal(response.status);
    const answer = shape.safeParse(jsonOf(await boundedText(response.body)));
    if (!answer.success) throw modelFailure(NONSENSE);
    return answer.data;
  }

  /** Portals hand out the host alone, a base address, a Foundry project's or an operation's whole one. Each will do. */
  private addressOf(operation: string, model: string): URL {
    const url = new URL(this.config.endpoint);
    const base = url.pathname.replace(/\/$/, '').replace(/\/(?:chat\/completions|embeddings|responses)$/, '');
    if (this.config.kind === 'openai') {
      url.pathname = `${base || '/v1'}/${operation}`;
      return url;
    }
    const root = base.replace(/\/openai(?:\/v1|\/deployments\/[^/]+)?$/, '');
    const resource = root.replace(/\/api\/projects\/[^/]+$/, '');
    // A dated version refuses newer models, so one is used only where the setting asks for it.
    const isDated = url.searchParams.has('api-version') && resource === root && !base.endsWith('/v1');
    if (!isDated && !base.endsWith('/v1')) url.searchParams.delete('api-version');
    url.pathname = `${resource}/openai/${isDated ? `deployments/${encodeURIComponent(model)}` : 'v1'}/${operation}`;
    return url;
  }

  private async signIn(abortSignal: AbortSignal): Promise<Record<string, string>> {
    const { kind, key, endpoint } = this.config;
    if (kind === 'openai') return key === undefined ? {} : { Authorization: `Bearer ${key}` };
    if (key !== undefined) return { 'api-key': key };
    this.credential ??= new (await import('@azure/identity')).DefaultAzureCredential();
    const cloud = /\.azure\.(us|cn)$/.exec(new URL(endpoint).hostname)?.[1] ?? 'com';
    const access = await this.credential
      .getToken(`https://cognitiveservices.azure.${cloud}/.default`, { abortSignal })
      .catch(() => null);
    if (!access) throw modelFailure('has no key, and this server could not sign in to Azure');
    return { Authorization: `Bearer ${access.token}` };
  }
}
