import { NO_MATERIALS } from '../../src/authoring/materials.js';
import { describeApi } from '../../src/authoring/openapi/describe.js';
import { readApi } from '../../src/files/api-descriptions.js';
import { folderFiles } from '../../src/files/folder-files.js';
import { soundBrief } from './briefs.js';
import { appPackage } from './packages.js';
import { scratchFolder } from './scratch.js';

export const text = { type: 'string' };
export const object = (properties) => ({ type: 'object', properties });
export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const json = (schema) => ({ content: { 'application/json': { schema } } });
export const returning = (schema) => ({ responses: { 200: { description: 'Found', ...json(schema) } } });

export const OAUTH = {
  type: 'oauth2',
  flows: {
    authorizationCode: {
      authorizationUrl: 'https://id.contoso.com/a',
      tokenUrl: 'https://id.contoso.com/t',
      scopes: {},
    },
  },
};
export const BEARER = { type: 'http', scheme: 'bearer' };

/** A sound description with one operation, `listDesks`, and `changes` laid over each. */
export function deskApi(operation = {}, { paths, ...changes } = {}) {
  const desks = { type: 'array', items: object({ name: text, floor: { type: 'integer' } }) };
  const get = {
    operationId: 'listDesks',
    summary: 'Lists the desks that are free to book today.',
    ...returning(object({ items: desks })),
    ...operation,
  };
  return {
    openapi: '3.0.3',
    info: { title: 'Desks', version: '1' },
    servers: [{ url: 'https://desks.contoso.com' }],
    paths: { '/desks': { get }, ...paths },
    ...changes,
  };
}

export const securedApi = (scheme, changes = {}) =>
  deskApi({}, { security: [{ main: [] }], components: { securitySchemes: { main: scheme } }, ...changes });

export const deskIntegration = (fields = {}) => ({
  name: 'Desks',
  type: 'openapi',
  spec: 'api.json',
  ...fields,
});

/** The `brief` and `options` of a rule table's case. */
export function withApi(description, fields = {}, brief = {}) {
  const api = describeApi(JSON.parse(JSON.stringify(description)));
  const apis = new Map([['api.json', { api, operationIds: api.operations.map(({ id }) => id) }]]);
  return {
    brief: { integrations: [deskIntegration(fields)], ...brief },
    options: { materials: { ...NO_MATERIALS, apis } },
  };
}

export async function read(content, variables) {
  return readApi(await folderFiles(scratchFolder({ 'api.json': content })).open('api.json'), variables);
}

export async function buildApi(description, fields = {}, request = {}) {
  const built = await appPackage(soundBrief({ integrations: [deskIntegration(fields)] }), {
    files: { 'api.json': description },
    ...request,
  });
  return { ...built, plugin: built.json('desks-plugin.json'), spec: built.json('desks-openapi.json') };
}
