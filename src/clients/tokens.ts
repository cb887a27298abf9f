import type { TokenCredential } from '@azure/identity';
import { jsonOf } from '../base/data-file.js';
import { messageOf } from '../base/errors.js';
import { isList, valueAt } from '../base/path.js';
import { asSentence, truncate } from '../base/text.js';
import type { BotIdentity } from '../settings/config.js';
import { TenantError } from './tenant-http.js';

export type { TokenCredential };

export interface AppToken {
  token: string;
  expiresAt: number;
  /** Undefined for a token that cannot be read. */
  tenantId: string | undefined;
  /** The application permissions that were granted. */
  roles: readonly unknown[];
}

const RENEW_BEFORE_MS = 300_000;
const SIGN_IN_MS = 60_000;

export const isExpiring = ({ expiresAt }: AppToken): boolean => expiresAt - Date.now() < RENEW_BEFORE_MS;

/** The bot's own identity, or in local mode whoever ran `az login`. */
async function credentialOf(identity: BotIdentity | undefined): Promise<TokenCredential> {
  const { AzureCliCredential, ClientSecretCredential, ManagedIdentityCredential } =
    await import('@azure/identity');
  if (!identity) return new AzureCliCredential({ processTimeoutInMs: SIGN_IN_MS });
  const { tenantId, appId, password, authority } = identity;
  return password === undefined
    ? new ManagedIdentityCredential({ clientId: appId })
    : new ClientSecretCredential(tenantId, appId, password, { authorityHost: authority });
}

/** The server's own tokens, each kept until it is about to expire. */
export class AppTokens {
  private readonly kept = new Map<string, AppToken>();

  constructor(
    private readonly identity: BotIdentity | undefined,
    private credential?: TokenCredential,
  ) {}

  async for(resource: string): Promise<AppToken> {
    const kept = this.kept.get(resource);
    if (kept && !isExpiring(kept)) return kept;
    try {
      this.credential ??= await credentialOf(this.identity);
      const abortSignal = AbortSignal.timeout(SIGN_IN_MS);
      const given = await this.credential.getToken(`${resource}/.default`, { abortSignal });
      if (!given) throw new Error('No token was issued');
      const claims = jsonOf(Buffer.from(given.token.split('.')[1] ?? '', 'base64url').toString());
      const tid = valueAt(claims, ['tid']);
      const tenantId = typeof tid === 'string' ? tid.toLowerCase() : undefined;
      const roles = valueAt(claims, ['roles']);
      const token = {
        token: given.token,
        expiresAt: given.expiresOnTimestamp,
        tenantId,
        roles: isList(roles) ? roles : [],
      };
      this.kept.set(resource, token);
      return token;
    } catch (error) {
      if (kept && kept.expiresAt > Date.now()) return kept;
      throw new TenantError(
        `Agentwright could not sign in: ${asSentence(truncate(messageOf(error), 300))}`,
        401,
      );
    }
  }
}
