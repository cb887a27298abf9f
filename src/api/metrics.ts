import { timingSafeEqual } from 'node:crypto';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Server } from 'restify';
import { digestOf } from '../base/digest.js';
import type { Health } from '../services/operations/health.js';
import type { Config } from '../settings/config.js';
import { HttpError } from './problems.js';
import type { Served } from './trace.js';

// Teams gives an invoke five seconds, and a slow press is answered after 3.5.
const SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 3.5, 5, 15];

let ofProcess: Registry | undefined;

/** Shared by the servers of one process, since these collectors cannot be stopped. */
function processMetrics(): Registry {
  if (!ofProcess) collectDefaultMetrics({ register: (ofProcess = new Registry()) });
  return ofProcess;
}

/** Digests are of one length, so the time taken tells nothing of the token. */
function assertToken(authorization: string | undefined, token: string): void {
  const fingerprint = (text: string): Buffer => Buffer.from(digestOf(text));
  const given = /^Bearer (.*)$/i.exec(authorization ?? '')?.[1] ?? '';
  if (!timingSafeEqual(fingerprint(given), fingerprint(token)))
    throw new HttpError(401, 'Send the metrics token as a bearer token.');
}

/** Serves `/metrics`, and gives the function that counts a request. A deployment with no token has neither. */
export function addMetrics(
  server: Server,
  { identity, metricsToken }: Config,
  health: Health,
): ((served: Served) => void) | undefined {
  if (identity && metricsToken === undefined) return undefined;
  const registry = Registry.merge([processMetrics()]);
  const registers = [registry];
  const requests = new Counter({
    name: 'agentwright_http_requests_total',
    help: 'Requests that have ended.',
    labelNames: ['method', 'route', 'status'],
    registers,
  });
  const durations = new Histogram({
    name: 'agentwright_http_request_duration_seconds',
    help: 'The time from a request’s headers to the end of its answer.',
    labelNames: ['route'],
    buckets: SECONDS,
    registers,
  });
  const jobs = new Gauge({
    name: 'agentwright_jobs',
    help: 'Jobs in the store. Every server on one store reports the same ones.',
    labelNames: ['state'],
    registers,
  });
  const storeUp = new Gauge({ name: 'agentwright_store_up', help: '1 if the store answered.', registers });

  server.get('/metrics', async (request, response) => {
    if (metricsToken !== undefined) assertToken(request.headers.authorization, metricsToken);
    const counts = await health.jobCounts();
    storeUp.set(counts ? 1 : 0);
    jobs.reset();
    for (const [state, count] of Object.entries(counts ?? {})) jobs.set({ state }, count);
    response.sendRaw(200, await registry.metrics(), { 'Content-Type': registry.contentType });
  });

  return ({ method, route, status, ms }) => {
    requests.inc({ method: route === 'unmatched' ? 'any' : method, route, status });
    durations.observe({ route }, ms / 1000);
  };
}
