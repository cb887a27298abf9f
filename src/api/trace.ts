import type { Logger } from 'pino';
import type { Route, Server } from 'restify';
import { correlated, correlationId, noteInLog } from '../log.js';

/** A request that has ended. Each text comes from a closed list, so none can hold a link or a user's words. */
export interface Served {
  method: string;
  /** The pattern, such as `/files/:id`. */
  route: string;
  status: number;
  ms: number;
}

const PROBES = ['/healthz', '/readyz', '/metrics'];
// By custom, the status of a request whose caller left before the answer.
const ABANDONED = 499;

function levelOf({ route, status }: Served): 'debug' | 'info' | 'error' {
  if (status >= 500) return 'error';
  return status === 200 && PROBES.includes(route) ? 'debug' : 'info';
}

/** Gives each request an id, and one line in the log. Add it before any other handler. */
export function traceRequests(
  server: Server,
  log: Logger,
  count: ((served: Served) => void) | undefined,
): void {
  server.pre((request, response, next) => {
    const start = performance.now();
    correlated(() => {
      const id = correlationId();
      // Taken here, because a stream's events run in the context of the connection, not of the request.
      const notes = noteInLog({ correlationId: id });
      response.setHeader('X-Correlation-Id', id);
      response.once('close', () => {
        const served = {
          method: request.method ?? '',
          route: String((request.getRoute() as Route | undefined)?.path ?? 'unmatched'),
          status: response.headersSent ? response.statusCode : ABANDONED,
          ms: Math.round((performance.now() - start) * 10) / 10,
        };
        log[levelOf(served)]({ ...served, ...notes }, 'A request ended');
        count?.(served);
      });
      next();
    });
  });
}
