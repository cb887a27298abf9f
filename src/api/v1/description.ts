import { OpenApiGeneratorV3, type ResponseConfig, type RouteConfig } from '@asteasolutions/zod-to-openapi';
import { PROBLEM_CODES } from '../problems.js';
import { count, HEADERS, keyOf, routeParameters, z } from './fields.js';
import { BASE_PATH, type Route, takesKey } from './route.js';

/** Where the server is, and where its callers sign in. Local mode has no sign-in. */
export interface ApiHost {
  baseUrl: string;
  signIn: { authority: string; tenantId: string; audience: string } | undefined;
}

const problem = z
  .object({
    status: count,
    title: z.string(),
    detail: z.string().describe('What went wrong and what to do, in words that can be shown to a person.'),
    code: keyOf(PROBLEM_CODES).describe('Stable. More may be added.'),
    correlationId: z.string().describe('Finds the request in the server’s log.'),
    retryAfterSeconds: count.optional(),
  })
  .openapi('Problem', { description: 'Problem details, as in RFC 9457.' });

const contentOf = (schemas: Record<string, z.ZodTypeAny>): NonNullable<ResponseConfig['content']> =>
  Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));

function responsesOf(route: Route): RouteConfig['responses'] {
  const { answer, method } = route;
  const headers = Object.entries({
    ...(method === 'get' && { ETag: 'For If-None-Match.' }),
    ...(takesKey(route) && {
      'Idempotent-Replayed': '`true` when this is the answer to an earlier request.',
    }),
    ...answer.headers,
  }).map(([name, description]) => [name, { description, schema: { type: 'string' } }] as const);
  const refusal = (description: string): ResponseConfig => ({
    description,
    content: contentOf({ 'application/problem+json': problem }),
  });
  return {
    [answer.status]: {
      description: answer.description,
      headers: Object.fromEntries(headers),
      content: contentOf(answer.schemas),
    },
    // Not declared as a parameter, which Copilot would ask its model to fill in.
    ...(method === 'get' && { 304: { description: 'The ETag in If-None-Match still holds.' } }),
    ...(route.needsIfMatch && { 412: refusal('There is a newer revision. Nothing was saved.') }),
    default: refusal('A refusal or a fault. `code` says which.'),
  };
}

function operationOf(route: Route, tag: string): RouteConfig {
  const { id, method, path, summary, description, body } = route;
  return {
    ...{ operationId: id, method, path, summary, ...(description && { description }), tags: [tag] },
    request: {
      params: routeParameters(path),
      query: z.object({ ...route.query, ...route.answer.paging }),
      headers: z.object(HEADERS).pick({
        ...(route.needsIfMatch && { 'If-Match': true }),
        ...(takesKey(route) && { 'Idempotency-Key': true }),
      }),
      ...(body && {
        body: {
          ...(body.description && { description: body.description }),
          required: body.isRequired,
          content: contentOf(body.schemas),
        },
      }),
    },
    responses: responsesOf(route),
  };
}

/** The OpenAPI 3.0 description of the routes, which are grouped by their tag. */
export function openApiDocument(
  groups: Record<string, readonly Route[]>,
  { baseUrl, signIn }: ApiHost,
): object {
  const routes = Object.entries(groups).flatMap(([tag, members]) =>
    members.map((route) => ({ type: 'route' as const, route: operationOf(route, tag) })),
  );
  const document = new OpenApiGeneratorV3(routes).generateDocument({
    openapi: '3.0.3',
    info: {
      title: 'Agentwright',
      version: '1',
      description: 'Checks, approves, builds, tests and finds an organisation’s Copilot agents.',
    },
    servers: [{ url: baseUrl + BASE_PATH }],
    tags: Object.keys(groups).map((name) => ({ name })),
  });
  if (!signIn) return document;
  const endpoint = `${signIn.authority}/${signIn.tenantId}/oauth2/v2.0`;
  const scope = `${signIn.audience}/.default`;
  const authorizationCode = {
    authorizationUrl: `${endpoint}/authorize`,
    tokenUrl: `${endpoint}/token`,
    scopes: { [scope]: 'Act as the person who signs in.' },
  };
  const securitySchemes = { entra: { type: 'oauth2', flows: { authorizationCode } } };
  return {
    ...document,
    security: [{ entra: [scope] }],
    components: { ...document.components, securitySchemes },
  };
}
