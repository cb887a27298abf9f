import type { Request, Server } from 'restify';
import type { Services } from '../../services/index.js';
import type { Config } from '../../settings/config.js';
import { entraAuthentication } from './bearer.js';
import { openApiDocument } from './description.js';
import { BASE_PATH } from './route.js';
import { ROUTES } from './routes/index.js';
import { send, serve, type Setting } from './serve.js';

export function addApiRoutes(server: Server, config: Config, services: Services): void {
  const { identity, apiAudiences, publicUrl } = config;
  // Only local mode has no public address, and there the host has been checked.
  const baseOf = ({ headers }: Request): string => publicUrl ?? `http://${headers.host ?? ''}`;
  const setting: Setting = {
    services,
    identify: identity
      ? entraAuthentication(identity, apiAudiences, services.timing)
      : (_request, named) => services.callers.local(named),
    baseOf,
    isListening: () => server.server.listening,
  };
  for (const route of Object.values(ROUTES).flat()) {
    const path = BASE_PATH + route.path.replace(/\{(\w+)\}/g, ':$1');
    server[route.method === 'delete' ? 'del' : route.method](path, serve(route, setting));
  }

  // It needs no token, since it tells a client how to get one.
  const signIn = identity && { ...identity, audience: apiAudiences[0] ?? identity.appId };
  let described: { baseUrl: string; body: string } | undefined;
  server.get(`${BASE_PATH}/openapi.json`, async (request, response) => {
    const baseUrl = baseOf(request);
    if (described?.baseUrl !== baseUrl)
      described = { baseUrl, body: JSON.stringify(openApiDocument(ROUTES, { baseUrl, signIn })) };
    const headers = { 'Content-Type': 'application/json' };
    await send(request, response, { status: 200, headers, body: described.body });
  });
}
