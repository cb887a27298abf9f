import type { IncomingMessage } from 'node:http';
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';
import type { BotIdentity } from '../../config.js';
import type { Actor } from '../../services/context.js';
import { HttpError } from '../problems.js';

export type Authenticate = (request: IncomingMessage) => Promise<Actor>;

/** Accepts Entra access tokens, of version 1 or 2, that our tenant issued for this app. */
export function entraAuthentication({ authority, tenantId, appId }: BotIdentity): Authenticate {
  const keys = createRemoteJWKSet(new URL(`${authority}/${tenantId}/discovery/v2.0/keys`));
  const expected = {
    issuer: [`${authority}/${tenantId}/v2.0`, `https://sts.windows.net/${tenantId}/`],
    audience: [appId, `api://${appId}`, `api://botid-${appId}`],
    algorithms: ['RS256'],
    requiredClaims: ['exp'],
  };
  return async ({ headers }) => {
    const token = /^Bearer (\S+)$/i.exec(headers.authorization ?? '')?.[1];
    if (token === undefined)
      throw new HttpError(401, 'Send an Entra access token for this app as a bearer token.');
    try {
      const { oid, tid, name } = (await jwtVerify(token, keys, expected)).payload;
      // A token with no ids is still good for what needs no owner, such as a check.
      const textOf = (claim: unknown): string => (typeof claim === 'string' ? claim : '');
      return { tenantId: textOf(tid).toLowerCase(), id: textOf(oid).toLowerCase(), name: textOf(name) };
    } catch (error) {
      if (!(error instanceof errors.JOSEError) || error instanceof errors.JWKSTimeout) throw error;
      throw new HttpError(401, `The token was refused: ${error.message}.`);
    }
  };
}
