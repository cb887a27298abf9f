import type { IncomingMessage } from 'node:http';
import { createRemoteJWKSet, errors, type JWTPayload, jwtVerify } from 'jose';
import type { Caller } from '../../services/api/callers.js';
import type { BotIdentity } from '../../settings/config.js';
import type { Timing } from '../../settings/timing.js';
import { HttpError } from '../problems.js';

const refusal = (reason: string): HttpError => new HttpError(401, `The token was refused: ${reason}.`);

// Entra's references for the claims of access tokens and ID tokens, read in December 2026.
function callerOf(claims: JWTPayload, ourTenantId: string): Caller {
  const first = (...names: string[]): string =>
    names.map((name) => claims[name]).find((value) => typeof value === 'string') ?? '';
  const [tenantId, id] = [first('tid').toLowerCase(), first('oid').toLowerCase()];
  if (tenantId && tenantId !== ourTenantId) throw refusal('it is for another tenant');

  // Only a person's access token has scopes, and only an access token names the client that asked for it.
  const hasScopes = first('scp') !== '';
  const isApplication = claims.idtyp === 'app' || (!hasScopes && first('azp', 'appid') !== '');
  if (!hasScopes && !isApplication && first('sub', 'nonce'))
    throw refusal('it is an ID token, and an access token is needed');

  return {
    actor: { tenantId, id, name: first('name', 'preferred_username', 'upn') || 'Someone' },
    account: `${tenantId} ${id}`,
    // A token with no ids is still good for what needs no owner, such as a check.
    isPerson: !isApplication && tenantId !== '' && id !== '',
  };
}

/** Accepts Entra access tokens, of version 1 or 2, that our tenant issued for this app or one of `audiences`. */
export function entraAuthentication(
  { authority, tenantId, appId }: BotIdentity,
  audiences: readonly string[],
  { signingKeysMs }: Timing,
): (request: IncomingMessage) => Promise<Caller> {
  const keys = createRemoteJWKSet(new URL(`${authority}/${tenantId}/discovery/v2.0/keys`), {
    timeoutDuration: signingKeysMs,
  });
  const expected = {
    issuer: [`${authority}/${tenantId}/v2.0`, `https://sts.windows.net/${tenantId}/`],
    audience: [appId, `api://${appId}`, `api://botid-${appId}`, ...audiences],
    algorithms: ['RS256'],
    requiredClaims: ['exp'],
  };
  return async ({ headers }) => {
    const token = /^Bearer (\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (token === undefined)
      throw new HttpError(401, 'Send an Entra access token for this app as a bearer token.');
    try {
      return callerOf((await jwtVerify(token, keys, expected)).payload, tenantId);
    } catch (error) {
      if (!(error instanceof errors.JOSEError) || error instanceof errors.JWKSTimeout) throw error;
      throw refusal(error.message);
    }
  };
}
