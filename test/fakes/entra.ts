import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { startJsonServer } from './http.js';

// One pair for all: botbuilder remembers keys by their address, and a later fake may get the same port.
const KEYS = generateKeyPair('RS256');

/** Publishes one signing key as both Entra and the Bot Framework do, and signs tokens with it. */
export async function startEntra() {
  const { publicKey, privateKey } = await KEYS;
  const key = { ...(await exportJWK(publicKey)), kid: 'key-1', use: 'sig', endorsements: ['msteams'] };
  const server = await startJsonServer(({ url }) => {
    if (url.pathname === '/.well-known/openidconfiguration') return [200, { jwks_uri: `${url.origin}/keys` }];
    return url.pathname.endsWith('/keys') ? [200, { keys: [key] }] : [404, {}];
  });
  const sign = (claims, signingKey = privateKey) =>
    new SignJWT({ exp: Math.floor(Date.now() / 1000) + 600, ...claims })
      .setProtectedHeader({ alg: 'RS256', kid: key.kid })
      .sign(signingKey);
  return { ...server, sign };
}
