import type { Server } from 'restify';
import type { Health } from '../services/operations/health.js';

export function addHealthRoutes(server: Server, health: Health): void {
  server.get('/healthz', (_request, response, next) => {
    response.json(200, { status: 'ok' });
    next();
  });

  server.get('/readyz', async (_request, response) => {
    if (!server.server.listening) response.json(503, { status: 'draining' });
    else if (await health.isStoreReachable()) response.json(200, { status: 'ok' });
    else response.json(503, { status: 'store-unreachable' });
  });
}
