import { setTimeout as sleep } from 'node:timers/promises';
import type { Request, Response, Server } from 'restify';
import { z } from 'zod';
import { UserError } from '../../brief/errors.js';
import type { Build } from '../../services/builds/build-record.js';
import { buildStatus } from '../../services/builds/build-status.js';
import { progressLine } from '../../services/builds/build-steps.js';
import type { Actor } from '../../services/context.js';
import type { Services } from '../../services/index.js';
import type { Authenticate } from './bearer.js';
import { readBody } from '../body.js';
import { pathParameter, queryParameter } from '../parameters.js';

const BODY_BYTES = 1024 * 1024;
const STREAM_POLL_MS = 200;

const quick = z.boolean().default(false);

async function bodyOf<Shape extends z.ZodRawShape>(
  request: Request,
  fields: Shape,
): Promise<z.output<z.ZodObject<Shape>>> {
  const text = (await readBody(request, BODY_BYTES)).toString().trim();
  let json: unknown;
  try {
    json = JSON.parse(text || '{}');
  } catch (cause) {
    throw new UserError('invalid-input', 'The body is not JSON.', { cause });
  }
  const parsed = z.object(fields).strict().safeParse(json);
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(
    ({ path, message }) => `${path.join('.') || 'The body'}: ${message}.`,
  );
  throw new UserError('invalid-input', problems.join(' '));
}

/** Writes a line for each change of step, until the build ends or waits for a person. */
async function stream(server: Server, response: Response, look: () => Promise<Build>): Promise<void> {
  let build = await look();
  response.writeHead(200, { 'Content-Type': 'text/plain; charset=utf-8' });
  const written = new Map<string, string>();
  try {
    for (; !response.destroyed && server.server.listening; build = await look()) {
      for (const change of build.steps) {
        const line = progressLine(change);
        if (written.get(change.step) !== line) response.write(`${line}\n`);
        written.set(change.step, line);
      }
      if (build.state !== 'queued' && build.state !== 'running') {
        response.write(
          build.pause ? `##AUTH_REQUIRED## ${JSON.stringify(build.pause)}\n` : '##BUILD_COMPLETE##\n',
        );
        return;
      }
      await sleep(STREAM_POLL_MS);
    }
  } finally {
    response.end();
  }
}

export function addBuildRoutes(
  server: Server,
  { builds, deployments }: Services,
  authenticate: Authenticate | undefined,
): void {
  const onBuild = async (request: Request): Promise<[Actor, string]> => {
    const id = pathParameter(request, 'id');
    return [await (authenticate?.(request) ?? deployments.localOwner((await builds.record(id)).agentId)), id];
  };
  const onAgent = async (request: Request): Promise<[Actor, string]> => {
    const id = pathParameter(request, 'id');
    return [await (authenticate?.(request) ?? deployments.localOwner(id)), id];
  };

  server.get('/api/v1/builds/:id', async (request, response) => {
    const [actor, id] = await onBuild(request);
    if ([null, 'false'].includes(queryParameter(request, 'stream')))
      response.json(200, buildStatus(await builds.view(actor, id)));
    else await stream(server, response, () => builds.view(actor, id));
  });

  const actions: Record<string, (actor: Actor, id: string, request: Request) => Promise<Build>> = {
    cancel: (actor, id) => builds.cancel(actor, id),
    retry: (actor, id) => builds.retry(actor, id),
    continue: async (actor, id, request) =>
      builds.continue(actor, id, (await bodyOf(request, { key: z.string().max(200) })).key),
    rebuild: async (actor, id, request) => builds.again(actor, id, (await bodyOf(request, { quick })).quick),
  };
  for (const [name, act] of Object.entries(actions)) {
    server.post(`/api/v1/builds/:id/${name}`, async (request, response) => {
      response.json(200, buildStatus(await act(...(await onBuild(request)), request)));
    });
  }

  server.get('/api/v1/agents/:id/builds', async (request, response) => {
    response.json(200, { builds: (await builds.history(...(await onAgent(request)), 50)).map(buildStatus) });
  });

  server.post('/api/v1/agents/:id/guard', async (request, response) => {
    const [actor, id] = await onAgent(request);
    const body = await bodyOf(request, { environment: z.string().max(200), quick });
    response.json(200, await deployments.guard(actor, id, body.environment, body.quick));
  });
}
