import type { Json } from '../../base/path.js';
import type { Api, Operation } from './reading.js';

function put(groups: Map<string, [string, unknown][]>, group: string, name: string, value: unknown): void {
  if (!groups.get(group)?.push([name, value])) groups.set(group, [[name, value]]);
}

const asObject = (groups: Map<string, [string, unknown][]>): Json =>
  Object.fromEntries(Array.from(groups, ([group, entries]) => [group, Object.fromEntries(entries)]));

/** An OpenAPI 3.0 description of just these operations and all that they refer to. */
export function trimApi(api: Api, operations: readonly Operation[]): Json {
  const mainServer = operations[0]?.server;
  const paths = new Map<string, [string, unknown][]>();
  const components = new Map<string, [string, unknown][]>();
  for (const {
    id,
    path,
    method,
    summary,
    writes,
    server,
    signIn: { scheme },
    definition,
  } of operations) {
    put(paths, path, method.toLowerCase(), {
      ...(writes && { 'x-openai-isConsequential': true }),
      ...definition,
      operationId: id,
      description: summary,
      ...(server !== mainServer && { servers: [{ url: server }] }),
      ...(scheme && { security: [{ [scheme.name]: scheme.scopes }] }),
    });
    if (scheme) put(components, 'securitySchemes', scheme.name, scheme.definition);
  }
  const needed = new Set(operations.flatMap(({ uses }) => uses));
  for (const reference of needed) {
    const component = api.components.get(reference);
    const [, , section = '', name = ''] = reference.split('/');
    put(components, section, name, component?.definition);
    for (const used of component?.uses ?? []) needed.add(used);
  }
  return {
    openapi: '3.0.3',
    info: {
      title: api.title || 'API',
      version: api.version || '1.0.0',
      description: api.description || undefined,
    },
    servers: [{ url: mainServer }],
    paths: asObject(paths),
    components: asObject(components),
  };
}
