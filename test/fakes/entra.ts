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
  const signed = new Map();
  function sign(claims, signingKey) {
    const payload = { exp: (Math.floor(Date.now() / 60_000) + 11) * 60, ...claims };
    const withKey = (secret) =>
      new SignJWT(payload).setProtectedHeader({ alg: 'RS256', kid: key.kid }).sign(secret);
    if (signingKey) return withKey(signingKey);
    // As a client does, a caller keeps its token for a while.
    const text = JSON.stringify(payload);
    if (!signed.has(text)) signed.set(text, withKey(privateKey));
    return signed.get(text);
  }
  return { ...server, sign };
}
