import { randomUUID } from 'node:crypto';
import type { Request, Response } from 'restify';
import { digestOf } from '../../base/digest.js';
import { assertPerson, type Caller, type Named } from '../../services/api/callers.js';
import type { KeyedRequest } from '../../services/api/idempotency.js';
import type { Services } from '../../services/index.js';
import { readRequestBody } from '../body.js';
import { HttpError } from '../problems.js';
import type { ApiResponse } from './answers.js';
import { parsed } from './bodies.js';
import { HEADERS, routeParameters, tagsIn, z } from './fields.js';
import { BASE_PATH, type Route, takesKey } from './route.js';

/** What a route needs from the server around it. */
export interface Setting {
  services: Services;
  identify(request: Request, named: Named): Promise<Caller>;
  /** The address at which callers reach the server. */
  baseOf(request: Request): string;
  isListening(): boolean;
}

export async function send(request: Request, response: Response, reply: ApiResponse): Promise<void> {
  const { status, headers, body } = reply;
  if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
    response.writeHead(status, headers);
    try {
      for await (const line of body) response.write(line);
    } finally {
      response.end();
    }
    return;
  }
  if (request.method === 'GET') {
    const tag = headers.ETag ?? `"${digestOf(body).slice(0, 32)}"`;
    response.setHeader('ETag', tag);
    const known = tagsIn(request.headers['if-none-match']);
    if (known.includes(tag) || known.includes('*')) {
      response.send(304);
      return;
    }
  }
  const bytes = Buffer.from(body);
  response.sendRaw(status, bytes, { ...headers, 'Content-Length': String(bytes.length) });
}

async function admit({ callers }: Services, route: Route, caller: Caller): Promise<void> {
  const retryAfterSeconds = await callers.secondsToWait(caller);
  if (retryAfterSeconds > 0)
    throw new HttpError(429, `Too many requests. Try again in ${retryAfterSeconds} s.`, {
      retryAfterSeconds,
    });
  if (!route.forApplications) assertPerson(caller);
}

async function replyOnce(
  { callers }: Services,
  request: KeyedRequest,
  work: (newId: string) => Promise<ApiResponse>,
): Promise<ApiResponse> {
  const outcome = await callers.once(request, work);
  switch (outcome.kind) {
    case 'done':
      return outcome.answer;
    case 'replayed':
      return { ...outcome.answer, headers: { ...outcome.answer.headers, 'Idempotent-Replayed': 'true' } };
    case 'reused':
      throw new HttpError(422, 'That Idempotency-Key was used for another request.', { code: 'key-reused' });
    case 'busy':
      throw new HttpError(409, 'The first request with that Idempotency-Key has not ended yet.', {
        code: 'key-in-use',
        retryAfterSeconds: 5,
      });
  }
}

/** Everything between a request and its route's handler, and between the handler and the response. */
export function serve(
  route: Route,
  setting: Setting,
): (request: Request, response: Response) => Promise<void> {
  const { services } = setting;
  const inPath = routeParameters(route.path);
  const inQuery = z.object({ ...route.query, ...route.answer.paging });
  // A list that passed over a misspelt filter would give a wrong answer that looks right.
  const querySchema = route.query && route.answer.paging ? inQuery.strict() : inQuery;

  return async (request, response) => {
    const caller = await setting.identify(request, inPath.safeParse(request.params).data ?? {});
    await admit(services, route, caller);

    const base = setting.baseOf(request) + BASE_PATH;
    const url = new URL(setting.baseOf(request) + request.getPath());
    url.search = request.getQuery();
    const parameters = parsed(inPath, request.params, 'The path', 'not-found');
    // Copilot sends an empty value for what it leaves open. Only a switch, such as `?stream`, means something by it.
    const given = [...url.searchParams].filter(([, value]) => value !== '' || !route.answer.paging);
    const {
      limit = 0,
      skip = 0,
      ...query
    } = parsed(querySchema, Object.fromEntries(given), 'The query') as {
      limit?: number;
      skip?: number;
    };
    const ifMatch = request.headers['if-match'] ?? '';
    if (route.needsIfMatch && !ifMatch)
      throw new HttpError(428, 'Send If-Match with the ETag of the brief that you changed, or * for any.');
    const bytes = route.body ? await readRequestBody(request, route.body.maxBytes) : Buffer.alloc(0);

    const page = { skip, count: limit + 1 };
    const isOpen = (): boolean => !response.destroyed && setting.isListening();
    const call = {
      ...parameters,
      actor: caller.actor,
      query,
      body: route.body?.read(bytes),
      page,
      ifMatch,
      isOpen,
    };
    const work = async (newId: string): Promise<ApiResponse> =>
      route.answer.reply(await route.handle(services, { ...call, newId }), { base, url, page });

    const sentKey = takesKey(route) ? request.headers['idempotency-key'] : undefined;
    const key = parsed(HEADERS['Idempotency-Key'], sentKey, 'Idempotency-Key');
    if (key === undefined) return send(request, response, await work(randomUUID()));
    const fingerprint = digestOf(`${url.pathname}${url.search} ${digestOf(bytes)}`);
    return send(
      request,
      response,
      await replyOnce(services, { caller: caller.account, key, fingerprint }, work),
    );
  };
}
