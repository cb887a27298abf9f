import { TokenCredentials } from 'botframework-connector';
import { UserTokenClientImpl } from 'botframework-connector/lib/auth/userTokenClientImpl.js';
import { credentialFor } from '../fakes/credential.js';
import { TEST_TIMING } from './timing.js';

/** Keeps every way out on loopback, and the waits short. */
export function tenantTransports(tenantId, graphUrl) {
  return {
    credential: credentialFor(tenantId),
    tokenService: new UserTokenClientImpl('bot', new TokenCredentials('token-of-the-bot'), graphUrl),
    web: { resolve: async () => [] },
    // A test that asks an agent brings a route of its own. Any other that tried would be a fault of this fake.
    agentRoute: { environmentUrl: () => graphUrl, fallbackUrl: graphUrl, wait: async () => {} },
    timing: { ...TEST_TIMING, pollMs: 2, reviewMs: 100 },
  };
}
