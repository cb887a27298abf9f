import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { Ajv } from 'ajv';
import addFormats from 'ajv-formats';
import { eventually } from './person.js';
import { APP_ID, TENANT_ID } from './world.js';

let described;

/** The operations of the served description. An answer may hold no field that its schema does not declare. */
async function operationsOf(world) {
  const text = await (await fetch(`${world.app.url}/api/v1/openapi.json`)).text();
  const { paths, components } = JSON.parse(text, (_key, value) =>
    value?.type === 'object'
      ? { additionalProperties: false, ...value }
      : value?.nullable && !value.type
        ? {}
        : value,
  );
  const ajv = addFormats(new Ajv({ strict: false }));
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, { operationId, responses }]) => ({
      method: method.toUpperCase(),
      pattern: new RegExp(`^${path.replace(/\{\w+\}/g, '[^/]+')}$`),
      assertDeclared(status, type, body) {
        const response = responses[status] ?? (status >= 400 ? responses.default : undefined);
        assert.ok(response, `${operationId} does not declare ${status}`);
        if (status === 304) return;
        const media = response.content[type];
        assert.ok(media, `${operationId} does not declare ${type} for ${status}`);
        if (!type.endsWith('json')) return;
        media.validate ??= ajv.compile({ ...media.schema, components });
        assert.ok(media.validate(body), `${operationId}: ${ajv.errorsText(media.validate.errors)}`);
      },
    })),
  );
}

/** The claims of a version 2 access token for a person. */
const claimsFor = (world, { id, name = 'Caller', tenantId = TENANT_ID }) => ({
  iss: `${world.entra.url}/${tenantId}/v2.0`,
  aud: APP_ID,
  tid: tenantId,
  oid: id,
  sub: `pairwise-${id}`,
  azp: APP_ID,
  scp: 'access_as_user',
  name,
});

/** Lay these over a person's claims for the token of an application that calls in its own name. */
export const AS_APPLICATION = { scp: undefined, name: undefined, roles: ['Status.Read'] };

/**
 * Calls the API as `who` (`{ id, name, tenantId }`), and holds every answer against the served description.
 * Each method takes a path under /api/v1, or a link from an answer, and gives `{ status, headers, body }`.
 */
export function apiClient(world, who = { id: randomUUID() }, claims = {}) {
  async function call(method, path, body, headers = {}) {
    const token = await world.entra?.sign({ ...claimsFor(world, who), ...claims });
    const local = path.replace(/^https?:.*?\/api\/v1/, '');
    const response = await fetch(`${world.app.url}/api/v1${local}`, {
      method,
      headers: { ...(token && { Authorization: `Bearer ${token}` }), ...headers },
      body: typeof body === 'string' || body instanceof Uint8Array ? body : JSON.stringify(body),
    });
    const type = response.headers.get('content-type')?.split(';')[0] ?? '';
    const bytes = Buffer.from(await response.arrayBuffer());
    const content = type.endsWith('json') ? JSON.parse(bytes) : type.startsWith('text/') ? `${bytes}` : bytes;
    const operation = (described ??= await operationsOf(world)).find(
      (each) => each.method === method && each.pattern.test(local.split('?')[0]),
    );
    assert.ok(operation, `${method} ${local} is not described`);
    operation.assertDeclared(response.status, type, content);
    return { status: response.status, headers: response.headers, body: content };
  }

  const api = {
    id: who.id,
    call,
    get: (path, headers) => call('GET', path, undefined, headers),
    post: (path, body, headers) => call('POST', path, body, headers),
    put: (path, body, headers) => call('PUT', path, body, headers),
    patch: (path, body, headers) => call('PATCH', path, body, headers),
    delete: (path, headers) => call('DELETE', path, undefined, headers),

    /** The body of a GET that must succeed. */
    read: async (path) => bodyOf(await api.get(path)),
    /** The body of a POST that must succeed. */
    send: async (path, body, headers) => bodyOf(await api.post(path, body, headers)),

    /** The agent's latest build, once it has ended or waits for a person. */
    settledBuild: (agentId) =>
      eventually(async () => {
        const [build] = (await api.read(`/agents/${agentId}/builds`)).items;
        return build && !['queued', 'running'].includes(build.state) && build;
      }),
  };
  return api;
}

function bodyOf({ status, body }) {
  assert.ok(status < 300, `${status}: ${body.detail}`);
  return body;
}

/** Such as `404 not-found`. */
export const refusalOf = ({ status, body }) => `${status} ${body.code}`;

/** From a brief to its settled build. In local mode the owner approves. */
export async function buildThroughApi(brief, owner, approver = owner, destination) {
  const agent = await owner.send('/agents', brief);
  const approval = await owner.send(`/agents/${agent.id}/approvals`, { destination });
  await approver.send(`/approvals/${approval.id}/decide`, { decision: 'approved' });
  return { agent, approval, build: await owner.settledBuild(agent.id) };
}
