import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { startApp } from '../../src/app.js';
import { loadConfig } from '../../src/settings/config.js';
import { startConnector } from '../fakes/connector.js';
import { startEntra } from '../fakes/entra.js';
import { startGraph } from '../fakes/graph.js';
import { person } from './person.js';
import { inStore, migratedStoreSettings } from './store.js';
import { tenantTransports } from './tenant-transports.js';
import { TEST_TIMING } from './timing.js';

const { TokenCredentials } = createRequire(import.meta.url)('botframework-connector');

export const TENANT_ID = '11111111-1111-4111-8111-111111111111';
export const APP_ID = '22222222-2222-4222-8222-222222222222';
export const PUBLIC_URL = 'https://agentwright.contoso.com';
const BOT_TOKEN = 'token-of-the-bot';

/** Stands in for Entra's token endpoint, which botbuilder reaches only at Microsoft's own address. */
const botCredentials = {
  isValidAppId: async (appId) => appId === APP_ID,
  isAuthenticationDisabled: async () => false,
  createCredentials: async () => new TokenCredentials(BOT_TOKEN),
};

function tenantSettings(entra, approvers) {
  return {
    MicrosoftAppId: APP_ID,
    MicrosoftAppTenantId: TENANT_ID,
    MicrosoftAppPassword: 'unused',
    ToBotFromChannelOpenIdMetadataUrl: `${entra.url}/.well-known/openidconfiguration`,
    AGENTWRIGHT_AUTHORITY: entra.url,
    AGENTWRIGHT_PUBLIC_URL: PUBLIC_URL,
    AGENTWRIGHT_APPROVERS: approvers.join(','),
  };
}

/**
 * The real server on a real store, with a fake Teams around it. It is in local mode, unless `approvers` are named:
 * then it has an identity, and every activity carries a signed token. Its Graph is then a fake, which knows each
 * `person`; a test may bring its own `graph`. `start` may launch the server in another way.
 */
export async function startWorld({ approvers, env = {}, transports = {}, start, graph: given } = {}) {
  const graph = given ?? (approvers && (await startGraph()));
  const entra = approvers && (await startEntra());
  const connector = await startConnector({ token: entra && BOT_TOKEN });
  const settings = {
    PORT: '0',
    ...(await migratedStoreSettings()),
    AGENTWRIGHT_LOG_LEVEL: process.env.AGENTWRIGHT_LOG_LEVEL ?? 'silent',
    AGENTWRIGHT_MODEL_SECONDS: '120',
    // Tests poll.
    AGENTWRIGHT_API_REQUESTS_PER_MINUTE: '1000000',
    ...(entra && tenantSettings(entra, approvers)),
    ...(graph && { AGENTWRIGHT_GRAPH_URL: graph.url }),
    ...env,
  };
  const { credential, tokenService } = graph ? tenantTransports(TENANT_ID, graph.url) : {};
  const launch = (timing) =>
    start?.(settings) ??
    startApp(loadConfig(settings), {
      ...(entra && { botCredentials, credential, tokenService }),
      ...transports,
      timing: { ...TEST_TIMING, ...transports.timing, ...timing },
    });

  const world = {
    tenantId: TENANT_ID,
    connector,
    entra,
    graph,
    settings,
    app: await launch(),

    person(name, options) {
      const made = person(world, name, options);
      const isOurs = (options?.tenantId ?? TENANT_ID) === TENANT_ID;
      if (isOurs) graph?.users.set(made.id, { ...graph.users.get(made.id), name });
      return made;
    },

    async deliver(activity) {
      const token = await entra?.sign({
        iss: 'https://api.botframework.com',
        aud: APP_ID,
        serviceurl: activity.serviceUrl,
      });
      const headers = {
        'Content-Type': 'application/json',
        ...(token && { Authorization: `Bearer ${token}` }),
      };
      return fetch(`${world.app.url}/api/messages`, {
        method: 'POST',
        headers,
        body: JSON.stringify(activity),
      });
    },

    /** The id of the card with which the bot last answered in a personal chat. */
    async latestReplyId(chatId) {
      const session = await inStore(settings, (db) =>
        db.selectFrom('sessions').selectAll().where('conversationId', '=', chatId).executeTakeFirst(),
      );
      return session && JSON.parse(session.stateJson).cardId;
    },

    /** Follows a link of a card to the running server, whichever host and port it names. */
    follow(link, init) {
      const { pathname, search } = new URL(link);
      return fetch(`${world.app.url}${pathname}${search}`, init);
    },

    /** `timing` holds until the next restart. */
    async restart(timing) {
      await world.app.stop();
      world.app = await launch(timing);
    },

    async stop() {
      await world.app.stop();
      await Promise.all([connector.close(), entra?.close(), graph?.close()]);
      assert.deepEqual([...connector.faults, ...(graph?.faults ?? [])], []);
    },
  };
  return world;
}

/** A world of its own for each test of the suite. The object that it gives stands for the current one. */
export function useWorld(options = {}) {
  let world;
  beforeEach(async () => {
    world = await startWorld(typeof options === 'function' ? await options() : options);
  });
  afterEach(() => world.stop());
  return new Proxy({}, { get: (_, key) => world[key] });
}
