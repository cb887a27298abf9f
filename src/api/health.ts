import type { Server } from 'restify';
import type { Health } from '../services/operations/health.js';

export function addHealthRoutes(server: Server, health: Health): void {
  server.get('/healthz', (_request, response, next) => {
    response.json(200, { status: 'ok' });
    next();
  });

  server.get('/readyz', async (_request, response) => {
    const status = server.server.listening ? ((await health.storeTrouble()) ?? 'ok') : 'draining';
    response.json(status === 'ok' ? 200 : 503, { status });
  });
}
