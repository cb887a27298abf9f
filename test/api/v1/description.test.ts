import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import SwaggerParser from '@apidevtools/swagger-parser';
import restify from 'restify';
import { PROBLEM_CODES } from '../../../src/api/problems.js';
import { addApiRoutes } from '../../../src/api/v1/index.js';
import { loadConfig } from '../../../src/settings/config.js';
import { APP_ID, PUBLIC_URL, TENANT_ID, useWorld } from '../../support/world.js';

describe('the API’s description', () => {
  const world = useWorld({ approvers: [APP_ID], env: { AGENTWRIGHT_API_AUDIENCES: 'api://status' } });
  const served = async () => (await fetch(`${world.app.url}/api/v1/openapi.json`)).json();
  const operationsOf = ({ paths }) =>
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, each]) => ({ method: method.toUpperCase(), path, ...each })),
    );

  it('is valid OpenAPI, needs no token, and says where to get one', async () => {
    const description = await served();
    await SwaggerParser.validate(structuredClone(description));
    assert.deepEqual(description.servers, [{ url: `${PUBLIC_URL}/api/v1` }]);
    assert.deepEqual(description.security, [{ entra: ['api://status/.default'] }]);
    assert.equal(
      description.components.securitySchemes.entra.flows.authorizationCode.tokenUrl,
      `${world.entra.url}/${TENANT_ID}/oauth2/v2.0/token`,
    );
  });

  it('has exactly the routes that are registered, each with an id of its own', async () => {
    const server = restify.createServer();
    addApiRoutes(server, loadConfig({}), {});
    const registered = Object.values(server.router.getRoutes()).map(
      ({ method, path }) => `${method} ${path.replace(/:(\w+)/g, '{$1}')}`,
    );
    const operations = operationsOf(await served());
    assert.deepEqual(
      [
        ...operations.map(({ method, path }) => `${method} /api/v1${path}`),
        'GET /api/v1/openapi.json',
      ].sort(),
      registered.sort(),
    );
    assert.equal(new Set(operations.map(({ operationId }) => operationId)).size, operations.length);
  });

  it('has no operation that answers without a token', async () => {
    for (const { method, path } of operationsOf(await served())) {
      const response = await fetch(`${world.app.url}/api/v1${path.replace(/\{\w+\}/g, '1')}`, { method });
      assert.equal(response.status, 401, `${method} ${path}`);
      assert.equal(response.headers.get('www-authenticate'), 'Bearer');
    }
  });

  it('is matched by the manual, route for route and code for code', async () => {
    const manual = readFileSync('docs/api.md', 'utf8');
    const listed = Array.from(manual.matchAll(/^\| `([A-Z]+ \/[^`?]*)/gm), ([, route]) => route);
    assert.deepEqual(
      listed.sort(),
      operationsOf(await served())
        .map(({ method, path }) => `${method} ${path.replace(/\{(?!personId)\w+Id\}/, '{id}')}`)
        .sort(),
    );
    for (const [code, status] of Object.entries(PROBLEM_CODES))
      assert.match(manual, new RegExp(`\\| ${status} +\\| \`${code}\``));
  });
});
