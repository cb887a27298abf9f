import type { Server as HttpServer } from 'node:http';
import type { Logger } from 'pino';
import restify, { type Request, type Response, type Server, type ServerOptions } from 'restify';
import type { Services } from '../services/index.js';
import type { Config } from '../settings/config.js';
import { addAgentLinkRoute } from './agent-links.js';
import { addDownloadRoutes } from './downloads.js';
import { addHealthRoutes } from './health.js';
import { assertLocalRequest } from './local-guard.js';
import { addMessageRoute, type MessageHandler } from './messages.js';
import { addMetrics } from './metrics.js';
import { problemOf, sendProblem } from './problems.js';
import { addSetupSheetRoutes } from './setup-sheets.js';
import { traceRequests } from './trace.js';
import { addUploadRoutes } from './uploads.js';
import { addApiRoutes } from './v1/index.js';

/** Node's five seconds are less than a proxy keeps a connection, so a request could be sent on one that is closing. */
const IDLE_CONNECTION_MS = 75_000;

export function createServer(
  config: Config,
  services: Services,
  handleMessage: MessageHandler,
  log: Logger,
): Server {
  const { identity } = config;
  // restify's own lines can hold a whole request. Its types still name bunyan, though it takes pino.
  const silent = log.child({}, { level: 'silent' }) as unknown as ServerOptions['log'];
  const server = restify.createServer({ name: 'agentwright', maxParamLength: 1000, log: silent });
  (server.server as HttpServer).keepAliveTimeout = IDLE_CONNECTION_MS;

  traceRequests(server, log, addMetrics(server, config, services.health));
  server.pre((request, response, next) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cache-Control', 'no-store');
    // A signed link must not travel on in a Referer header.
    response.setHeader('Referrer-Policy', 'same-origin');
    try {
      if (!identity) assertLocalRequest(request);
    } catch (error) {
      next(error);
      return;
    }
    next();
  });

  server.on('restifyError', (request: Request, response: Response, error: unknown, done: () => void) => {
    const problem = problemOf(error, log);
    if (!response.headersSent)
      sendProblem(response, problem, request.headers.accept?.includes('text/html') ?? false);
    done();
  });

  addHealthRoutes(server, services.health);
  if (config.role === 'worker') return server;
  addMessageRoute(server, handleMessage, !identity);
  addApiRoutes(server, config, services);
  addAgentLinkRoute(server, config);
  addDownloadRoutes(server, services);
  addUploadRoutes(server, services);
  addSetupSheetRoutes(server, services);
  return server;
}
